import { requestJob, Worker } from '@open-membership/store';
import type { Accounts } from '../context.ts';
import { renewalJob } from './aggregator.ts';
import { BUNDLES_QUEUE } from './jobs.ts';
import { statusCheckJob } from './status-check.ts';

/** It runs without bundles too, to finish off the jobs of one that has left the config. */
export async function bundlesWorker(accounts: Accounts): Promise<Worker<Accounts>> {
  if (accounts.publication.catalog.bundledFrom.length > 0)
    await requestJob(accounts.store, statusCheckJob, {});
  return new Worker(BUNDLES_QUEUE, [renewalJob, statusCheckJob], accounts);
}
