import { isLoopback } from '@open-membership/outbound';
import type { ReaderContext } from '../context.ts';
import type { ValueTerms } from '../public/value.ts';
import { fetchAsServed, itemIn } from '../reading/fetch-feed.ts';
import type { FollowedFeed } from '../state/state.ts';
import { valueTermsOf } from './terms.ts';

export async function findValue(
  context: ReaderContext,
  followed: FollowedFeed,
  item: string | number | undefined,
): Promise<ValueTerms | undefined> {
  const { feed } = await fetchAsServed(context, followed);
  const own = item === undefined ? undefined : itemIn(feed, followed, item).om?.value;
  const value = own ?? feed.catalog?.value;
  return (
    value && valueTermsOf(value, { fetch: context.fetch, isFeedLocal: isLoopback(new URL(followed.url)) })
  );
}
