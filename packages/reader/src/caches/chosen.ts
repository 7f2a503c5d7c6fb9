import { type Feed, hasLogin, mayHoldCredential } from '@open-membership/core';
import type { RequestOptions } from '@open-membership/outbound';
import type { Access } from '../access/index.ts';
import type { ReaderContext } from '../context.ts';
import type { Cache } from '../public/caches.ts';
import { ReaderError } from '../public/error.ts';
import { contextFor, feedIn, send } from '../publisher/index.ts';
import { isWebUrl } from '../publisher/origins.ts';
import { accessToFollowed, feedNamed } from '../reading/followed.ts';
import type { FollowedFeed, State } from '../state/state.ts';

// The caches that the subscriber has chosen to use.

export interface ReachableCache {
  url: string;
  /** For the cache's feed, and for all that it names. */
  reach: ReaderContext;
}

export async function addCache(context: ReaderContext, url: string): Promise<Cache> {
  if (!isWebUrl(url) || hasLogin(url))
    throw new ReaderError(
      'invalid_input',
      "A cache's address starts with https:// or http://, and holds no password.",
    );
  const cache = await describe({ url, reach: contextFor(context, url) });
  await context.file.update((state) => {
    state.caches ??= [];
    const known = state.caches.find((each) => each.url === url);
    if (known) known.title = cache.title;
    else state.caches.push({ ...cache });
  });
  return cache;
}

export async function addPreferredCache(context: ReaderContext, followed: FollowedFeed): Promise<Cache> {
  const access = await accessToFollowed(context, followed);
  if (isPrivate(access))
    throw new ReaderError('refused', `You read "${followed.name}" as a member, so no cache is used for it.`);
  const url = (await feedIn(await access.request(access.feedUrl))).channel.podcache?.preferredCache;
  if (url === undefined) throw new ReaderError('not_found', `"${followed.name}" names no preferred cache.`);
  const cache = await describe({ url, reach: contextFor(context, followed.url) });
  await context.file.update((state) => {
    feedNamed(state, followed.name).preferred_cache = { ...cache };
  });
  return { ...cache, preferredBy: followed.name };
}

/** Another host's private URL is followed like any feed, with no membership that we know of. */
export function isPrivate({ method, feedUrl }: Access): boolean {
  return method !== undefined || mayHoldCredential(feedUrl);
}

export function cachesIn({ caches = [], feeds }: State): Cache[] {
  return [
    ...caches.map(({ url, title }) => ({ url, title })),
    ...feeds.flatMap(({ name, preferred_cache: cache }) =>
      cache ? { url: cache.url, title: cache.title, preferredBy: name } : [],
    ),
  ];
}

/** However it came to be used, it is not used again. */
export function removeCache(context: ReaderContext, reference: string | number): Promise<Cache> {
  return context.file.update((state) => {
    const all = cachesIn(state);
    const cache =
      typeof reference === 'number' ? all[reference - 1] : all.find(({ url }) => url === reference);
    if (!cache) throw new ReaderError('not_found', 'You use no such cache.');
    state.caches = state.caches?.filter(({ url }) => url !== cache.url);
    for (const feed of state.feeds) if (feed.preferred_cache?.url === cache.url) delete feed.preferred_cache;
    state.playlist = state.playlist?.filter(({ announcement }) => announcement?.cache !== cache.url);
    return cache;
  });
}

/** In the order in which to try them. A preferred cache may lead no further than the feed that names it. */
export async function cachesFor(
  context: ReaderContext,
  followed: FollowedFeed,
  { channel }: Feed,
): Promise<ReachableCache[]> {
  const { caches = [] } = await context.file.read();
  const added = caches.map(({ url }) => ({ url, reach: contextFor(context, url) }));
  const url = followed.preferred_cache && channel.podcache?.preferredCache;
  if (url === undefined || !isWebUrl(url)) return added;
  if (url !== followed.preferred_cache?.url) await notePreference(context, followed, url);
  const preferred = added.find((each) => each.url === url) ?? {
    url,
    reach: contextFor(context, followed.url),
  };
  return [preferred, ...added.filter((each) => each !== preferred)];
}

async function notePreference(context: ReaderContext, { name }: FollowedFeed, url: string): Promise<void> {
  const title = new URL(url).host;
  await context.file.update((state) => {
    const feed = feedNamed(state, name);
    if (feed.preferred_cache) feed.preferred_cache = { url, title };
  });
  context.warn(`"${name}" now prefers another cache, at ${title}.`);
}

export async function readCacheFeed({ url, reach }: ReachableCache, options?: RequestOptions): Promise<Feed> {
  return feedIn(await send(reach, url, options));
}

async function describe(cache: ReachableCache): Promise<Cache> {
  const { channel, items } = await readCacheFeed(cache);
  const { host } = new URL(cache.url);
  const files = items.flatMap(({ podcache, enclosures }) => (podcache?.isAnnouncement ? [] : enclosures));
  if (files.length > 0 && !files.some(({ podcache }) => podcache?.originalUrl))
    throw new ReaderError('bad_answer', `${host} sent an ordinary feed: no file has a podcache:originalurl.`);
  return { url: cache.url, title: channel.title || host };
}
