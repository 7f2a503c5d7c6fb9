import {
  coverageOf,
  describeDate,
  type Fact,
  type Instant,
  type Period,
  type Seat,
  seatIn,
} from '@open-membership/core';
import { periodsIn } from '@open-membership/payments';
import type { Membership } from '@open-membership/store';
import type { Roster } from './context.ts';
import type { Held } from './standing.ts';

const BILLERS: Partial<Record<Membership['psp'], string>> = {
  stripe: 'Stripe',
  mollie: 'Mollie',
  custom: 'your shop',
  host: 'Ghost',
};

/** Who keeps the books of a membership. Undefined where we alone do. */
export function billerOf({ psp }: Membership): string | undefined {
  return BILLERS[psp];
}

/** Why one membership gives access at present, or does not. */
export function reasonFor(roster: Roster, held: Held): string {
  const { membership, summary } = held;
  const date = (instant: Instant): string => describeDate(instant, roster.publication.locale);
  const seat = seatIn(membership.facts);
  if (seat) return reasonForSeat(seat, held, date);
  const aggregator = periodsIn(membership.facts)[0]?.aggregator;
  if (aggregator !== undefined) return reasonForBundle(aggregator, held, date);
  if (summary.state === 'active') return whyActive(roster, held, date);
  if (summary.state === 'none') {
    const [first] = periodsIn(membership.facts);
    if (first?.basis === 'free') return 'They joined for free, and that tier is no longer free.';
    return first ? `It begins on ${date(first.from)}.` : 'Nothing has been paid.';
  }
  const endedAt = summary.endsAt ?? Date.now();
  const ended = `${whyEnded(membership, endedAt)} on ${date(endedAt)}.`;
  if (summary.state === 'revoked') return `${ended} Earlier items are shut too.`;
  return summary.state === 'grace' ? `${ended} Earlier items stay readable for the hours of grace.` : ended;
}

function reasonForBundle(aggregator: string, { summary }: Held, date: (instant: Instant) => string): string {
  const bundle = `Through the bundle of ${aggregator}`;
  if (summary.state === 'none') return `${bundle}, which has left your config.`;
  const end = date(summary.endsAt ?? Date.now());
  if (summary.state === 'active') return `${bundle}, until ${end} unless that renews it.`;
  return `${bundle}. It ${summary.state === 'revoked' ? 'was revoked' : 'ended'} on ${end}.`;
}

function reasonForSeat(
  { until }: Seat,
  { membership, summary }: Held,
  date: (instant: Instant) => string,
): string {
  if (summary.state === 'active') return 'A seat in a group, for as long as that is paid for.';
  if (membership.seatOf === undefined) return 'A seat in a group, whose buyer has deleted their account.';
  if (until !== undefined) return `A seat in a group, which they left on ${date(until)}.`;
  if (summary.state === 'revoked') return 'A seat in a group. It or the whole group was revoked.';
  return 'A seat in a group, which is no longer paid for, or not for this many people.';
}

function whyActive(
  { policy }: Roster,
  { membership, summary }: Held,
  date: (instant: Instant) => string,
): string {
  const latest = coverageOf(membership.facts, policy).at(-1);
  const basis = basisOf(membership, latest?.period.basis);
  if (membership.subscription?.status === 'retrying' && latest)
    return `The renewal failed and is being tried again. Without a payment, access ends on ${date(latest.end)}.`;
  if (summary.renewsAt !== undefined) return `${basis}. The next charge is on ${date(summary.renewsAt)}.`;
  if (summary.endsAt === undefined) return `${basis}, with no end.`;
  return `${basis}, until ${date(summary.endsAt)}.${membership.subscription ? ' It was cancelled, and will not renew.' : ''}`;
}

function basisOf(membership: Membership, basis: Period['basis'] | undefined): string {
  const biller = billerOf(membership);
  if (basis === 'free') return 'Joined for free';
  if (basis === 'trial') return `On trial through ${biller}`;
  if (basis === 'payment') return biller ? `Paid through ${biller}` : 'Paid elsewhere';
  return biller ? `Given through ${biller}` : 'Given by you';
}

const ENDINGS: Partial<Record<Fact['kind'], string>> = {
  withdrawal: 'You revoked it',
  chargeback: 'A chargeback ended it',
  refund: 'A full refund ended it',
  termination: 'It was ended',
};

function whyEnded({ facts, subscription }: Membership, endedAt: Instant): string {
  for (const [kind, ending] of Object.entries(ENDINGS)) {
    if (facts.some((fact) => fact.kind === kind && 'at' in fact && fact.at === endedAt)) return ending;
  }
  return subscription?.status === 'retrying' ? 'The renewal was not paid, so it ran out' : 'It ran out';
}
