import { addPeriod, type Fact, type Instant, type Period } from '@open-membership/core';
import type { Checkout, Flag, Membership, Reading, SoldAs, SoldGroup } from '@open-membership/store';
import { groupBoughtWith, groupTermsOf } from '../groups/terms.ts';
import type { Purchase, PurchasedPeriod } from '../provider.ts';
import { periodsIn } from './standing.ts';
import { tiersIn } from './tiers.ts';

/** A purchase in our own terms. `earlier` is what we had stored of it. */
export function readingOf(
  purchase: Purchase,
  sold: Map<string, SoldAs>,
  earlier: Membership | undefined,
): Reading {
  const tierOf = tiersIn(sold);
  const earlierPeriods = periodsIn(earlier?.facts ?? []);
  const periods: Period[] = [];
  const flags: Flag[] = [];
  let group: SoldGroup | undefined;
  for (const purchased of purchase.periods) {
    const { priceId, productId, quantity: _quantity, ...period } = purchased;
    const stored = earlierPeriods.find(({ id }) => id === period.id);
    // A member whom the publisher moved to a price that we do not know has still paid.
    const tier = tierOf(purchased) ?? periods.at(-1)?.tier ?? stored?.tier;
    if (tier === undefined) continue;
    if (tierOf(purchased) === undefined && purchased === purchase.periods.at(-1)) {
      const message = `It is paid at ${priceId ?? productId}, which belongs to no tier, so it keeps "${tier}". List that under a tier's products.`;
      flags.push({ kind: 'unknown-price', message });
    }
    const features = featuresOf(purchased, purchase, stored);
    group = groupBoughtWith(sold, purchased, group);
    const ofGroup = group && groupTermsOf(group, purchased, purchase.reference);
    periods.push({ ...period, tier, ...ofGroup, ...(features?.length ? { features } : {}) });
  }
  const state = purchase.subscription;
  const nextGroup = state && groupBoughtWith(sold, state, group);
  return {
    customer: purchase.customer ?? null,
    facts: [...periods, ...purchase.events, ...withdrawalsOf(earlier)],
    subscription: state && {
      status: state.status,
      until: state.until,
      tier: tierOf(state) ?? periods.at(-1)?.tier,
      priceId: state.priceId,
      price: state.price,
      group: nextGroup && { ...nextGroup, quantity: state.quantity ?? 1 },
    },
    flags,
  };
}

/** The provider lists only what a customer has now, so a period that is over keeps what it had. */
function featuresOf(
  period: PurchasedPeriod,
  purchase: Purchase,
  stored: Period | undefined,
): string[] | undefined {
  const isCurrent = period === purchase.periods.at(-1) || (period.until ?? Infinity) > Date.now();
  const isListed = isCurrent && purchase.subscription?.status !== 'ended';
  return isListed ? purchase.features?.toSorted() : stored?.features;
}

/** The one kind of fact that is ours, and not the provider's. */
function withdrawalsOf(membership: Membership | undefined): Fact[] {
  return membership?.facts.filter(({ kind }) => kind === 'withdrawal') ?? [];
}

/** A provider knows a payment made once as a period without an end. We know how long it was sold for. */
export function withTerm(facts: Fact[], term: string | null, start?: Instant): Fact[] {
  return facts.map((fact) => {
    if (fact.kind !== 'period' || fact.until !== undefined) return fact;
    const from = start ?? fact.from;
    return term === null ? { ...fact, from } : { ...fact, from, until: addPeriod(from, term) };
  });
}

/**
 * A purchase with the term that its checkout sold, counted from when the money arrived. Not every provider
 * says when that was, so for a bank debit that we waited on it is when we first saw it paid.
 */
export function asSold(
  facts: Fact[],
  checkout: Checkout | undefined,
  earlier: Membership | undefined,
): Fact[] {
  if (!checkout?.term) return facts;
  const stored = periodsIn(earlier?.facts ?? [])[0]?.payment?.at;
  const seenPaidAt = checkout.state === 'processing' ? Date.now() : stored;
  const dated = facts.map((fact) => {
    if (fact.kind !== 'period' || !fact.payment || fact.payment.at !== undefined) return fact;
    return { ...fact, from: seenPaidAt ?? fact.from, payment: { ...fact.payment, at: seenPaidAt } };
  });
  return withTerm(dated, checkout.term);
}

/** Past its time nothing watches a checkout any more, so a failure must not leave it waiting. */
export function unpaidState({ expiresAt }: Checkout, { firstPayment }: Purchase): Checkout['state'] {
  if (firstPayment !== 'failed') return 'processing';
  return Date.now() < expiresAt ? 'failed' : 'expired';
}
