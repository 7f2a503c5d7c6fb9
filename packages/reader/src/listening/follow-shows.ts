import { isMemberAt } from '../access/holdings.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import type { ImportedShow } from '../public/listening.ts';
import { isOnOriginOf, isSameProvider, type Publisher, podcastGuidOf } from '../publisher/index.ts';
import { addLoaded, type LoadedFeed, loadFeed } from '../reading/add.ts';
import { mapAtMost } from '../reading/map-at-most.ts';
import type { FollowedFeed, State } from '../state/state.ts';
import type { Subscription } from './portcast.ts';
import { publicUrlOf, showFinder } from './shows.ts';
import { isRemovedSince } from './subscriptions.ts';

const FEEDS_AT_ONCE = 8;

export interface Arrival extends Pick<ImportedShow, 'status' | 'message'> {
  subscription: Subscription;
  feed?: FollowedFeed;
}

type Ending = Omit<Arrival, 'subscription'>;

/** A match only picks a feed that the reader has. It never changes that feed's URL, so no credential can follow a claim. */
export async function followShows(
  context: ReaderContext,
  subscriptions: Subscription[],
  newestOf: (subscription: Subscription) => Subscription | undefined,
): Promise<Arrival[]> {
  const findShow = showFinder(await context.file.read());
  let turn: Promise<unknown> = Promise.resolve();

  async function arrive(subscription: Subscription): Promise<Ending> {
    const newest = newestOf(subscription) ?? subscription;
    const show = findShow(subscription);
    if (show?.feed) {
      const message = newest.unsubscribedAt ? 'The other app has left it. Here it stays.' : undefined;
      return { status: 'known', feed: show.feed, message };
    }
    if (newest.unsubscribedAt || (show && isRemovedSince(show, newest))) return { status: 'unsubscribed' };
    const url = (show && publicUrlOf(show)) ?? newest.feedUrl;
    if (url === undefined) return { status: 'no-feed', message: 'Add its feed, and its history joins it.' };
    const loaded = await loadFeed(context, url, {});
    // One at a time, since two entries may turn out to be one show.
    const ending = turn.then(() => followOnce(context, loaded));
    turn = ending.catch(() => {});
    return ending;
  }

  return mapAtMost(FEEDS_AT_ONCE, subscriptions, async (subscription) => {
    try {
      return { subscription, ...(await arrive(subscription)) };
    } catch (error) {
      if (!(error instanceof ReaderError) || error.code === 'bad_state') throw error;
      return { subscription, status: 'failed', message: error.message };
    }
  });
}

async function followOnce(context: ReaderContext, loaded: LoadedFeed): Promise<Ending> {
  const known = followedTwinOf(await context.file.read(), loaded.publisher);
  if (known) return { status: 'known', feed: known };
  return { status: 'followed', feed: await addLoaded(context, loaded, {}, { from_portcast: true }) };
}

function followedTwinOf(state: State, publisher: Publisher): FollowedFeed | undefined {
  const { url, feed, catalog } = publisher;
  const podcastGuid = podcastGuidOf(feed);
  const twin = state.feeds.find(
    (each) =>
      [url, feed.channel.self].includes(each.url) ||
      (podcastGuid !== undefined && each.podcast_guid === podcastGuid),
  );
  // A copy on another origin would be read from the membership's own feed anyway.
  const provider = catalog?.provider;
  if (twin || provider === undefined || isOnOriginOf(provider, url) || !isMemberAt(state, provider))
    return twin;
  return state.feeds.find((each) => isSameProvider(each.provider ?? '', provider));
}
