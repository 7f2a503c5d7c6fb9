import { randomUUID } from 'node:crypto';
import { withAddress } from '@open-membership/accounts';
import {
  describeDate,
  type Instant,
  isEmailAddress,
  isFreeTier,
  type Period,
  Refusal,
} from '@open-membership/core';
import { announceChange, announcePurchase } from '@open-membership/payments';
import { type Member, type Membership, ownersOfGiven, type Records } from '@open-membership/store';
import { audit } from './audit.ts';
import type { Roster } from './context.ts';
import { memberById, recipientAt } from './find.ts';

/** The id of a period that the publisher gave by hand. */
export const GRANTED = 'grant';

export interface Grant {
  /** It may be left out where only one tier is paid for. */
  tier?: string;
  /** Absent or Infinity for no end. */
  until?: Instant;
  name?: string;
  /** Whether they are mailed a welcome with their feed. */
  isWelcomed: boolean;
}

/** Gives a tier to a member's id or to any address. Giving the very same again changes nothing. */
export async function grant(
  roster: Roster,
  actor: string,
  idOrAddress: string,
  wish: Grant,
): Promise<Member> {
  const tier = tierCalled(roster, wish.tier);
  const until = wish.until === Infinity ? undefined : wish.until;
  const name = wish.name?.trim() || null;
  const now = Date.now();
  if (until !== undefined && until <= now) throw new Refusal('invalid_request', 'That end is in the past.');
  const give = async (records: Records, member: Member): Promise<Member> => {
    if (name && name !== member.name) {
      await records.members.update(member.id, { name });
      await audit(records, actor, { action: 'rename', memberId: member.id, detail: 'Changed their name.' });
    }
    if ((await records.memberships.ofMember(member.id)).some((each) => isGrantOf(each, tier, until)))
      return member;
    const period: Period = { kind: 'period', id: GRANTED, basis: 'grant', tier, from: now, until };
    const { id } = await records.memberships.create(
      {
        ...ownersOfGiven(member),
        psp: 'none',
        reference: `grant ${randomUUID()}`,
        customer: null,
        facts: [period],
      },
      now,
    );
    await announceChange(records, id);
    if (wish.isWelcomed) await announcePurchase(records, id, member.id);
    const term =
      until === undefined ? 'with no end' : `until ${describeDate(until, roster.publication.locale)}`;
    await audit(records, actor, { action: 'grant', memberId: member.id, detail: `Gave "${tier}" ${term}.` });
    return member;
  };

  if (!idOrAddress.includes('@'))
    return roster.store.transaction(async (records) => give(records, await memberById(records, idOrAddress)));
  if (!isEmailAddress(idOrAddress))
    throw new Refusal('invalid_request', `${idOrAddress} is no email address.`);
  return withAddress(roster, idOrAddress, async (records) =>
    give(records, (await recipientAt(records, idOrAddress)) ?? (await addMember(records, idOrAddress, name))),
  );
}

async function addMember({ members }: Records, email: string, name: string | null): Promise<Member> {
  const member = await members.create(email, Date.now());
  await members.update(member.id, { name });
  return { ...member, name };
}

function tierCalled({ publication }: Roster, id: string | undefined): string {
  const { tiers } = publication.catalog;
  const choices = tiers.map((tier) => tier.id).join(', ');
  const [only, ...others] = tiers.filter((tier) => !isFreeTier(tier));
  if (id === undefined) {
    if (only && others.length === 0) return only.id;
    throw new Refusal('invalid_request', `Say which tier: ${choices}.`);
  }
  if (tiers.some((tier) => tier.id === id)) return id;
  throw new Refusal('invalid_request', `There is no tier "${id}". Use one of: ${choices}.`);
}

function isGrantOf({ psp, facts }: Membership, tier: string, until: Instant | undefined): boolean {
  const [fact, ...later] = facts;
  const isUntouchedGrant =
    psp === 'none' && later.length === 0 && fact?.kind === 'period' && fact.basis === 'grant';
  return isUntouchedGrant && fact.tier === tier && fact.until === until;
}
