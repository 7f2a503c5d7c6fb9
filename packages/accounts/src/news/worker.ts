import { NEWS_QUEUE } from '@open-membership/payments';
import { requestJob, Worker } from '@open-membership/store';
import type { Accounts } from '../context.ts';
import { forgetDevicesJob } from '../devices/forget.ts';
import { noticesJob } from './notices.ts';
import { welcomeJob } from './welcome.ts';

/** Tells members what has happened to their memberships. */
export async function newsWorker(accounts: Accounts): Promise<Worker<Accounts>> {
  await requestJob(accounts.store, forgetDevicesJob, {});
  return new Worker(NEWS_QUEUE, [welcomeJob, noticesJob, forgetDevicesJob], accounts);
}
