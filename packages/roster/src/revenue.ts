import {
  type Catalog,
  DAY,
  type Money,
  type Period,
  type PeriodUnit,
  type Price,
  parsePeriod,
} from '@open-membership/core';
import type { Membership } from '@open-membership/store';

const MONTH = (365.25 * DAY) / 12;
const MONTHS_IN: Record<PeriodUnit, number> = {
  day: DAY / MONTH,
  week: (7 * DAY) / MONTH,
  month: 1,
  year: 12,
};
/** February is 8% shorter than the average month. */
const CALENDAR_SLACK = 0.1;

/** What a subscription brings in a month during one of its periods. Not rounded, since many are added up. */
export function monthlyRevenueOf(
  period: Period,
  membership: Membership,
  catalog: Catalog,
): Money | undefined {
  const { payment, from, until } = period;
  if (!membership.subscription || !payment?.amount || until === undefined) return undefined;
  const { amount, currency } = payment;
  const length = (until - from) / MONTH;
  const plans = plansFor(period, membership, catalog).filter((plan) => plan.currency === currency);
  // A plan change cuts one period short and charges only a part of the next, so neither's own rate would be right.
  const paidInFull =
    plans.find((plan) => plan.amount === amount) ??
    plans.find(({ months }) => Math.abs(length / months - 1) < CALENDAR_SLACK);
  if (paidInFull) return { amount: amount / paidInFull.months, currency };
  const [listed] = plans;
  return { amount: listed ? listed.amount / listed.months : amount / length, currency };
}

/** The subscription's own plan first. */
function plansFor(
  { tier }: Period,
  { subscription }: Membership,
  { offers }: Catalog,
): (Price & { months: number })[] {
  const own = subscription?.price && subscription.tier === tier ? [subscription.price] : [];
  return [...own, ...offers.flatMap((offer) => (offer.tier === tier ? offer.prices : []))].flatMap(
    (price) => {
      const length = parsePeriod(price.period ?? '');
      return length ? { ...price, months: length.count * MONTHS_IN[length.unit] } : [];
    },
  );
}
