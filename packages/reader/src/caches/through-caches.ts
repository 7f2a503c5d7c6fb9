import {
  type Enclosure,
  type Feed,
  hasLogin,
  type Instant,
  type Item,
  objectionToCaching,
  staysOpen,
} from '@open-membership/core';
import { absoluteUrl } from '@open-membership/feeds';
import type { Access } from '../access/index.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import type { Destination } from '../reading/transfer.ts';
import type { SavedEntry } from '../state/caches.ts';
import type { FollowedFeed } from '../state/state.ts';
import { withAnnouncements } from './announcements.ts';
import { cachesFor, isPrivate, readCacheFeed } from './chosen.ts';
import { briefly, fetchCopy } from './fetch-copy.ts';
import { requireFresh, type Validators, validatorsAtOrigin } from './freshness.ts';
import { claimOfFeed } from './verify.ts';

/** An enclosure, in the feed as its publisher has just served it. */
export interface Wanted {
  followed: FollowedFeed;
  access: Access;
  feed: Feed;
  item: Item;
  enclosure: Enclosure;
}

export interface CachedDownload {
  cache: string;
  bytes: number;
  announcements: SavedEntry[];
}

/** Saves the file from the first cache that has a fresh and sound copy. Without one, nothing is saved. */
export async function throughCaches(
  context: ReaderContext,
  wanted: Wanted,
  destination: Destination,
): Promise<CachedDownload | undefined> {
  if (!mayBeCached(wanted, context.now())) return undefined;
  const { followed, access, feed, enclosure } = wanted;
  let origin: Validators | undefined;
  for (const cache of await cachesFor(context, followed, feed)) {
    try {
      const cacheFeed = await readCacheFeed(cache, briefly(destination));
      const copy = copyIn(cacheFeed, wanted);
      if (!copy?.podcache) continue;
      origin ??= await validatorsAtOrigin(access, enclosure, briefly(destination));
      requireFresh(copy.podcache, enclosure, origin);
      const claims = [
        claimOfFeed(enclosure),
        { by: 'the origin', length: Number(origin.contentLength) || undefined },
      ];
      const saved = await withAnnouncements(cache, cacheFeed, destination, () =>
        fetchCopy(cache.reach, copy, claims, destination),
      );
      return { cache: cache.url, ...saved };
    } catch (error) {
      if (!(error instanceof ReaderError)) throw error;
      if (destination.signal?.aborted) return undefined;
      context.warn(`The cache at ${new URL(cache.url).host} was not used. ${error.message}`);
    }
  }
  return undefined;
}

/** For anything else no cache is even asked for its feed, which would tell it when a member listens. */
function mayBeCached({ access, feed, item, enclosure }: Wanted, now: Instant): boolean {
  const isOpen = !item.om?.terms || staysOpen(item.om.terms, now);
  return !isPrivate(access) && isOpen && !hasLogin(enclosure.url) && !objectionToCaching(feed);
}

/**
 * `originalurl` is as the feed spells it, so it gets the same repairs as the enclosure did, and no others.
 * A relative one counts only from the same feed: another's `xml:base` or redirect may have led the cache anywhere.
 */
function copyIn({ items }: Feed, { followed, enclosure }: Wanted): Enclosure | undefined {
  return items
    .flatMap(({ enclosures, podcache: about }) => {
      const base = about?.feedUrl === followed.url ? followed.url : undefined;
      return enclosures.filter(
        ({ podcache }) => podcache?.originalUrl && absoluteUrl(podcache.originalUrl, base) === enclosure.url,
      );
    })
    .at(0);
}
