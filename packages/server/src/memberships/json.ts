import {
  formatAmount,
  formatInstant,
  type Instant,
  type JsonObject,
  type Money,
} from '@open-membership/core';
import { type Billing, groupPeriodOf, plansOpenTo, type Quote, summaryOf } from '@open-membership/payments';
import type { Membership } from '@open-membership/store';

export function membershipJson(billing: Billing, membership: Membership): JsonObject {
  const { id, psp, subscription } = membership;
  const { state, tier, group, isTrial, endsAt, renewsAt, offer } = summaryOf(billing, membership, Date.now());
  return {
    id,
    psp,
    state,
    tier_id: tier,
    group_id: group,
    seats: groupPeriodOf(membership.facts)?.seats,
    trial: isTrial,
    ends_at: timeJson(endsAt),
    renews_at: timeJson(renewsAt),
    subscription: subscription && {
      status: subscription.status,
      offer_id: offer?.id,
      tier_id: subscription.tier,
      price: subscription.price && { ...moneyJson(subscription.price), period: subscription.price.period },
      can_change_to: plansOpenTo(billing, membership).map((each) => each.id),
    },
  };
}

export function quoteJson({
  token,
  offerId,
  seats,
  proration,
  dueNow,
  startsAt,
  next,
  expiresAt,
}: Quote): JsonObject {
  return {
    quote: token,
    offer_id: offerId,
    seats,
    proration,
    due_now: moneyJson(dueNow),
    starts_at: timeJson(startsAt),
    next_charge: { ...moneyJson(next), at: timeJson(next.at) },
    expires_at: timeJson(expiresAt),
  };
}

function moneyJson(money: Money): JsonObject {
  return { amount: formatAmount(money), currency: money.currency };
}

function timeJson(instant: Instant | undefined): string | undefined {
  return instant === undefined ? undefined : formatInstant(instant);
}
