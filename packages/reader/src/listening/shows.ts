import { formatInstant, type Instant } from '@open-membership/core';
import { hasRandomPart, privateCopyOf, withoutFeedToken } from '../access/feed-urls.ts';
import { isMemberAt, membershipAt } from '../access/holdings.ts';
import { isOnOriginOf } from '../publisher/origins.ts';
import type { MembershipRecord } from '../state/records.ts';
import type { FollowedFeed, State } from '../state/state.ts';
import { asWritten, digestOf, type PrivateUrls, type ShowRef } from './portcast.ts';

/** A feed that the reader follows or once did, as a PortCast file may know it. */
export interface Show {
  title: string;
  /** Its public URL, or else a digest of its private one. */
  address: string;
  podcastGuid?: string;
  /** What the listener gets of it may differ from what the public gets. */
  isReadPrivately: boolean;
  addedAt: string;
  /** A show has one of these two. */
  feed?: FollowedFeed;
  removedAt?: string;
}

export function publicUrlOf({ address }: Show): string | undefined {
  return /^https?:/.test(address) ? address : undefined;
}

export function refTo(show: Show): ShowRef {
  const { address, podcastGuid } = show;
  const place = publicUrlOf(show) ? { feedUrl: address } : { platformRefs: [address] };
  return podcastGuid === undefined ? place : { ...place, podcastGuid };
}

/** Of followed feeds that state one podcastGuid, a membership's own keeps it, or else the first. */
export function showsIn(state: State, publicFeeds: string[] = []): Show[] {
  const isMembersOwn = ({ provider, url }: FollowedFeed): number =>
    Number(provider !== undefined && isMemberAt(state, provider) && isOnOriginOf(provider, url));
  const followed = state.feeds
    .toSorted((one, other) => isMembersOwn(other) - isMembersOwn(one))
    .map((feed) => showOf(state, feed, publicFeeds.includes(feed.name)));
  const guids = followed.map(({ podcastGuid }) => podcastGuid);
  for (const [index, show] of followed.entries())
    if (guids.indexOf(show.podcastGuid) < index) show.podcastGuid = undefined;
  const removed = (state.removed_feeds ?? []).map((each) => ({
    title: each.title,
    address: each.address,
    podcastGuid: each.podcast_guid,
    isReadPrivately: each.read_privately,
    addedAt: each.added_at,
    removedAt: each.removed_at,
  }));
  return [...followed, ...removed.toReversed()];
}

function showOf(state: State, feed: FollowedFeed, isSaidPublic = false): Show {
  const { title, url, podcast_guid: podcastGuid, added_at: addedAt } = feed;
  const isPrivate = state.memberships.flatMap(privateUrlsOf).includes(url);
  const bare = withoutFeedToken(url);
  const isInDoubt = hasRandomPart(asWritten(url)) && !isSaidPublic && !feed.from_portcast;
  const address = (isPrivate && bare === url) || isInDoubt ? digestOf(url) : asWritten(url);
  const isMember = feed.provider !== undefined && isMemberAt(state, feed.provider);
  const isReadPrivately = isMember || feed.basic !== undefined || address !== url;
  return { title, address, podcastGuid, isReadPrivately, addedAt, feed };
}

/** Lets the next export say that the show was left. It keeps no secret. */
export function noteRemoval(state: State, feed: FollowedFeed, now: Instant): void {
  const {
    title,
    address,
    podcastGuid: podcast_guid,
    isReadPrivately: read_privately,
    addedAt: added_at,
  } = showOf(state, feed);
  const others = (state.removed_feeds ?? []).filter((each) => each.address !== address);
  state.removed_feeds = [
    ...others,
    { title, address, podcast_guid, read_privately, added_at, removed_at: formatInstant(now) },
  ];
}

/** Every form of the memberships' feed URLs, each with the public URL of the feed that it is a copy of. */
export function memberUrlsIn(state: State): PrivateUrls {
  const urls: PrivateUrls = new Map(state.memberships.flatMap(privateUrlsOf).map((url) => [url, undefined]));
  for (const feed of state.feeds) {
    const membership = feed.provider === undefined ? undefined : membershipAt(state, feed.provider);
    for (const url of membership ? privateUrlsOf(membership) : []) {
      const copy = privateCopyOf(feed.url, url);
      urls.set(copy, urls.get(copy) ?? publicUrlOf(showOf(state, feed)));
    }
  }
  // Where the form is one that the writer knows, it finds the public URL by itself.
  for (const [url, publicUrl] of urls)
    if (publicUrl === undefined && withoutFeedToken(url) !== url) urls.set(url, withoutFeedToken(url));
  return urls;
}

function privateUrlsOf({ auth_method, feed_url, private_feed_url }: MembershipRecord): string[] {
  return [auth_method === 'url-token' ? feed_url : [], private_feed_url ?? []].flat();
}

/** Finds a show by its URL, or else by its podcastGuid. One that is followed comes before one that was removed. */
export function showFinder(state: State, shows = showsIn(state)): (ref: ShowRef) => Show | undefined {
  const memberUrls = memberUrlsIn(state);
  const byKey = new Map<string, Show>();
  for (const show of shows.toReversed()) {
    const { address, podcastGuid, feed } = show;
    const places = feed ? [address, asWritten(feed.url), digestOf(feed.url)] : [address];
    for (const key of keysOf(places, podcastGuid)) byKey.set(key, show);
  }
  return ({ feedUrl, podcastGuid, platformRefs = [] }) => {
    const places = feedUrl === undefined ? [] : [asWritten(feedUrl, memberUrls), digestOf(feedUrl)];
    const found = keysOf([...places, ...platformRefs], podcastGuid).flatMap((key) => byKey.get(key) ?? []);
    return found.find(({ feed }) => feed) ?? found[0];
  };
}

/** Apps differ in a feed's scheme and final slash. */
function keysOf(places: string[], podcastGuid: string | undefined): string[] {
  const keys = places.map((place) => (URL.parse(place)?.href ?? place).replace(/^https?:|\/$/g, ''));
  return podcastGuid === undefined ? keys : [...keys, `guid ${podcastGuid.toLowerCase()}`];
}
