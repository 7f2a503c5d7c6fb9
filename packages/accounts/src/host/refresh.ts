import type { HostMember, Instant } from '@open-membership/core';
import { readAtStripe } from '@open-membership/payments';
import type { JobKind, Member } from '@open-membership/store';
import { withAddress } from '../links.ts';
import { type Hosted, hostMemberChanged, withHostMember } from './context.ts';
import { digestOf, followAddress, isAmong, linkNewcomer, unlink } from './link.ts';
import { claimSubscription, recordWord } from './memberships.ts';
import { mirror } from './mirror.ts';

/** A webhook or a listing is only a hint: this reads the member afresh, and brings both sides up to date. */
export const refreshMemberJob: JobKind<Hosted, { hostId: string }> = {
  ...hostMemberChanged,
  run: (hosted, { hostId }, stopping) =>
    withHostMember(hosted, hostId, async (): Promise<Instant | undefined> => {
      const hostMember = await hosted.host.member(hostId, stopping);
      if (hostMember) return mirror(hosted, hostMember, await recordMember(hosted, hostMember));
      await recordAbsence(hosted, hostId);
      return undefined;
    }),
};

/**
 * For a caller that holds the member's lock. Someone who has deleted their account here stays
 * deleted, and gives undefined, unless they are signing in again.
 */
export async function recordMember(
  hosted: Hosted,
  hostMember: HostMember,
  { isSigningIn = false } = {},
): Promise<Member | undefined> {
  const { id: hostId, email, grants, subscriptions } = hostMember;
  const atStripe = await subscriptionsAtStripe(hosted, hostMember);
  return withAddress(hosted, email, async (records) => {
    const link = await records.hostLinks.get(hostId);
    const known = await records.members.byHostId(hostId);
    const isNew = !known && (!link || isSigningIn);
    const newcomer = isNew ? await linkNewcomer(records, hostMember) : undefined;
    const mirrored = [...(link?.mirrored ?? []), ...(newcomer?.mirrored ?? [])];
    await records.hostLinks.save({ hostId, digest: digestOf(hosted, hostMember), mirrored });
    const member = known ?? newcomer?.member;
    if (!member) return undefined;
    await followAddress(records, member, email);
    for (const reference of atStripe) await claimSubscription(records, member, reference);
    await recordWord(hosted, records, member, {
      ...hostMember,
      grants: grants.filter((grant) => !isAmong(mirrored, grant)),
      subscriptions: subscriptions.filter(({ reference }) => !atStripe.includes(reference)),
    });
    return records.members.get(member.id);
  });
}

/** The host goes on saying "paid" after a refund or a dispute, so Stripe is believed where it can be asked. */
async function subscriptionsAtStripe(hosted: Hosted, { subscriptions }: HostMember): Promise<string[]> {
  const references: string[] = [];
  for (const subscription of subscriptions) {
    if (await readAtStripe(hosted, subscription)) references.push(subscription.reference);
    else if (hosted.providers.has('stripe'))
      hosted.log.warn(
        `Stripe does not know ${subscription.reference}, so we go by your site's word, and miss its refunds. Use a key of the account and mode that your site is connected to.`,
      );
  }
  return references;
}

/** For a caller that holds the member's lock. */
export function recordAbsence(hosted: Hosted, hostId: string): Promise<void> {
  return hosted.store.transaction(async (records) => {
    const link = await records.hostLinks.get(hostId);
    const member = await records.members.byHostId(hostId);
    if (member) await recordWord(hosted, records, member, undefined);
    if (link) await unlink(records, link, member);
  });
}
