import { feedUrl, PATHS, tokenSegment } from '@open-membership/core';
import type { Member, Records } from '@open-membership/store';
import { holdersIn } from './connected-apps.ts';
import type { Accounts } from './context.ts';

export interface PrivateFeed {
  name: string;
  title: string;
  /** Where URL tokens are off, it is the URL to send a header to. */
  url: string;
  /** The page that adds it to an app. Absent where URL tokens are off. */
  appsUrl?: string;
}

/** A member's own URLs for each feed. */
export async function privateFeedsOf(
  { publication, credentials }: Accounts,
  member: Member,
): Promise<PrivateFeed[]> {
  const { provider, authMethods } = publication.catalog;
  const token = authMethods.includes('url-token') ? await credentials.feedTokens.tokenOf(member) : undefined;
  const segment = tokenSegment(token);
  return publication.feeds.map(({ name, title = publication.name }, index) => ({
    name,
    title,
    url: feedUrl(provider, segment, { name, extension: 'xml', isFirst: index === 0 }),
    appsUrl: token && `${provider}${PATHS.apps}${segment}${index === 0 ? '' : `?feed=${name}`}`,
  }));
}

/** Every URL that this account was ever given stops at once, also those that came with its other purchases. */
export async function replaceFeedUrl(
  { members, connections, devices }: Records,
  accountId: string,
): Promise<void> {
  for (const id of await holdersIn({ members }, accountId)) {
    await members.retireToken(id);
    // They read all that the URL did, and whoever got hold of it may have one too.
    await connections.endAllOf(id);
    await devices.forgetUnseenSince(Date.now(), id);
  }
}
