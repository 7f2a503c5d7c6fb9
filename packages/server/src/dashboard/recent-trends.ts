import { MINUTE } from '@open-membership/core';
import { type Roster, type Span, type TrendPoint, trendsOver } from '@open-membership/roster';
import { LRUCache } from 'lru-cache';

const MOST_MEMBERS_READ_EACH_TIME = 5000;
const KEPT_FOR = 10 * MINUTE;

/** Trends take reading every member, so a large publication's are kept for a while. */
export function recentTrends(roster: Roster): (span: Span) => Promise<TrendPoint[]> {
  const kept = new LRUCache<Span, TrendPoint[]>({
    max: 2,
    ttl: KEPT_FOR,
    fetchMethod: (span) => trendsOver(roster, span),
  });
  return async (span) =>
    (await roster.store.memberList.count()) > MOST_MEMBERS_READ_EACH_TIME
      ? kept.forceFetch(span)
      : trendsOver(roster, span);
}
