import { CLOCK_TOLERANCE, coverageOf, DAY, type Instant, isFreeTierId } from '@open-membership/core';
import type { Membership } from '@open-membership/store';
import type { Roster } from './context.ts';
import { eachMember } from './list.ts';
import { monthlyRevenueOf } from './revenue.ts';

export const SPANS = ['year', 'month'] as const;
export type Span = (typeof SPANS)[number];

/** How things stood at one moment. A member is counted once, as the first of these three that fits. */
export interface TrendPoint {
  at: Instant;
  paying: number;
  /** Of a paid tier without paying us: on trial, given it, or billed elsewhere. */
  given: number;
  free: number;
  /** A month's worth of all subscriptions, in minor units, by currency. */
  revenue: Record<string, number>;
}

const KINDS = ['paying', 'given', 'free'] as const;

/** Worked out from the members' facts, for the end of each month or day and for now. Oldest first. */
export async function trendsOver(roster: Roster, span: Span): Promise<TrendPoint[]> {
  const points = instantsOver(span, Date.now()).map(
    (at): TrendPoint => ({ at, paying: 0, given: 0, free: 0, revenue: {} }),
  );
  for await (const { memberships } of eachMember(roster.store)) count(roster, memberships, points);
  for (const { revenue } of points) {
    for (const [currency, amount] of Object.entries(revenue)) revenue[currency] = Math.round(amount);
  }
  return points;
}

function instantsOver(span: Span, now: Instant): Instant[] {
  const today = new Date(now);
  const startOf = (back: number): Instant =>
    span === 'year'
      ? Date.UTC(today.getUTCFullYear(), today.getUTCMonth() - back)
      : now - (now % DAY) - back * DAY;
  const earlier = Array.from({ length: span === 'year' ? 11 : 29 }, (_, back) => startOf(back) - 1);
  return [...earlier.reverse(), now];
}

function count(
  { policy, publication: { catalog } }: Roster,
  memberships: Membership[],
  points: TrendPoint[],
): void {
  const histories = memberships.map((membership) =>
    coverageOf(membership.facts, policy).map(({ period, end }) => ({
      from: period.from - CLOCK_TOLERANCE,
      end,
      kind:
        period.basis === 'payment' ? 'paying' : isFreeTierId(catalog.tiers, period.tier) ? 'free' : 'given',
      revenue: monthlyRevenueOf(period, membership, catalog),
    })),
  );
  for (const point of points) {
    const running = histories.flatMap(
      (periods) => periods.findLast(({ from, end }) => from <= point.at && point.at < end) ?? [],
    );
    const kind = KINDS.find((each) => running.some((period) => period.kind === each));
    if (kind) point[kind]++;
    for (const { revenue } of running) {
      if (revenue) point.revenue[revenue.currency] = (point.revenue[revenue.currency] ?? 0) + revenue.amount;
    }
  }
}
