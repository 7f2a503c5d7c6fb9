import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import type { FeedStatus } from '../public/reading.ts';
import { feedIn } from '../publisher/index.ts';
import type { FollowedFeed } from '../state/state.ts';
import { accessToFollowed, publicFeed } from './followed.ts';
import { mapAtMost } from './map-at-most.ts';

const FEEDS_AT_ONCE = 8;

export async function listFeeds(context: ReaderContext): Promise<FeedStatus[]> {
  return mapAtMost(FEEDS_AT_ONCE, (await context.file.read()).feeds, (feed) => statusOf(context, feed));
}

async function statusOf(context: ReaderContext, followed: FollowedFeed): Promise<FeedStatus> {
  const status: FeedStatus = publicFeed(followed);
  try {
    const access = await accessToFollowed(context, followed);
    status.method = access.method;
    const { channel, items, catalog } = await feedIn(await access.request(access.feedUrl));
    const { tiers } = access.entitlements;
    return {
      ...status,
      tiers: tiers.length > 0 ? tiers : undefined,
      signupUrl: catalog?.signup,
      itemCount: items.length,
      preferredCache: channel.podcache?.preferredCache,
    };
  } catch (error) {
    if (!(error instanceof ReaderError)) throw error;
    return { ...status, error: { code: error.code, message: error.message } };
  }
}
