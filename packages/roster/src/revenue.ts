import {
  addPeriod,
  type Catalog,
  DAY,
  type Money,
  type Period,
  type PeriodUnit,
  parsePeriod,
} from '@open-membership/core';
import { periodsIn } from '@open-membership/payments';
import type { Membership } from '@open-membership/store';

const MONTH = (365.25 * DAY) / 12;
const MONTHS_IN: Record<PeriodUnit, number> = {
  day: DAY / MONTH,
  week: (7 * DAY) / MONTH,
  month: 1,
  year: 12,
};
/** A month that begins on 28 February may end on 31 March. */
const CALENDAR_SLACK = 4 * DAY;

interface Plan extends Money {
  period: string;
  months: number;
}

/** What a subscription brings in a month during one of its periods. Not rounded, since many are added up. */
export function monthlyRevenueOf(
  period: Period,
  membership: Membership,
  catalog: Catalog,
): Money | undefined {
  const { payment, from, until } = period;
  if (!membership.subscription || !payment?.amount || until === undefined) return undefined;
  const { amount, currency } = payment;
  const plansOf = (each: Period): Plan[] =>
    plansFor(each, membership, catalog).filter((plan) => plan.currency === currency);
  const plans = plansOf(period);
  // A plan change cuts one period short and charges only a part of the next, so neither's own rate would be right.
  const before = periodsIn(membership.facts).find((each) => each.until === from && each.payment);
  const isProrated =
    before !== undefined &&
    before.tier !== period.tier &&
    !plansOf(before).some((plan) => spans(before, plan));
  const paidInFull =
    plans.find((plan) => plan.amount === amount) ?? plans.find((plan) => !isProrated && spans(period, plan));
  if (paidInFull) return { amount: amount / paidInFull.months, currency };
  const [listed] = plans;
  return { amount: listed ? listed.amount / listed.months : (amount * MONTH) / (until - from), currency };
}

function spans({ from, until = Infinity }: Period, plan: Plan): boolean {
  return Math.abs(addPeriod(from, plan.period) - until) < CALENDAR_SLACK;
}

/** The subscription's own plan first. */
function plansFor({ tier }: Period, { subscription }: Membership, { offers }: Catalog): Plan[] {
  const own = subscription?.price && subscription.tier === tier ? [subscription.price] : [];
  const prices = [...own, ...offers.flatMap((offer) => (offer.tier === tier ? offer.prices : []))];
  return prices.flatMap(({ amount, currency, period = '' }) => {
    const length = parsePeriod(period);
    return length ? { amount, currency, period, months: length.count * MONTHS_IN[length.unit] } : [];
  });
}
