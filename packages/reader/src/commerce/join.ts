import { z } from 'zod';
import type { Adopted } from '../access/index.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import {
  discover,
  isSameProvider,
  loadPublisher,
  type Publisher,
  podcastGuidOf,
} from '../publisher/index.ts';
import { hostOf } from '../publisher/origins.ts';
import { follow, titleOf } from '../reading/followed.ts';
import { mapAtMost } from '../reading/map-at-most.ts';
import type { FollowedFeed } from '../state/state.ts';

const MOST_PUBLISHERS = 100;
const PUBLISHERS_AT_ONCE = 4;

const text = z.string().min(1).optional().catch(undefined);

/** What a paid checkout or a redeemed gift answers. One odd field must not cost the buyer the others. */
export const grantShape = z.object({
  feed_url: z
    .url({ protocol: /^https?$/ })
    .optional()
    .catch(undefined),
  token: text,
  access_token: text,
  refresh_token: text,
  expires_in: z.number().optional().catch(undefined),
  tier_id: text,
  group_id: text,
  features: z.array(z.string()).optional().catch(undefined),
});

/** Sees that the subscriber follows what their new membership opens. */
export async function join(context: ReaderContext, publisher: Publisher, adopted: Adopted): Promise<void> {
  await followPublisher(context, publisher);
  await followBundle(context, adopted);
}

export function followPublisher(context: ReaderContext, publisher: Publisher): Promise<FollowedFeed> {
  return follow(context, {
    url: publisher.url,
    title: titleOf(publisher),
    podcast_guid: podcastGuidOf(publisher.feed),
    provider: publisher.catalog?.provider,
  });
}

/** One publisher that is down does not keep the others back. */
export async function followBundle(context: ReaderContext, { bundle }: Adopted): Promise<void> {
  const { feeds } = await context.file.read();
  const unknown = (bundle?.audience ?? []).filter(
    (provider) => !feeds.some((feed) => isSameProvider(feed.provider ?? '', provider)),
  );
  await mapAtMost(PUBLISHERS_AT_ONCE, unknown.slice(0, MOST_PUBLISHERS), async (provider) => {
    try {
      const { name } = await followPublisher(context, await publisherAt(context, provider));
      context.warn(`The bundle opens ${hostOf(provider)}, which you now follow as "${name}".`);
    } catch (error) {
      if (!(error instanceof ReaderError)) throw error;
      context.warn(`The bundle opens ${provider}. Add its feed yourself. ${error.message}`);
    }
  });
}

/** By the first feed in its discovery document. */
export async function publisherAt(context: ReaderContext, provider: string): Promise<Publisher> {
  const [url] = (await discover(context, provider)).feed_urls;
  const publisher = url === undefined ? undefined : await loadPublisher(context, url);
  if (publisher && isSameProvider(publisher.catalog?.provider ?? '', provider)) return publisher;
  throw new ReaderError('not_found', `${hostOf(provider)} names no feed of its own.`);
}
