import { hostMemberChanged } from '@open-membership/accounts';
import type { Fact, Instant, Period } from '@open-membership/core';
import { periodsIn, standInReference } from '@open-membership/payments';
import { type NewGrant, type NewMember, ownersOfGiven, type Records, type Tie } from '@open-membership/store';
import { invitationJob } from './invitation.ts';
import type { Access } from './model.ts';
import { orderedId } from './ordered-id.ts';
import { isToBeNamed, needsTie, type Plan } from './plan.ts';

/** No change is announced, since that leads to letters. */
export async function write(records: Records, plans: Plan[], now: Instant): Promise<void> {
  const { bulk, memberships } = records;
  const placed = plans.map(place);
  const members: NewMember[] = [];
  const addresses: Tie[] = [];
  const customers: Tie[] = [];
  const grants = new Map<string, NewGrant & { until: Instant }>();
  for (const { plan, id, owners } of placed) {
    const { situation } = plan;
    const { email, name = null, since = now } = situation.person;
    if (!situation.member) members.push({ id, email, name, createdAt: Math.min(since, now) });
    if (situation.isToBeTied) addresses.push({ key: situation.key, memberId: id });
    for (const customer of plan.linked.filter(needsTie)) customers.push({ key: customer.id, memberId: id });
    for (const { access, extends: earlier } of plan.grants) {
      const reference = earlier?.reference ?? referenceOf(access, id);
      const facts = earlier ? extended(earlier.facts, access) : factsOf(access, since, now);
      // A member who has changed their address may be in the file under both.
      if (access.until > (grants.get(reference)?.until ?? -Infinity))
        grants.set(reference, { id: orderedId(), ...owners, reference, facts, until: access.until });
    }
  }
  await bulk.addMembers(members);
  await bulk.saveGrants([...grants.values()], now);
  await records.knownAddresses.save(addresses);
  await records.stripeCustomers.save(customers);

  for (const { plan, id, owners } of placed) {
    const { situation, outcome, moves, obsolete } = plan;
    if (outcome === 'updated' && isToBeNamed(situation))
      await records.members.update(id, { name: situation.person.name });
    for (const membership of moves) await memberships.reassign(membership.id, owners);
    for (const membership of obsolete) await memberships.delete(membership.id);
  }
  await bulk.deleteEmptied(plans.flatMap(({ moves }) => moves.map(({ memberId }) => memberId)));
  const invited = placed.filter(({ plan }) => plan.isToBeInvited).map(({ id }) => ({ memberId: id }));
  await bulk.addJobs(invitationJob, invited, now);
  // So that the host gives them their tier there too.
  const atHost = plans.flatMap(({ situation: { member }, grants }) =>
    member?.hostId && grants.length > 0 ? [{ hostId: member.hostId }] : [],
  );
  await bulk.addJobs(hostMemberChanged, atHost, now);
}

function place(plan: Plan): { plan: Plan; id: string; owners: Pick<NewGrant, 'memberId' | 'buyerId'> } {
  const { member } = plan.situation;
  const id = member?.id ?? orderedId();
  return {
    plan,
    id,
    owners: member ? ownersOfGiven(member) : { memberId: id, buyerId: id },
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
