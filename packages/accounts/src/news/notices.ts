import {
  addPeriod,
  coverageOf,
  DAY,
  entitlementOf,
  type Instant,
  isFreeTierId,
  type Period,
  seatIn,
} from '@open-membership/core';
import type { Unaddressed } from '@open-membership/mail';
import { groupPeriodOf, isTakenAway, membershipChanged } from '@open-membership/payments';
import type { JobKind, Membership } from '@open-membership/store';
import { tellPublishersOf } from '../bundles/jobs.ts';
import type { Accounts } from '../context.ts';
import { passOnToSeats, seatEnded } from '../groups/news.ts';
import { tellHostOf } from '../host/context.ts';
import { membershipEnded, membershipTakenAway, paymentFailed, renewalReminder } from '../letters/renewals.ts';

const REMINDER_AHEAD = 30 * DAY;
/** An end that we learn of later than this is no longer news. */
const ENDED_IS_NEWS_FOR = 30 * DAY;

interface Occasion {
  kind: 'failed' | 'ended' | 'renews';
  /** Each kind is told once for each period. */
  period: Period;
  from: Instant;
  until: Instant;
  notice: Unaddressed;
}

/** Works out from the facts what a member should have been told by now, and sleeps until there may be more. */
export const noticesJob: JobKind<Accounts, { membershipId: string }> = {
  ...membershipChanged,
  async run(accounts, { membershipId }) {
    const { store, outbox } = accounts;
    const membership = await store.memberships.get(membershipId);
    if (membership) await tellHostOf(accounts, store, membership.memberId);
    if (membership) await passOnToSeats(accounts, membershipId);
    if (membership) await tellPublishersOf(accounts, membership);
    const occasion = membership && nextOccasion(accounts, membership);
    if (!occasion) return undefined;
    const { kind, period, from, until, notice } = occasion;
    const now = Date.now();
    if (now < from) return from;
    const to = (await store.members.get(membership.memberId))?.email;
    if (!outbox || !to || now >= until) return undefined;
    // Other people lose their seats with a group, whatever else its buyer has.
    const isOwnLoss = kind === 'ended' && !groupPeriodOf(membership.facts);
    if (isOwnLoss && (await isStillAPayingMember(accounts, to))) return undefined;
    await store.transaction((records) =>
      outbox.postOnce(records, `${kind} ${membershipId} ${period.id}`, { ...notice, to }),
    );
    return undefined;
  },
};

function nextOccasion(
  { publication, policy }: Accounts,
  { facts, subscription, seatOf }: Membership,
): Occasion | undefined {
  const coverages = coverageOf(facts, policy);
  const period = coverages.at(-1)?.period;
  const end = Math.max(...coverages.map((coverage) => coverage.end));
  if (!period || end === Infinity) return undefined;
  const { status, until, price } = subscription ?? {};
  const ended = { kind: 'ended', period, from: end, until: end + ENDED_IS_NEWS_FOR } as const;
  const seat = seatIn(facts);
  if (seat) {
    // Someone who was removed is not written to, or inviting and removing would send twice the mail.
    const wasRemoved = seat.until !== undefined && seatOf !== undefined;
    return wasRemoved ? undefined : { ...ended, notice: seatEnded(publication, period.group ?? '', end) };
  }
  // Whatever the provider still says, since its billing is being stopped.
  if (isTakenAway(facts)) {
    const isByPublisher = facts.some(({ kind }) => kind === 'withdrawal');
    return { ...ended, notice: membershipTakenAway(publication, end, isByPublisher) };
  }
  if (status === 'retrying')
    return { kind: 'failed', period, from: 0, until: Infinity, notice: paymentFailed(publication, end) };
  if (status !== 'renewing') return { ...ended, notice: membershipEnded(publication, end) };
  if (until === undefined || !price?.period || !isAYearOrMore(price.period)) return undefined;
  // In a short trial, half-way through it.
  const from = Math.max(until - REMINDER_AHEAD, Math.round((period.from + until) / 2));
  return { kind: 'renews', period, from, until, notice: renewalReminder(publication, until, price) };
}

function isAYearOrMore(period: string): boolean {
  return addPeriod(0, period) >= 360 * DAY;
}

/** Someone whose gift runs out after they have subscribed, signed in or not, has lost nothing. */
async function isStillAPayingMember(
  { store, policy, publication }: Accounts,
  email: string,
): Promise<boolean> {
  const facts = (await store.memberships.underAddress(email)).map((membership) => membership.facts);
  return entitlementOf(facts, policy, Date.now()).holdings.some(
    ({ state, tier }) => state === 'active' && !isFreeTierId(publication.catalog.tiers, tier),
  );
}
