import { type PspId, Refusal } from '@open-membership/core';
import type { Membership, Subscription } from '@open-membership/store';
import { isAtProvider, requestJob } from '@open-membership/store';
import { type Billing, subscriptionsAt } from '../context.ts';
import type { Subscriptions } from '../provider.ts';
import { withPurchase } from '../purchases/lock.ts';
import { syncHeldPurchase, syncPurchaseJob } from '../purchases/sync.ts';

export type Subscribed = Membership & { psp: PspId; subscription: Subscription };

/** Runs `work` under the lock, on the membership as its provider has it at this moment. */
export function withSubscription<Result>(
  billing: Billing,
  membership: Membership,
  work: (fresh: Subscribed, subscriptions: Subscriptions) => Promise<Result>,
): Promise<Result> {
  return withPurchase(billing, membership, async () => {
    if (!isAtProvider(membership)) throw nothingToManage();
    const { psp, reference } = membership;
    const subscriptions = subscriptionsAt(billing, psp);
    await syncHeldPurchase(billing, psp, reference);
    const fresh = await billing.store.memberships.get(membership.id);
    if (!fresh?.subscription) throw nothingToManage();
    return work({ ...fresh, psp, subscription: fresh.subscription }, subscriptions);
  });
}

function nothingToManage(): Refusal {
  return new Refusal('no_billing', 'This membership does not renew, so it has no billing to manage.');
}

/** Changes something at the provider, from within `withSubscription`, and stores what came of it. */
export async function alter(
  billing: Billing,
  { psp, reference }: Subscribed,
  change: () => Promise<void>,
): Promise<void> {
  // First, since the change may go through although its reply is lost. The job waits for our lock.
  await requestJob(billing.store, syncPurchaseJob, { psp, reference });
  await change();
  // The change is made, so this must not be reported as its failure. The job makes up for it.
  await syncHeldPurchase(billing, psp, reference).catch(() => {});
}
