import type { PspId } from '@open-membership/core';
import type { Checkout, JobKind, Membership } from '@open-membership/store';
import { type Billing, providerOf, queueOf } from '../context.ts';
import type { Purchase } from '../provider.ts';
import {
  confirmPurchaseLock,
  deletedCheckoutMark,
  deletedMark,
  type PurchaseId,
  withPurchase,
} from './lock.ts';
import { type Change, recordPurchase } from './record.ts';
import { isTakenAway, willBeCharged } from './standing.ts';
import { requestStopRenewal } from './stop-renewal.ts';

export const syncPurchaseJob: JobKind<Billing, PurchaseId> = {
  name: 'sync',
  queue: queueOf,
  key: ({ psp, reference }) => `${psp} ${reference}`,
  repeatsIfUnguarded: true,
  async run(billing, { psp, reference }) {
    await syncPurchase(billing, psp, reference);
    return undefined;
  },
};

/** Reads a purchase from its provider, stores what is true of it now, and does what follows from that. */
export function syncPurchase(billing: Billing, psp: PspId, reference: string): Promise<Change> {
  return withPurchase(billing, { psp, reference }, () => syncHeldPurchase(billing, psp, reference));
}

/** The same, for a caller that holds the purchase's lock. */
export async function syncHeldPurchase(
  billing: Billing,
  psp: PspId,
  reference: string,
  { hasStoppedRenewal = false } = {},
): Promise<Change> {
  const { store } = billing;
  const provider = providerOf(billing, psp);
  const stopIfCharging = async (purchase: Purchase): Promise<void> => {
    // An unfinished purchase may have a subscription that was created after we had stopped it.
    if (!willBeCharged(purchase) && !purchase.isUnfinished) return;
    // As a failure it backs off and is seen; as a new request it would spin.
    if (hasStoppedRenewal) throw new Error(`${psp} still means to charge it, though we told it to stop.`);
    await requestStopRenewal(store, psp, reference);
  };

  let purchase = await provider.readPurchase(reference);
  if (!purchase) return 'none';
  // In this order, a member who is deleted meanwhile is never taken for one to adopt.
  const membership = await store.memberships.byReference(psp, reference);
  const checkout = await checkoutOf(billing, psp, purchase, membership);
  if (await isOfDeletedMember(billing, psp, purchase)) {
    await stopIfCharging(purchase);
    return 'none';
  }

  let failureToFinish: unknown;
  if (purchase.isUnfinished && (membership ? !isTakenAway(membership.facts) : checkout)) {
    try {
      await provider.finishPurchase?.(reference);
      purchase = (await provider.readPurchase(reference)) ?? purchase;
    } catch (error) {
      // They have paid, so they get their access now and the rest is retried.
      failureToFinish = error;
    }
  }
  await confirmPurchaseLock(billing, { psp, reference });
  const change = await recordPurchase(billing, { psp, purchase, membership, checkout });
  const stored = await store.memberships.byReference(psp, reference);
  if (stored && isTakenAway(stored.facts)) await stopIfCharging(purchase);
  if (failureToFinish) throw failureToFinish;
  return change;
}

async function isOfDeletedMember(
  { store, log }: Billing,
  psp: PspId,
  { reference, checkoutId }: Purchase,
): Promise<boolean> {
  const mark = deletedMark({ psp, reference });
  if (await store.marks.has(mark)) return true;
  if (checkoutId === undefined || !(await store.marks.has(deletedCheckoutMark(checkoutId)))) return false;
  await store.marks.make(mark, Date.now());
  log.warn(
    `Look at ${psp} purchase ${reference}. Its buyer has deleted their account, so refund it if it is paid.`,
  );
  return true;
}

/** A checkout stands for one purchase: once it has made a membership, it is that one's alone. */
async function checkoutOf(
  { store }: Billing,
  psp: PspId,
  { checkoutId }: Purchase,
  membership: Membership | undefined,
): Promise<Checkout | undefined> {
  const checkout = checkoutId === undefined ? undefined : await store.checkouts.get(checkoutId);
  const isAnothers = checkout?.membershipId != null && checkout.membershipId !== membership?.id;
  return checkout?.psp === psp && !isAnothers ? checkout : undefined;
}
