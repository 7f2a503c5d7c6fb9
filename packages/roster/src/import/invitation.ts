import { howToRead, privateFeedsOf } from '@open-membership/accounts';
import { describeDate, isFreeTierId, PATHS, requiresPseudonyms, tierLabel } from '@open-membership/core';
import type { Letter } from '@open-membership/mail';
import { announceChange, summaryOf, willBeCharged } from '@open-membership/payments';
import { type JobKind, Worker } from '@open-membership/store';
import type { Roster } from '../context.ts';

const INVITATIONS = 'invitations';

export function invitedMark(memberId: string): string {
  return `invited ${memberId}`;
}

/** The letter is written when it is sent, so that nobody is invited who has subscribed meanwhile. */
export const invitationJob: JobKind<Roster, { memberId: string }> = {
  name: 'invitation',
  queue: () => INVITATIONS,
  key: ({ memberId }) => memberId,
  async run(roster, { memberId }) {
    const { store, outbox, publication } = roster;
    const { name, locale, catalog, host } = publication;
    const member = await store.members.get(memberId);
    const owner = member?.accountId ? await store.members.get(member.accountId) : member;
    const to = owner?.email;
    if (!outbox || !owner || !to) return undefined;
    if ((await store.memberships.underAddress(to)).some(willBeCharged)) return undefined;
    const [longest] = (await store.memberships.ofMember(owner.id))
      .map((membership) => ({ id: membership.id, ...summaryOf(roster, membership, Date.now()) }))
      .filter(({ state, tier }) => state === 'active' && !isFreeTierId(catalog.tiers, tier))
      .sort((a, b) => (b.endsAt ?? Infinity) - (a.endsAt ?? Infinity));
    if (longest?.endsAt === undefined) return undefined;

    const hasOwnFeed = !requiresPseudonyms(catalog);
    const letter: Letter = {
      to,
      subject: `Your membership of ${name} has a new home`,
      blocks: [
        `${name} ${hasOwnFeed ? 'now has a private feed for you' : 'has moved'}. You have ${tierLabel(catalog, longest.tier ?? '')} here until ${describeDate(longest.endsAt, locale)}.`,
        ...howToRead(roster.publication, await privateFeedsOf(roster, owner)),
        `To stay after that day, subscribe here. Sign in with this address first${hasOwnFeed ? ', and your feed stays the same' : ''}. You need no password.\n${catalog.provider}${PATHS.signIn}`,
        { button: 'Subscribe', url: host?.signupUrl ?? catalog.provider + PATHS.subscribe },
        'If you still pay for it somewhere else, cancel there when you subscribe, so that you do not pay twice.',
      ],
    };
    await store.transaction(async (records) => {
      await outbox.postOnce(records, invitedMark(memberId), letter);
      // Having heard from us, they are also told when it has ended.
      await announceChange(records, longest.id);
    });
    return undefined;
  },
};

export function invitationWorker(roster: Roster): Worker<Roster> {
  return new Worker(INVITATIONS, [invitationJob], roster);
}
