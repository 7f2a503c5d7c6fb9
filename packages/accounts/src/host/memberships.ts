import type { Fact, HostMember, Instant, Period } from '@open-membership/core';
import { periodsIn } from '@open-membership/payments';
import { isAccount, type Member, type Membership, type Records } from '@open-membership/store';
import type { Hosted } from './context.ts';

// What the host says of a member, as memberships. None is announced: the host sends its own mail.

/** A period that does not yet know when it began, as a grant does not. */
type Stated = Omit<Period, 'kind' | 'from'> & { from?: Instant };

/** `said` holds only what we take the host's word for. Whatever else it gave before ends now. */
export async function recordWord(
  hosted: Hosted,
  { memberships }: Records,
  member: Member,
  said: HostMember | undefined,
): Promise<void> {
  const now = Date.now();
  const earlier = (await memberships.boughtBy(member.id)).filter(({ psp }) => psp === 'host');
  const stated = new Map(
    (said ? periodsStated(hosted, said) : []).map((period) => [referenceOf(member, period.id), period]),
  );
  for (const membership of earlier) {
    const facts = factsAfter(membership, stated.get(membership.reference), now);
    stated.delete(membership.reference);
    if (JSON.stringify(facts) !== JSON.stringify(membership.facts))
      await memberships.update(membership.id, { customer: null, facts }, now);
  }
  for (const [reference, period] of stated) {
    const facts = [begun(period, now)];
    await memberships.create({ ...ownersFor(member), psp: 'host', reference, customer: null, facts }, now);
  }
}

function periodsStated({ publication }: Hosted, { createdAt, grants, subscriptions }: HostMember): Stated[] {
  const free = publication.host.tiers.filter(({ isFree }) => isFree);
  return [
    ...free.map(({ id }): Stated => ({ id: 'free', basis: 'free', tier: id, from: createdAt })),
    ...grants.map(({ tier, until }): Stated => ({ id: `grant ${tier}`, basis: 'grant', tier, until })),
    ...subscriptions.map(
      ({ reference, tier, from, until }): Stated => ({ id: reference, basis: 'payment', tier, from, until }),
    ),
  ];
}

function factsAfter({ facts }: Membership, stated: Stated | undefined, now: Instant): Fact[] {
  if (!stated) {
    const hasEnded = facts.some(({ kind }) => kind === 'termination');
    return hasEnded ? facts : [...facts, { kind: 'termination', id: 'host', at: now }];
  }
  const revocations = facts.filter(({ kind }) => kind === 'withdrawal');
  return [begun(stated, periodsIn(facts)[0]?.from ?? now), ...revocations];
}

function begun(stated: Stated, firstSeen: Instant): Period {
  return { kind: 'period', ...stated, from: stated.from ?? Math.min(firstSeen, stated.until ?? Infinity) };
}

/**
 * Gives a member a subscription that we read at Stripe. One that has been handed to somebody, by our
 * checkout or by signing in, stays theirs: the host joined it to this member by a typed address.
 */
export async function claimSubscription(records: Records, member: Member, reference: string): Promise<void> {
  const { members, memberships, checkouts } = records;
  const standIn = await memberships.byReference('host', referenceOf(member, reference));
  if (standIn) await memberships.delete(standIn.id);
  const membership = await memberships.byReference('stripe', reference);
  const holder = membership && (await members.get(membership.memberId));
  if (!holder || isAccount(holder) || holder.tokenHash !== null) return;
  if ((await checkouts.ofMember(holder.id)).length > 0) return;
  await memberships.reassign(membership.id, ownersFor(member));
  if ((await memberships.ofMember(holder.id)).length === 0) await members.delete(holder.id);
}

/** As its buyer, the member's own feed URL opens it even once they have joined another account. */
function ownersFor({ id, accountId }: Member): Pick<Membership, 'memberId' | 'buyerId'> {
  return { memberId: accountId ?? id, buyerId: id };
}

function referenceOf(member: Member, periodId: string): string {
  return `${member.id} ${periodId}`;
}
