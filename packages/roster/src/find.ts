import { hostMemberAmong } from '@open-membership/accounts';
import { Refusal } from '@open-membership/core';
import type { Member, Membership, Records } from '@open-membership/store';

/** One who has joined an account is found as that account. */
export async function memberById({ members }: Records, id: string): Promise<Member> {
  const member = await members.get(id);
  const found = member?.accountId ? await members.get(member.accountId) : member;
  if (!found) throw new Refusal('not_found', 'There is no such member. They may have deleted their account.');
  return found;
}

/** By an id, or an address. Until its owner signs in, each purchase under an address is a member of its own. */
export async function membersCalled(records: Records, idOrAddress: string): Promise<Member[]> {
  if (!idOrAddress.includes('@')) return [await memberById(records, idOrAddress)];
  const members = await records.members.underAddress(idOrAddress);
  if (members.length === 0) throw new Refusal('not_found', `No member has the address ${idOrAddress}.`);
  return members;
}

/**
 * Who gets what the publisher gives to an address; undefined if that takes a new member. It is never one who
 * only typed the address at a checkout: that may be a stranger, and they hold a feed URL.
 */
export async function recipientAt(records: Records, email: string): Promise<Member | undefined> {
  const claimants = await records.members.underAddress(email);
  const buyers = await records.bulk.buyersAmong(claimants.map(({ id }) => id));
  return recipientAmong(claimants, await records.memberships.underAddress(email), buyers);
}

/** The same, given everyone under the address, oldest first, their memberships, and who has been to a checkout. */
export function recipientAmong(
  claimants: Member[],
  theirs: Membership[],
  buyers: Set<string | null>,
): Member | undefined {
  const account = claimants.find(({ provenAt }) => provenAt !== null) ?? hostMemberAmong(claimants, theirs);
  return account ?? claimants.find(({ id, hostId }) => hostId === null && !buyers.has(id));
}
