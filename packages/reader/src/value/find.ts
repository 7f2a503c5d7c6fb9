import type { Feed } from '@open-membership/core';
import { FeedError, MAX_FEED_BYTES, readFeed } from '@open-membership/feeds';
import { isLoopback } from '@open-membership/outbound';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import type { ValueTerms } from '../public/value.ts';
import { bytesOf } from '../publisher/http.ts';
import { refusalOf } from '../publisher/index.ts';
import { itemIn } from '../reading/fetch-feed.ts';
import { accessToFollowed } from '../reading/followed.ts';
import type { FollowedFeed } from '../state/state.ts';
import { valueTermsOf } from './terms.ts';

/** The parser's words for a part of `om:value` that it left out: where, and what. Only the suggestion is dispensable. */
const DROPPED = /^(channel|item \d+).*?: (om\.value(?!\.suggested)\S* is .*), so \S+ was dropped$/;
const OVERFLOW = /^and \d+ more warnings$/;

export async function findValue(
  context: ReaderContext,
  followed: FollowedFeed,
  reference: string | number | undefined,
): Promise<ValueTerms | undefined> {
  const { feed, warnings } = await fetchWithWarnings(context, followed);
  const item = reference === undefined ? undefined : itemIn(feed, followed, reference);
  if (item) requireIntact(warnings, `item ${feed.items.indexOf(item) + 1}`);
  if (!item?.om?.value) requireIntact(warnings, 'channel');
  const value = item?.om?.value ?? feed.catalog?.value;
  if (!value) return undefined;
  if (warnings.some((warning) => OVERFLOW.test(warning)))
    context.warn(
      'The feed has too many faults to tell whether its om:value was read in full. Check the split.',
    );
  return valueTermsOf(value, { fetch: context.fetch, isFeedLocal: isLoopback(new URL(followed.url)) });
}

/** Without the part that could not be read, money would go to the wrong people, or at the wrong rate. */
function requireIntact(warnings: string[], place: string): void {
  const fault = warnings.map((warning) => DROPPED.exec(warning)).find((match) => match?.[1] === place)?.[2];
  if (fault) throw new ReaderError('bad_answer', `The feed's om:value cannot be used: ${fault}.`);
}

async function fetchWithWarnings(
  context: ReaderContext,
  followed: FollowedFeed,
): Promise<{ feed: Feed; warnings: string[] }> {
  const access = await accessToFollowed(context, followed);
  const answer = await access.request(access.feedUrl);
  if (!answer.ok) throw await refusalOf(answer);
  const contentType = answer.headers.get('content-type') ?? undefined;
  try {
    return readFeed(await bytesOf(answer, MAX_FEED_BYTES), { url: answer.url.href, contentType });
  } catch (error) {
    if (!(error instanceof FeedError)) throw error;
    throw new ReaderError('bad_answer', `${answer.url.host} sent no feed: ${error.message}.`);
  }
}
