import { isAccount, type Member, type Membership, type Records } from '@open-membership/store';
import type { Accounts } from './context.ts';
import { tellHostOf } from './host/context.ts';
import { withAddress } from './links.ts';

/** The account of someone who has just proved this address, with all that was bought under it. */
export async function accountAt(records: Records, email: string): Promise<Member> {
  const claimants = await records.members.underAddress(email);
  const account =
    claimants.find(({ provenAt }) => provenAt !== null) ?? (await found(records, email, claimants));
  await gather(records, account.id, email);
  return account;
}

/**
 * A sole buyer becomes the account, so that the feed URL in their app stays theirs. Of several, any
 * may be a stranger who typed this address, and none of their URLs may open what the others bought.
 */
async function found(records: Records, email: string, claimants: Member[]): Promise<Member> {
  const { members, memberships } = records;
  const founder =
    claimants.length === 1 ? claimants[0] : hostMemberAmong(claimants, await memberships.underAddress(email));
  const provenAt = Date.now();
  const member = founder ?? (await members.create(email, provenAt));
  await members.update(member.id, { provenAt });
  return { ...member, provenAt };
}

/**
 * The host's session opens its member's account, and a stranger can create that member by paying there.
 * So one that came after something else was bought under the address must not become the account.
 * Stripe subscriptions do not count, since the host has joined those to the member anyway.
 */
export function hostMemberAmong(claimants: Member[], theirs: Membership[]): Member | undefined {
  const hostMember = claimants.find(({ hostId }) => hostId !== null);
  for (const earlier of claimants.slice(0, hostMember ? claimants.indexOf(hostMember) : 0)) {
    const bought = theirs.filter(({ memberId }) => memberId === earlier.id);
    if (bought.some(({ psp, subscription }) => psp !== 'stripe' || !subscription)) return undefined;
  }
  return hostMember;
}

/** Joins to an account what has been bought under its address since its owner proved it. */
export async function gatherPurchases(accounts: Accounts, { id, email }: Member): Promise<void> {
  if (email === null) return;
  await withAddress(accounts, email, async (records) => {
    // It may have moved to another address while we waited.
    const account = await records.members.get(id);
    if (account?.email !== email || account.provenAt === null) return;
    if ((await gather(records, id, email)).length > 0) await tellHostOf(accounts, records, id);
  });
}

/** Answers with those who joined. */
export async function gather(records: Records, accountId: string, email: string): Promise<Member[]> {
  const claimants = await records.members.underAddress(email);
  // Two members of the host are two people, of whom one has an address that we have yet to hear of.
  const isOfHost = claimants.some(({ id, hostId }) => id === accountId && hostId !== null);
  const others = claimants.filter(({ id, hostId }) => id !== accountId && !(isOfHost && hostId !== null));
  await join(records, accountId, others);
  return others;
}

export async function join(
  { members, memberships, sessions, connections }: Records,
  accountId: string,
  joining: Member[],
): Promise<void> {
  for (const member of joining) {
    await members.update(member.id, { accountId, email: null, name: null });
    if (member.name !== null) await members.update(accountId, { name: member.name });
    if (!isAccount(member)) continue;
    // A member of the host was an account of their own until now.
    await sessions.endAllOf(member.id);
    for (const { id, signedInAt } of await connections.ofMembers([member.id]))
      if (signedInAt !== null) await connections.end(id);
    for (const { id } of await members.joinedTo(member.id)) await members.update(id, { accountId });
  }
  for (const { id } of await members.joinedTo(accountId)) await memberships.handOver(id, accountId);
}
