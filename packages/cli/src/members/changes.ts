import { Refusal, requiresPseudonyms } from '@open-membership/core';
import {
  billingWarningFor,
  grant as grantTier,
  membersCalled,
  parseEnd,
  replaceFeed,
  resendFeed,
  revoke as revokeFrom,
} from '@open-membership/roster';
import { type RosterOptions, withRoster } from './roster.ts';
import { printMembers } from './views.ts';

// An address can stand for several members. What is done to it is done to each.

const MAIL_IS_QUEUED = 'The mail goes out when the server runs.';

interface GrantOptions extends RosterOptions {
  tier?: string;
  until?: string;
  name?: string;
  mail: boolean;
}

export function grant(idOrAddress: string, options: GrantOptions): Promise<void> {
  return withRoster(options, async (roster, actor) => {
    const { tier, name, until, mail } = options;
    const { id } = await grantTier(roster, actor, idOrAddress, {
      tier,
      name,
      until: until === undefined ? undefined : parseEnd(until),
      isWelcomed: mail,
    });
    if (mail && !roster.outbox)
      roster.log.info('The config has no "mail", so pass the feed URL on yourself.');
    await printMembers(roster, await membersCalled(roster.store, id), options);
  });
}

export function revoke(idOrAddress: string, options: RosterOptions & { membership?: string }): Promise<void> {
  return withRoster(options, async (roster, actor) => {
    const members = await membersCalled(roster.store, idOrAddress);
    const theirs = await roster.store.memberships.ofMembers(members.map(({ id }) => id));
    const named = theirs.find(({ id }) => id === options.membership);
    if (options.membership !== undefined && !named)
      throw new Refusal('not_found', 'They have no membership with that id. "members show" lists theirs.');
    for (const member of members.filter(({ id }) => !named || named.memberId === id)) {
      const revoked = await revokeFrom(roster, actor, member, options.membership);
      const warning = revoked.map(billingWarningFor).find(Boolean);
      if (warning) roster.log.warn(warning);
      if (revoked.some(({ subscription }) => subscription))
        roster.log.info('Access has ended. The running server stops the billing; nothing is refunded.');
    }
    await printMembers(roster, members, options);
  });
}

export function resend(idOrAddress: string, options: RosterOptions): Promise<void> {
  return withRoster(options, async (roster, actor) => {
    const members = await membersCalled(roster.store, idOrAddress);
    for (const member of members) await resendFeed(roster, actor, member);
    roster.log.info(MAIL_IS_QUEUED);
    await printMembers(roster, members, options);
  });
}

export function replaceUrl(idOrAddress: string, options: RosterOptions): Promise<void> {
  return withRoster(options, async (roster, actor) => {
    for (const member of await membersCalled(roster.store, idOrAddress)) {
      const isMailed = await replaceFeed(roster, actor, member);
      roster.log.info(
        requiresPseudonyms(roster.publication.catalog)
          ? 'Their apps are signed out. Nobody has a feed URL, since pseudonyms are required.'
          : `The old URL has stopped. ${isMailed ? MAIL_IS_QUEUED : 'Pass the new one on yourself.'}`,
      );
    }
    await printMembers(roster, await membersCalled(roster.store, idOrAddress), options);
  });
}
