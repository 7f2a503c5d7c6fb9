import { type Access, type AccessTerms, dropControlCharacters, OPEN } from '@open-membership/core';
import type { Reader } from './hidden-cards.ts';
import type { PostOutline } from './rows.ts';
import type { SiteAccess } from './site.ts';

/** Ghost's slugs are in lower case, so nobody holds this tier. */
const NOBODY = 'NOBODY';

export interface PostTerms {
  /** None for a post that Ghost shows to everyone. */
  terms?: AccessTerms;
  /** The kinds of reader who get the whole post. */
  readers: Reader[];
  warning?: string;
}

export function termsOf(post: PostOutline, { freeTier, isPrivate }: SiteAccess): PostTerms {
  const gated = (readers: Reader[], tiers: string[], level: Access['level'] = 'preview'): PostTerms => ({
    terms: { access: { ...OPEN, level: isPrivate ? 'members-only' : level, tiers }, windows: [] },
    readers,
  });
  const shut = (cause: string): PostTerms => ({
    ...gated(['paying'], [NOBODY], 'locked'),
    warning: dropControlCharacters(
      `"${post.title}" is shut to everyone, because ${cause}. Set its access again in Ghost.`,
    ),
  });
  const forEveryMember = (): PostTerms =>
    freeTier === undefined ? shut('the site has no free tier') : gated(['free', 'paying'], [freeTier]);

  switch (post.visibility) {
    case 'public':
      return isPrivate ? forEveryMember() : { readers: ['stranger', 'free', 'paying'] };
    case 'members':
      return forEveryMember();
    case 'paid':
      return gated(['paying'], []);
    case 'tiers': {
      // Ghost leaves the free tier out of this list, and so does not let it in.
      const slugs = (post.tiers ?? []).map(({ slug }) => slug).filter((slug) => slug !== freeTier);
      return slugs.length > 0 ? gated(['paying'], slugs) : shut('it is for specific tiers but names none');
    }
    default:
      return shut(`its visibility "${post.visibility}" is unknown`);
  }
}
