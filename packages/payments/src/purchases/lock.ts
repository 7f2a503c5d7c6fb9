import type { PspId } from '@open-membership/core';
import type { Membership } from '@open-membership/store';
import type { Billing } from '../context.ts';

export interface PurchaseId {
  psp: PspId;
  reference: string;
}

type Lockable = Pick<Membership, 'psp' | 'reference'>;

/** Work on one purchase is done one piece at a time, so an older reading never overwrites a newer one. */
export function withPurchase<Result>(
  { store }: Billing,
  purchase: Lockable,
  work: () => Promise<Result>,
): Promise<Result> {
  return store.locks.with(lockOn(purchase), work);
}

/** Throws if the lock was lost while the provider was being read, since a newer reading may be stored by now. */
export function confirmPurchaseLock({ store }: Billing, purchase: Lockable): Promise<void> {
  return store.locks.confirm(lockOn(purchase));
}

function lockOn({ psp, reference }: Lockable): string {
  return `purchase ${psp} ${reference}`;
}

/** The mark on a purchase whose member was deleted. It is all that we keep, so that nothing brings them back. */
export function deletedMark({ psp, reference }: PurchaseId): string {
  return `deleted ${psp} ${reference}`;
}

/** The same for a checkout that was still to be paid, whose purchase we could not name yet. */
export function deletedCheckoutMark(checkoutId: string): string {
  return `deleted checkout ${checkoutId}`;
}
