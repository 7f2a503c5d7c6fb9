import { type Catalog, type Feed, foreignText } from '@open-membership/core';
import { FeedError, MAX_FEED_BYTES, readFeed } from '@open-membership/feeds';
import type { Answer, RequestOptions } from '@open-membership/outbound';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { type Discovery, discover } from './discovery.ts';
import { bytesOf, refusalOf, send } from './http.ts';
import { isWebUrl } from './origins.ts';

export interface Publisher {
  /** The feed's URL, as it was asked for. */
  url: string;
  feed: Feed;
  /** What the feed claims. Only `discovery` is sure to be the provider's own word. */
  catalog?: Catalog;
  discovery?: Discovery;
}

/** A discovery document that cannot be had is a warning, since the feed can be read without it. */
export async function loadPublisher(
  context: ReaderContext,
  url: string,
  options: RequestOptions = {},
): Promise<Publisher> {
  if (!isWebUrl(url))
    throw new ReaderError('invalid_input', "A feed's address starts with https:// or http://.");
  const feed = await feedIn(await send(context, url, options));
  const { catalog } = feed;
  if (!catalog) return { url, feed };
  const discovery = await discover(context, catalog.provider, catalog.discovery).catch((error) => {
    if (!(error instanceof ReaderError)) throw error;
    if (catalog.discovery !== undefined || error.code !== 'not_found')
      context.warn(`The publisher's discovery document is left aside. ${error.message}`);
    return undefined;
  });
  return { url, feed, catalog, discovery };
}

export function podcastGuidOf({ channel }: Feed): string | undefined {
  return foreignText(channel.foreign, 'podcast:guid')?.toLowerCase() || undefined;
}

/** Throws `Refused` for an answer that is an error. */
export async function feedIn(answer: Answer): Promise<Feed> {
  if (!answer.ok) throw await refusalOf(answer);
  const bytes = await bytesOf(answer, MAX_FEED_BYTES);
  try {
    const contentType = answer.headers.get('content-type') ?? undefined;
    return readFeed(bytes, { url: answer.url.href, contentType }).feed;
  } catch (error) {
    if (!(error instanceof FeedError)) throw error;
    throw new ReaderError('bad_answer', `${answer.url.host} sent no feed: ${error.message}.`);
  }
}
