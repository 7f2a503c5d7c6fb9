import { addPeriod, DAY, type Instant, type Money, type Proration, parsePeriod } from '@open-membership/core';
import { ReaderError } from '../public/error.ts';

/** What is charged each period, all seats together. */
export interface Plan extends Money {
  period?: string;
}

export interface Change {
  dueNow: Money;
  startsAt: Instant;
  nextCharge?: Money & { at: Instant };
}

/** 0.4 §6: what a change of plan costs, given the moment from which the current plan has been billed. */
export function estimateChange(
  proration: Exclude<Proration, 'psp-default'>,
  current: Plan & { since: Instant },
  next: Plan,
  now: Instant,
): Change {
  const money = (amount: number): Money => ({ amount, currency: next.currency });
  const afresh = (amount: number): Change => ({
    dueNow: money(amount),
    startsAt: now,
    nextCharge: next.period
      ? { ...money(next.amount), at: addPeriod(now, repeated(next.period, 1)) }
      : undefined,
  });
  if (proration === 'immediate') return afresh(next.amount);
  // In a trial nothing has been paid that could be prorated.
  if (now < current.since) {
    const startsAt = proration === 'none' ? current.since : now;
    return { dueNow: money(0), startsAt, nextCharge: { ...money(next.amount), at: current.since } };
  }

  const { from, until } = periodAround(now, current);
  const nextCharge = { ...money(next.amount), at: until };
  if (proration === 'none') return { dueNow: money(0), startsAt: until, nextCharge };

  const days = Math.round((until - from) / DAY);
  const shareLeft = (amount: number): number =>
    Math.round((amount * Math.min(days, Math.ceil((until - now) / DAY))) / days);
  // Another length of period starts now, with credit for what is left of the old one.
  if (next.period !== current.period) return afresh(Math.max(0, next.amount - shareLeft(current.amount)));
  return { dueNow: money(shareLeft(Math.max(0, next.amount - current.amount))), startsAt: now, nextCharge };
}

/** Each is counted from the start, so that a plan from 31 January is back on the 31st in March. */
function periodAround(
  now: Instant,
  { since, period }: Plan & { since: Instant },
): { from: Instant; until: Instant } {
  if (period === undefined)
    throw new ReaderError('unsupported', 'Your plan was paid once, so it has no period to prorate.');
  let from = since;
  for (let count = 1; ; count++) {
    const until = addPeriod(since, repeated(period, count));
    if (until > now) return { from, until };
    from = until;
  }
}

function repeated(period: string, times: number): string {
  const count = parsePeriod(period)?.count ?? 0;
  if (count < 1 || count > 10_000)
    throw new ReaderError('unsupported', `No estimate can be made for a period of ${period}.`);
  return `P${count * times}${period.at(-1)}`;
}
