import { randomUUID } from 'node:crypto';
import { entitlementOf, type Instant, MINUTE, type Offer, Refusal } from '@open-membership/core';
import type { Membership } from '@open-membership/store';
import { isSubscription, select } from '../checkout/selection.ts';
import type { Billing } from '../context.ts';
import { isBilledPerSeat, keepsGroup, refuseFewerThanTaken, seatChangeOf } from '../groups/plan-change.ts';
import type { ChangeQuote, PlanChange } from '../provider.ts';
import { alter, type Subscribed, withSubscription } from './operate.ts';

const QUOTE = 'quote';
const QUOTE_HOLDS_FOR = 15 * MINUTE;

export interface Quote extends ChangeQuote {
  /** Sealed, so that the member can accept this very quote and no other. */
  token: string;
  offerId: string;
  /** Present where it is sold by the seat. */
  seats?: number;
  proration: PlanChange['proration'];
  expiresAt: Instant;
}

interface SealedQuote {
  /** The provider's idempotency key, so that accepting it twice charges once. */
  key: string;
  membershipId: string;
  offerId: string;
  seats?: number;
  at: Instant;
  amounts: string;
}

/** The subscriptions to which a member could change. One that is sold by the seat can change its number alone. */
export function plansOpenTo({ publication }: Billing, membership: Membership): Offer[] {
  const { psp, subscription } = membership;
  if (subscription?.status !== 'renewing') return [];
  return publication.catalog.offers.filter(
    (offer) =>
      isSubscription(offer) &&
      keepsGroup(membership, offer) &&
      offer.checkouts.some(
        (item) => item.psp === psp && (item.priceId !== subscription.priceId || isBilledPerSeat(membership)),
      ) &&
      offer.prices.some(({ currency }) => currency === subscription.price?.currency),
  );
}

export function quotePlanChange(
  billing: Billing,
  membership: Membership,
  offerId: string,
  seats?: number,
): Promise<Quote> {
  return withSubscription(billing, membership, async (fresh, subscriptions) => {
    const change = changeTo(billing, fresh, { offerId, seats, at: Date.now() });
    if (isOnIt(fresh, change)) throw new Refusal('not_changeable', 'You are on this plan already.');
    await refuseFewerThanTaken(billing.store, fresh, change);
    const quote = await subscriptions.quoteChange(fresh.reference, change);
    const sealed: SealedQuote = {
      key: randomUUID(),
      membershipId: fresh.id,
      offerId,
      seats: change.quantity,
      at: change.at,
      amounts: amountsOf(quote),
    };
    const token = billing.sealer.seal(QUOTE, sealed);
    return {
      ...quote,
      token,
      offerId,
      seats: change.quantity,
      proration: change.proration,
      expiresAt: change.at + QUOTE_HOLDS_FOR,
    };
  });
}

/** Charges what the quote said, or nothing. */
export async function changePlan(
  billing: Billing,
  membership: Membership,
  quoteToken: string,
): Promise<void> {
  const quoted = billing.sealer.open<SealedQuote>(QUOTE, quoteToken);
  if (quoted?.membershipId !== membership.id)
    throw new Refusal('invalid_request', 'quote: is not a quote for this membership.');
  return withSubscription(billing, membership, async (fresh, subscriptions) => {
    const change = changeTo(billing, fresh, quoted);
    if (isOnIt(fresh, change)) return;
    await refuseFewerThanTaken(billing.store, fresh, change);
    const stillHolds =
      Date.now() < quoted.at + QUOTE_HOLDS_FOR &&
      amountsOf(await subscriptions.quoteChange(fresh.reference, change)) === quoted.amounts;
    if (!stillHolds)
      throw new Refusal(
        'quote_expired',
        'This quote no longer holds, and nothing was charged. Ask for a new one.',
      );
    await alter(billing, fresh, () => subscriptions.changePlan(fresh.reference, change, quoted.key));
  });
}

function changeTo(
  { publication, policy }: Billing,
  membership: Subscribed,
  { offerId, seats, at }: Pick<SealedQuote, 'offerId' | 'seats' | 'at'>,
): PlanChange {
  const { psp, subscription, facts } = membership;
  const { offer, ...plan } = select(publication, { offerId, psp, currency: subscription.price?.currency });
  if (!isSubscription(offer))
    throw new Refusal('not_changeable', 'That offer is paid once. Buy it, and cancel this plan.');
  // Otherwise a refunded or unpaid period would be credited against the new plan.
  if (subscription.status !== 'renewing' || entitlementOf([facts], policy, Date.now()).state !== 'active') {
    throw new Refusal(
      'not_changeable',
      'Only a membership that is paid up and renewing can change its plan.',
    );
  }
  return { ...plan, ...seatChangeOf(publication.catalog, membership, offer, seats), at };
}

function isOnIt({ subscription: { priceId, group } }: Subscribed, { item, quantity }: PlanChange): boolean {
  return item.priceId === priceId && (quantity === undefined || quantity === group?.quantity);
}

function amountsOf({ dueNow, next }: ChangeQuote): string {
  return `${dueNow.currency} ${dueNow.amount} ${next.amount}`;
}
