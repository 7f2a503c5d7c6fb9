import { type Entitlement, entitlementOf, HOUR } from '@open-membership/core';
import { type Checkout, hashSecret, type Member } from '@open-membership/store';
import type { Billing } from '../context.ts';
import { type GiftState, stateOfGift } from '../gifts/state.ts';
import { watchSooner } from './watch.ts';

/** A session id ends up in a browser's history, so it stops yielding credentials soon after it first has. */
const COLLECTABLE_FOR = HOUR;

/** As `collectUntil`, for a checkout that yields none at all. */
export const NEVER_COLLECTABLE = 0;

export type CheckoutStatus = { checkout: Checkout } & (
  | { status: 'pending' | 'expired' }
  | { status: 'gift'; gift: GiftState }
  | {
      status: 'active' | 'ended' | 'revoked';
      /** Of the membership that this checkout bought, and no other. */
      entitlement: Entitlement;
      /** Present only while the checkout may hand out this member's credentials. */
      member?: Member;
    }
);

/** What has come of a checkout. Asking for an active one starts the hour in which it yields credentials. */
export async function collectCheckout(
  billing: Billing,
  sessionId: string,
): Promise<CheckoutStatus | undefined> {
  const { store, policy } = billing;
  const checkout = await store.checkouts.bySecretHash(hashSecret(sessionId));
  if (!checkout) return undefined;
  if (checkout.state === 'expired') return { checkout, status: 'expired' };
  const gift = checkout.gift && (await store.gifts.ofCheckout(checkout.id));
  if (gift) return { checkout, status: 'gift', gift: stateOfGift(gift, policy) };
  const membership =
    checkout.membershipId === null ? undefined : await store.memberships.get(checkout.membershipId);
  if (!membership) {
    await watchSooner(billing, checkout.id);
    return { checkout, status: 'pending' };
  }

  const now = Date.now();
  const entitlement = entitlementOf([membership.facts], policy, now);
  if (entitlement.state !== 'active') {
    return { checkout, entitlement, status: entitlement.state === 'revoked' ? 'revoked' : 'ended' };
  }
  const member = checkout.memberId === null ? undefined : await store.members.get(checkout.memberId);
  if (member?.tokenGeneration !== checkout.tokenGeneration || now >= (checkout.collectUntil ?? 0)) {
    return { checkout, entitlement, status: 'active' };
  }
  await store.checkouts.limitCollection(checkout.id, now + COLLECTABLE_FOR);
  return { checkout, entitlement, status: 'active', member };
}
