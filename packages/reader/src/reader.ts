import { resolve } from 'node:path';
import { signIn } from './access/index.ts';
import { startBridge } from './bridge/server.ts';
import { addCache, addPreferredCache, cachesIn, removeCache } from './caches/chosen.ts';
import { playlistOf } from './caches/playlist.ts';
import { publicCheckout } from './commerce/checkout.ts';
import { collect, discardCheckout } from './commerce/collect.ts';
import { discardGift, keepGift, publicGift } from './commerce/gifts.ts';
import { followBundle } from './commerce/join.ts';
import { offersIn, publicOffer } from './commerce/offers.ts';
import { prepareOrder } from './commerce/order.ts';
import { portalOf } from './commerce/portal.ts';
import { redeemGift } from './commerce/redeem.ts';
import { quoteUpgrade } from './commerce/upgrade.ts';
import type { ReaderContext } from './context.ts';
import type { Listening } from './public/listening.ts';
import type { Reader, ReaderOptions } from './public/reader.ts';
import { contextFor, reachOf } from './publisher/reach.ts';
import { addFeed } from './reading/add.ts';
import { download } from './reading/download.ts';
import { fetchFeed, fetchItem } from './reading/fetch-feed.ts';
import { followedAs, publicFeed, publisherOf } from './reading/followed.ts';
import { listFeeds } from './reading/list.ts';
import { publicItem } from './reading/public-item.ts';
import { removeFeed } from './reading/remove.ts';
import type { FollowedFeed } from './state/state.ts';
import { defaultStatePath, stateFileAt } from './state/state-file.ts';
import { findValue } from './value/find.ts';

export function createReader(settings: ReaderOptions): Reader {
  const statePath = resolve(settings.file ?? defaultStatePath());
  const context: ReaderContext = {
    file: stateFileAt(statePath),
    ...reachOf(settings),
    now: settings.now ?? Date.now,
    warn: settings.warn ?? (() => {}),
  };
  const named = (name: string): Promise<FollowedFeed> => followedAs(context, name);
  async function reaching(name: string): Promise<[ReaderContext, FollowedFeed]> {
    const feed = await named(name);
    return [contextFor(context, feed.url), feed];
  }
  const listening = async (): Promise<Listening> =>
    (await import('./listening/listening.ts')).listeningAt(context, statePath);
  return {
    add: async (url, options = {}) => publicFeed(await addFeed(context, url, options)),
    remove: (feed, { forget = false } = {}) => removeFeed(context, feed, forget),
    list: () => listFeeds(context),
    async signIn(feed, options) {
      const [reach, followed] = await reaching(feed);
      await followBundle(reach, await signIn(reach, await publisherOf(reach, followed), options));
    },

    items: async (feed) => (await fetchFeed(context, await named(feed))).judged.map(publicItem),
    read: async (feed, item) => publicItem(await fetchItem(context, await named(feed), item)),
    download: async (feed, item, options = {}) => download(context, await named(feed), item, options),
    value: async (feed, item) => findValue(...(await reaching(feed)), item),
    serve: (options) => startBridge(context, options),

    addCache: (url) => addCache(context, url),
    addPreferredCache: async (feed) => addPreferredCache(context, await named(feed)),
    caches: async () => cachesIn(await context.file.read()),
    removeCache: (cache) => removeCache(context, cache),
    playlist: () => playlistOf(context),

    importPortcast: async (path) => (await listening()).importPortcast(path),
    exportPortcast: async (path, options) => (await listening()).exportPortcast(path, options),
    history: async (feed) => (await listening()).history(feed),
    mark: async (feed, item, mark) => (await listening()).mark(feed, item, mark),
    deleteHistory: async () => (await listening()).deleteHistory(),

    async offers(feed) {
      const { catalog, discovery } = await publisherOf(context, await named(feed));
      return catalog ? offersIn(catalog, discovery).map((offer) => publicOffer(offer, catalog)) : [];
    },
    order: async (feed, offer, options = {}) => prepareOrder(...(await reaching(feed)), offer, options),
    collect: (id, options = {}) => collect(context, id, options),
    checkouts: async () => ((await context.file.read()).checkouts ?? []).map(publicCheckout),
    discardCheckout: (id) => discardCheckout(context, id),
    quoteUpgrade: async (feed, offer, options = {}) =>
      quoteUpgrade(...(await reaching(feed)), offer, options),
    portal: async (feed) => portalOf(...(await reaching(feed))),

    keepGift: (source) => keepGift(context, source),
    gifts: async () => (await context.file.read()).gifts_pending.map(publicGift),
    redeem: (id, { email } = {}) => redeemGift(context, id, email),
    discardGift: (id) => discardGift(context, id),

    // Their ciphers load only for a move.
    exportMemberships: async (path, options) =>
      (await import('./portability/export.ts')).exportMemberships(context, path, options),
    importMemberships: async (path, options) =>
      (await import('./portability/import.ts')).importMemberships(context, path, options),
  };
}
