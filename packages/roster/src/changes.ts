import { feedLetter, privateFeedsOf, replaceFeedUrl } from '@open-membership/accounts';
import { isWithdrawnForGood, Refusal, requiresPseudonyms } from '@open-membership/core';
import { revokeMembership, summaryOf } from '@open-membership/payments';
import type { Member, Membership, Records } from '@open-membership/store';
import { audit } from './audit.ts';
import type { Roster } from './context.ts';
import { memberById } from './find.ts';

/** A membership that has lapsed can still be revoked, since that also shuts what it delivered. */
export function isRevocable({ facts }: Membership): boolean {
  return !isWithdrawnForGood(facts);
}

/** Present where revoking a membership cannot stop its billing. */
export function billingWarningFor({ psp }: Membership): string | undefined {
  return psp === 'custom' || psp === 'host'
    ? 'If they pay for it, stop that where they bought it: we cannot.'
    : undefined;
}

/** Takes away one of a member's memberships, or all, and answers with those. Their billing is stopped too. */
export async function revoke(
  roster: Roster,
  actor: string,
  member: Member,
  membershipId?: string,
): Promise<Membership[]> {
  const named = (await roster.store.memberships.ofMember(member.id)).filter(
    ({ id }) => (membershipId ?? id) === id,
  );
  // A stand-in goes when its subscription is found, which may be while the publisher is being asked.
  if (membershipId !== undefined && named.length === 0)
    throw new Refusal(
      'not_found',
      'They no longer have that membership, so nothing was revoked. Look at what they have now.',
    );
  const revocable = named.filter(isRevocable);
  for (const membership of revocable) {
    const detail = `Revoked a membership of "${summaryOf(roster, membership, Date.now()).tier}".`;
    await revokeMembership(roster, membership, (records) =>
      audit(records, actor, { action: 'revoke', memberId: member.id, detail }),
    );
  }
  return revocable;
}

export function resendFeed(roster: Roster, actor: string, member: Member): Promise<void> {
  const detail = requiresPseudonyms(roster.publication.catalog)
    ? 'Mailed how to read.'
    : 'Mailed the feed URL again.';
  return mailFeed(roster, member, false, (records) =>
    audit(records, actor, { action: 'resend', memberId: member.id, detail }),
  );
}

/** The old URL stops at once. The new one is mailed, if it can be; the answer says whether it was. */
export async function replaceFeed(roster: Roster, actor: string, { id, email }: Member): Promise<boolean> {
  const detail = requiresPseudonyms(roster.publication.catalog)
    ? 'Signed out their apps.'
    : 'Replaced the feed URL.';
  await roster.store.transaction(async (records) => {
    await replaceFeedUrl(records, id);
    await audit(records, actor, { action: 'replace-url', memberId: id, detail });
  });
  if (!roster.outbox || email === null) return false;
  await mailFeed(roster, await memberById(roster.store, id), true);
  return true;
}

async function mailFeed(
  roster: Roster,
  member: Member,
  isReplaced: boolean,
  alongside?: (records: Records) => Promise<void>,
): Promise<void> {
  const { outbox } = roster;
  const { email: to } = member;
  if (!outbox) throw new Refusal('mail_unavailable', 'The config has no "mail", so nothing can be sent.');
  if (to === null)
    throw new Refusal('not_changeable', 'This member gave no address, so nothing can be sent.');
  const letter = feedLetter(roster.publication, await privateFeedsOf(roster, member), isReplaced);
  await roster.store.transaction(async (records) => {
    await outbox.post(records, { ...letter, to });
    await alongside?.(records);
  });
}
