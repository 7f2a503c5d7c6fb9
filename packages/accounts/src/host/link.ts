import { type HostGrant, type HostMember, shortDigest } from '@open-membership/core';
import type { HostLink, Member, Records } from '@open-membership/store';
import type { Hosted } from './context.ts';

// Which of our members a member of the host is. Their id there decides that, and never their address.

/** The digest of a link for which the host has no member. */
export const ABSENT = 'absent';

/** Another Stripe key may read a subscription that the last one could not. */
export function digestOf({ stripeKeyDigest }: Hosted, hostMember: HostMember): string {
  return shortDigest(JSON.stringify([hostMember, hostMember.subscriptions.length > 0 && stripeKeyDigest]));
}

export function isAmong(grants: HostGrant[], { tier, until }: HostGrant): boolean {
  return grants.some((grant) => grant.tier === tier && grant.until === until);
}

/** Stands in for the host's id while we are creating a member there for an account. */
export function awaitedId(accountId: string): string {
  return `awaited ${accountId}`;
}

/**
 * Someone new gets a member of their own, whoever else has given that address: joining those takes
 * proof. The exception is one whom we created there, who is known by the grant that we gave them.
 */
export async function linkNewcomer(
  { members, hostLinks }: Records,
  { id: hostId, email, createdAt, grants }: HostMember,
): Promise<{ member: Member; mirrored: HostLink['mirrored'] }> {
  const account = (await members.underAddress(email)).find(({ provenAt }) => provenAt !== null);
  const awaited = account && (await hostLinks.get(awaitedId(account.id)));
  if (!account || !awaited || !grants.some((grant) => isAmong(awaited.mirrored, grant)))
    return { member: await members.create(email, createdAt, hostId), mirrored: [] };
  await hostLinks.delete(awaited.hostId);
  await members.update(account.id, { hostId });
  return { member: { ...account, hostId }, mirrored: awaited.mirrored };
}

/** The new address is unproven here, so it gathers nothing yet. An account that they have joined keeps its own. */
export async function followAddress({ members }: Records, member: Member, email: string): Promise<void> {
  if (member.accountId === null && member.email !== email)
    await members.update(member.id, { email, provenAt: null });
}

/**
 * Someone with nothing but what the host gave is forgotten, yet keeps their feed URL: it works again
 * should they return under that id, as after a restore. Anyone else goes on as a member of ours alone.
 */
export async function unlink(records: Records, link: HostLink, member: Member | undefined): Promise<void> {
  const { members, memberships, hostLinks, sessions } = records;
  if (member && !(await memberships.ofMember(member.id)).some((each) => each.psp !== 'host')) {
    await members.update(member.id, { email: null, provenAt: null });
    await sessions.endAllOf(member.id);
    await hostLinks.save({ ...link, digest: ABSENT });
    return;
  }
  if (member) await members.update(member.id, { hostId: null });
  await hostLinks.delete(link.hostId);
}
