import { createHash } from 'node:crypto';
import {
  type Channel,
  customaryName,
  type Item,
  inSlices,
  type SourceContent,
  textOf,
} from '@open-membership/core';
import { readFeedInSteps } from '@open-membership/feeds';
import { type FeedDocument, UnavailableError } from './document.ts';

const LOOKS_LIKE_FEED = /\?|\b(?:feeds?|rss|atom|xml|rdf|json)\b/i;

export async function contentOf(
  document: FeedDocument,
  previous: SourceContent | undefined,
): Promise<SourceContent> {
  const { bytes, contentType, urls } = document;
  const digest = createHash('sha256').update(`${contentType}\n`).update(bytes).digest('hex');
  if (previous?.validators?.digest === digest) return previous;

  const url = urls.at(-1);
  const { feed, warnings, truncated } = await inSlices(
    readFeedInSteps(bytes, { url, contentType, previous: previous?.items }),
  );
  if (previous && previous.items.length > 0) {
    if (truncated) throw new UnavailableError('it is cut off before its closing tag');
    if (feed.items.length === 0) {
      throw new UnavailableError(`it has no items, where it had ${previous.items.length} before`);
    }
  }
  return {
    channel: feed.channel,
    items: feed.items.map(withoutUnlock),
    terms: 'fallback',
    privateUrls: [...new Set([...urls, ...ownAddresses(feed.channel, url)])],
    warnings,
    // The ETag of half a download stands for the whole, and would keep us from ever getting the rest.
    validators: { ...(!truncated && document.validators), digest },
  };
}

/** The source's unlock URL takes the source's credentials, not ours. */
function withoutUnlock({ om, ...item }: Item): Item {
  const { unlock: _, ...kept } = om ?? {};
  return Object.keys(kept).length > 0 ? { ...item, om: kept } : item;
}

function ownAddresses(channel: Channel, base: string | undefined): string[] {
  const moves = channel.foreign
    .filter((element) => customaryName(element) === 'itunes:new-feed-url')
    .map((element) => textOf(element).trim())
    .filter((address) => address !== '')
    .flatMap((address) => (URL.canParse(address) ? address : (URL.parse(address, base)?.href ?? [])));
  const claimed = channel.self === undefined ? moves : [channel.self, ...moves];
  return claimed.filter((address) => !isWebsite(address, channel));
}

/**
 * Some feeds give their website as their self link, and links to the website must stay. Others give
 * their own address as their website, and that must not.
 */
function isWebsite(address: string, { link }: Channel): boolean {
  const plain = (url: string): string => url.toLowerCase().replace(/^https?:\/\/|\/$/g, '');
  return link !== undefined && plain(address) === plain(link) && !LOOKS_LIKE_FEED.test(address);
}
