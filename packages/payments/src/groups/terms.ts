import {
  CLOCK_TOLERANCE,
  type Fact,
  type Instant,
  MOST_SEATS,
  type Period,
  shortDigest,
} from '@open-membership/core';
import type { SoldAs, SoldGroup } from '@open-membership/store';
import type { SoldItem } from '../provider.ts';
import { periodsIn } from '../purchases/standing.ts';

/** A price that we do not know, such as a special one that the publisher made, leaves a group what it was. */
export function groupBoughtWith(
  sold: Map<string, SoldAs>,
  { priceId = '', productId = '' }: SoldItem,
  before: SoldGroup | undefined,
): SoldGroup | undefined {
  return sold.has(priceId) ? sold.get(priceId)?.group : (before ?? sold.get(productId)?.group);
}

export function groupTermsOf(
  { id, seatsPerUnit }: SoldGroup,
  { quantity = 1 }: SoldItem,
  reference: string,
): Pick<Period, 'group' | 'seats' | 'orgId'> {
  const seats = Math.min(Math.max(1, seatsPerUnit * quantity), MOST_SEATS);
  return { group: id, seats, orgId: shortDigest(`group ${reference}`) };
}

export type GroupPeriod = Period & Required<Pick<Period, 'group' | 'seats'>>;

/** The latest period of a purchase that has begun, if it was bought for a group. It may have ended since. */
export function groupPeriodOf(facts: Fact[], now: Instant = Date.now()): GroupPeriod | undefined {
  const period = periodsIn(facts).findLast(({ from }) => from <= now + CLOCK_TOLERANCE);
  const isOfBuyer = period?.seats !== undefined && period.basis !== 'seat';
  return isOfBuyer ? (period as GroupPeriod) : undefined;
}
