import type { Instant } from '@open-membership/core';
import { isAccount, type Member, type Membership, type Reading, type Records } from '@open-membership/store';
import { announceChange } from './news.ts';

/** Who is getting a membership. */
export interface Taker {
  /** Absent for a stranger, who becomes a member of their own: an address that was only typed joins nothing. */
  known: Member | undefined;
  isSignedIn: boolean;
  email: string | undefined;
}

/** `holder` is the member whose credentials it yields. It belongs to their account, if they have joined one. */
export async function createMembership(
  records: Records,
  taker: Taker,
  fields: Reading & Pick<Membership, 'psp' | 'reference'>,
  now: Instant,
): Promise<{ holder: Member; membership: Membership }> {
  const holder = await holderFor(records, taker, now);
  const membership = await records.memberships.create(
    { ...fields, memberId: holder.accountId ?? holder.id, buyerId: taker.isSignedIn ? null : holder.id },
    now,
  );
  await announceChange(records, membership.id);
  return { holder, membership };
}

async function holderFor(
  { members }: Records,
  { known, isSignedIn, email }: Taker,
  now: Instant,
): Promise<Member> {
  if (!known) return members.create(email, now);
  const accountId = known.accountId ?? (isAccount(known) ? known.id : null);
  if (isSignedIn || accountId === null || known.tokenGeneration === 1) return known;
  // The account's owner may have replaced its feed URL, since this checkout began, to be rid of this buyer.
  const holder = await members.create(undefined, now);
  await members.update(holder.id, { accountId });
  return { ...holder, accountId };
}
