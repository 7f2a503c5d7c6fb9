import { feedUrl, PATHS, type Publication, requiresPseudonyms } from '@open-membership/core';
import type { Block, Letter, Unaddressed } from '@open-membership/mail';
import type { PrivateFeed } from '../feed-urls.ts';

export interface Welcome {
  to: string;
  tier: string;
  feeds: PrivateFeed[];
  /** Only the owner of the address reads this, so only they learn it. */
  hasOtherPurchases: boolean;
  /** Where they have bought a group. */
  seats?: number;
}

export function welcomeLetter(publication: Publication, welcome: Welcome): Letter {
  const { to, tier, feeds, hasOtherPurchases, seats } = welcome;
  return {
    to,
    subject: `Welcome to ${publication.name}`,
    blocks: [
      `Thank you for joining ${publication.name}. Your membership: ${tier}.`,
      ...howToRead(publication, feeds),
      ...(seats === undefined
        ? []
        : [`Your group has ${seats} seats, and the first is yours. Fill the others from your account.`]),
      ...(hasOtherPurchases
        ? ['This address has an earlier membership too. Sign in to see them together.']
        : []),
      howToManage(publication),
    ],
  };
}

/** The feed once more, at the publisher's wish. */
export function feedLetter(publication: Publication, feeds: PrivateFeed[], isReplaced: boolean): Unaddressed {
  if (requiresPseudonyms(publication.catalog))
    return {
      subject: `How to read ${publication.name}`,
      blocks: [
        ...(isReplaced ? ['Your apps have been signed out. Please sign in again from each.'] : []),
        ...howToRead(publication, feeds),
        howToManage(publication),
      ],
    };
  return {
    subject: `Your ${isReplaced ? 'new ' : ''}private feed of ${publication.name}`,
    blocks: [
      isReplaced
        ? 'Your private feed has a new address, and the old one has stopped. Please add the new one to your apps.'
        : 'Here is your private feed.',
      ...howToRead(publication, feeds),
      howToManage(publication),
    ],
  };
}

export function howToRead({ catalog }: Publication, feeds: PrivateFeed[]): Block[] {
  if (requiresPseudonyms(catalog))
    return [
      `You read under a pseudonym. Add this public feed to an app that supports them, and sign in when it asks.\n${feedUrl(catalog.provider, '')}`,
    ];
  const appsUrl = feeds[0]?.appsUrl;
  if (appsUrl === undefined) return [];
  return [
    { button: 'Add the feed to your app', url: appsUrl },
    'Or paste the address into any podcast app or feed reader. It is yours alone, so please do not pass it on.',
    { rows: feeds.map(({ title, url }) => [title, url]) },
  ];
}

function howToManage({ catalog }: Publication): Block {
  return `To manage your membership, sign in with this address. You need no password.\n${catalog.provider}${PATHS.account}`;
}
