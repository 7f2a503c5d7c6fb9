import {
  CLOCK_TOLERANCE,
  coverageOf,
  type HostGrant,
  type HostMember,
  type Instant,
  SECOND,
} from '@open-membership/core';
import {
  type HostLink,
  isAccount,
  type JobKind,
  type Member,
  type Membership,
  requestJob,
} from '@open-membership/store';
import { accountChanged, type Hosted, hostMemberChanged } from './context.ts';
import { ABSENT, awaitedId, isAmong } from './link.ts';

// What was bought here opens the site too, as a grant there. The host gives a member only one.

/** Finds the account's member at the host, or creates one. That member's own job does the rest. */
export const mirrorAccountJob: JobKind<Hosted, { memberId: string }> = {
  ...accountChanged,
  async run(hosted, { memberId }, stopping) {
    const { store, host } = hosted;
    const account = await store.members.get(memberId);
    if (!account || !isAccount(account)) return undefined;
    const hostIds = await hostIdsOf(hosted, account);
    const { grant, nextChange } = await grantDueTo(hosted, account.id);
    if (hostIds.length === 0 && grant && account.email !== null) {
      const found = await host.memberAt(account.email, stopping);
      hostIds.push((found ?? (await addToHost(hosted, account.id, account.email, grant))).id);
    }
    for (const hostId of hostIds) await requestJob(store, hostMemberChanged, { hostId });
    return hostIds.length === 0 ? nextChange : undefined;
  },
};

export async function hostIdsOf({ store }: Hosted, account: Member): Promise<string[]> {
  const hostIds: string[] = [];
  for (const { hostId } of [account, ...(await store.members.joinedTo(account.id))]) {
    if (hostId !== null && (await store.hostLinks.get(hostId))?.digest !== ABSENT) hostIds.push(hostId);
  }
  return hostIds;
}

async function addToHost(
  { store, host }: Hosted,
  accountId: string,
  email: string,
  grant: HostGrant,
): Promise<HostMember> {
  await store.hostLinks.save({ hostId: awaitedId(accountId), digest: ABSENT, mirrored: [grant] });
  return host.addMember(email, grant);
}

/** For a caller that has just recorded the member, and holds their lock. Answers when to look again. */
export async function mirror(
  hosted: Hosted,
  hostMember: HostMember,
  member: Member | undefined,
): Promise<Instant | undefined> {
  const { store, host } = hosted;
  const link = (await store.hostLinks.get(hostMember.id)) as HostLink;
  const ours = hostMember.grants.filter((grant) => isAmong(link.mirrored, grant));
  const due = member && (await grantDueTo(hosted, member.accountId ?? member.id, ours));
  // A tier that the publisher gave, or that is paid for there, is never touched, and leaves no room for ours.
  const hasRoom = ours.length === hostMember.grants.length && hostMember.subscriptions.length === 0;
  const grant = hasRoom ? due?.grant : undefined;
  if (grant && !isAmong(ours, grant)) {
    // First, so that it is known for ours even if we never hear that it was made.
    await store.hostLinks.save({ ...link, mirrored: [...ours, grant] });
    await host.setGrant(hostMember, grant);
  } else {
    if (ours.length !== link.mirrored.length) await store.hostLinks.save({ ...link, mirrored: ours });
    if (!grant && ours[0]) await host.removeGrant(hostMember, ours[0]);
  }
  return due?.nextChange;
}

/** Of the tiers that an account holds unknown to the host, the dearest. `ours` is what it has there from us. */
async function grantDueTo(
  hosted: Hosted,
  accountId: string,
  ours: HostGrant[] = [],
): Promise<{ grant?: HostGrant; nextChange?: Instant }> {
  const { store, policy, publication } = hosted;
  const now = Date.now();
  const coverages = (await store.memberships.ofMember(accountId))
    .filter((membership) => !isKnownToHost(hosted, membership))
    .flatMap(({ facts }) => coverageOf(facts, policy))
    .filter(({ end, revokedAt }) => Math.min(end, revokedAt) > now);
  // The host gives an archived tier to nobody new, but extends it for those who have it.
  const grantable = publication.host.tiers.filter(
    ({ id, isFree, isArchived }) => !isFree && (!isArchived || ours.some(({ tier }) => tier === id)),
  );
  const priceOf = (tier: string): number => yearlyPriceOf(hosted, tier);
  const [best] = coverages
    .filter(({ period }) => period.from <= now + CLOCK_TOLERANCE)
    .flatMap(({ period, end }) =>
      [period.tier, ...(publication.includedTiers[period.tier] ?? [])].map((tier) => ({ tier, end })),
    )
    .filter(({ tier }) => grantable.some(({ id }) => id === tier))
    .sort((one, other) => priceOf(other.tier) - priceOf(one.tier) || Math.sign(other.end - one.end) || 0);
  const changes = coverages.flatMap(({ period, end }) => [period.from, end]).filter((at) => at > now);
  const finite = (at: Instant): Instant | undefined => (at === Infinity ? undefined : at);
  return {
    grant: best && { tier: best.tier, until: finite(Math.ceil(best.end / SECOND) * SECOND) },
    nextChange: finite(Math.min(...changes)),
  };
}

/** The host links every subscription in its Stripe account to a member, whoever sold it. */
function isKnownToHost({ publication }: Hosted, { psp, subscription }: Membership): boolean {
  return psp === 'host' || (psp === 'stripe' && subscription !== undefined && publication.host.takesPayments);
}

function yearlyPriceOf({ publication }: Hosted, tierId: string): number {
  const { price, period } = publication.catalog.tiers.find(({ id }) => id === tierId) ?? {};
  return (price?.amount ?? 0) * (period === 'monthly' ? 12 : 1);
}
