import { randomUUID } from 'node:crypto';
import { hostMemberChanged } from '@open-membership/accounts';
import type { Fact, Instant, Period } from '@open-membership/core';
import { periodsIn, standInReference } from '@open-membership/payments';
import { isAccount, type NewGrant, type NewMember, type Records, type Tie } from '@open-membership/store';
import { invitationJob } from './invitation.ts';
import type { Access } from './model.ts';
import { isToBeNamed, needsTie, type Plan } from './plan.ts';

/** No change is announced, since that leads to letters. */
export async function write(records: Records, plans: Plan[], now: Instant): Promise<void> {
  const { bulk, memberships } = records;
  const placed = plans.map((plan) => ({ ...plan, ...ownersFor(plan) }));
  const members: NewMember[] = [];
  const addresses: Tie[] = [];
  const customers: Tie[] = [];
  const grants: NewGrant[] = [];
  for (const { situation, id, owners, ...plan } of placed) {
    const { email, name = null, since = now } = situation.person;
    if (!situation.member) members.push({ id, email, name, createdAt: Math.min(since, now) });
    if (situation.isToBeTied) addresses.push({ key: situation.key, memberId: id });
    for (const customer of plan.linked.filter(needsTie)) customers.push({ key: customer.id, memberId: id });
    for (const { access, extends: earlier } of plan.grants) {
      const facts = factsOf(access, since, now);
      if (!earlier) grants.push({ id: randomUUID(), ...owners, reference: referenceOf(access, id), facts });
      else
        await memberships.update(earlier.id, { customer: null, facts: extended(earlier.facts, access) }, now);
    }
  }
  await bulk.addMembers(members);
  await bulk.addGrants(grants, now);
  await records.knownAddresses.save(addresses);
  await records.stripeCustomers.save(customers);

  for (const { situation, id, owners, moves, obsolete } of placed) {
    if (isToBeNamed(situation)) await records.members.update(id, { name: situation.person.name });
    for (const membership of moves) await memberships.reassign(membership.id, owners);
    for (const membership of obsolete) await memberships.delete(membership.id);
  }
  await bulk.deleteEmptied(plans.flatMap(({ moves }) => moves.map(({ memberId }) => memberId)));
  const invited = placed.filter(({ isToBeInvited }) => isToBeInvited).map(({ id }) => ({ memberId: id }));
  await bulk.addJobs(invitationJob, invited, now);
  // So that the host gives them their tier there too.
  const atHost = plans.flatMap(({ situation: { member }, grants }) =>
    member?.hostId && grants.length > 0 ? [{ hostId: member.hostId }] : [],
  );
  await bulk.addJobs(hostMemberChanged, atHost, now);
}

/** As its buyer, a member's own feed URL opens a membership even once they have joined an account. */
function ownersFor({ situation: { member } }: Plan): {
  id: string;
  owners: Pick<NewGrant, 'memberId' | 'buyerId'>;
} {
  const id = member?.id ?? randomUUID();
  return {
    id,
    owners: { memberId: member?.accountId ?? id, buyerId: member && isAccount(member) ? null : id },
  };
}

/** A free tier has the reference that joining it would give, so that nobody gets it twice. */
function referenceOf({ kind, tier, customer }: Access, memberId: string): string {
  if (kind === 'free') return `free ${tier} ${memberId}`;
  return customer ? standInReference(customer, tier) : `import ${memberId} ${tier}`;
}

function factsOf({ kind, tier, until }: Access, since: Instant, now: Instant): Fact[] {
  if (kind === 'free') return [{ kind: 'period', id: 'free', basis: 'free', tier, from: now }];
  const from = until > now ? now : Math.min(since, until);
  const period: Period = { kind: 'period', id: 'import', basis: 'grant', tier, from, until: finite(until) };
  return kind === 'revoked' ? [period, { kind: 'withdrawal', id: 'import', at: until }] : [period];
}

function extended(facts: Fact[], { until }: Access): Fact[] {
  return periodsIn(facts).map((period) => ({ ...period, until: finite(until) }));
}

function finite(until: Instant): Instant | undefined {
  return until === Infinity ? undefined : until;
}
