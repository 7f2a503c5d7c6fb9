import type { Item } from '@open-membership/core';
import { FeedError } from '@open-membership/feeds';
import { feedTokenIn } from '../access/feed-urls.ts';
import type { Access } from '../access/index.ts';
import { ReaderError } from '../public/error.ts';
import { bytesOf } from '../publisher/http.ts';
import { isOnOriginOf, refusalOf } from '../publisher/index.ts';
import { requireEncryption } from '../publisher/origins.ts';
import { withUnlocked } from './unlocked-item.ts';

const LARGEST_ITEM = 5 * 1024 * 1024;
const NOT_FOR_YOU = [401, 402, 403];
const ACCEPT = 'application/xml, application/rss+xml, application/atom+xml, text/html;q=0.8';

/** Follows `om:unlock`. Undefined where the publisher says that the item is not for this subscriber. */
export async function unlock(access: Access, item: Item, location: string): Promise<Item | undefined> {
  const url = withFeedToken(access, location);
  const answer = await access.request(url, { headers: { accept: ACCEPT } });
  const contentType = answer.headers.get('content-type') ?? '';
  // A site that sends strangers to its sign-in page answers 200, with a page that is not the item.
  const isOtherPage =
    /text\/html/i.test(contentType) &&
    /log-?in|sign-?(in|up)|subscribe/i.test(answer.url.pathname) &&
    answer.url.pathname !== url.pathname;
  if (NOT_FOR_YOU.includes(answer.status) || isOtherPage) return void (await answer.discard());
  if (!answer.ok) throw await refusalOf(answer);
  try {
    return withUnlocked(item, await bytesOf(answer, LARGEST_ITEM), contentType, answer.url.href);
  } catch (error) {
    if (!(error instanceof FeedError)) throw error;
    throw new ReaderError('bad_answer', `${answer.url.host} sent no item: ${error.message}.`);
  }
}

/** A URL token has no header to travel in. A publisher may also have put it in the URL already. */
function withFeedToken({ method, feedUrl }: Access, location: string): URL {
  const url = URL.parse(location);
  if (!url) throw new ReaderError('bad_answer', "The item's unlock address is not a URL.");
  const token = method === 'url-token' && isOnOriginOf(feedUrl, url) ? feedTokenIn(feedUrl) : undefined;
  if (token === undefined || url.pathname.split('/').includes(token) || url.searchParams.has('token'))
    return url;
  requireEncryption(url);
  url.searchParams.set('token', token);
  return url;
}
