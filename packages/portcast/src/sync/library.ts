import { canonicalJson } from '@open-membership/core';
import { withoutEvents } from '../document/events.ts';
import { episodeIdentity, type Identity, showIdentity } from '../merge/identity.ts';
import { groupByIdentity, showFinder } from '../merge/matching.ts';
import type { Bookmark, EpisodeState, ShowRef, Subscription } from '../public/document.ts';
import type { Library, List } from './memory.ts';

export type Lists = Pick<Library, List>;

/** The library with these entries in place of its own versions of them, whichever are newer. */
export function withEntries(library: Library, entries: Lists): Library {
  const subscriptions = replaced(library.subscriptions, entries.subscriptions, showIdentity);
  return {
    ...library,
    subscriptions,
    episodes: replaced(library.episodes, entries.episodes, episodeIdentityAmong(subscriptions)),
    bookmarks: replaced(library.bookmarks, entries.bookmarks, bookmarkIdentity),
  };
}

/** The entries of `lists` that do not stand, just as they are, in `others`. */
export function differing(lists: Lists, others: Lists): Lists {
  return {
    subscriptions: notAmong(lists.subscriptions, others.subscriptions),
    episodes: notAmong(lists.episodes, others.episodes),
    bookmarks: notAmong(lists.bookmarks, others.bookmarks),
  };
}

export function notAmong<Entry>(entries: Entry[], others: Entry[]): Entry[] {
  // Most are the very same objects, which need not be spelled out.
  const [own, theirs] = [new Set(entries), new Set(others)];
  const texts = new Set(others.filter((entry) => !own.has(entry)).map(canonicalJson));
  return entries.filter((entry) => !theirs.has(entry) && !texts.has(canonicalJson(entry)));
}

/** The bookmarks of which `others` has no version. */
export function bookmarksMissingFrom(
  others: Pick<Bookmark, 'bookmarkId'>[],
  bookmarks: Bookmark[],
): Bookmark[] {
  const ids = new Set(others.map(({ bookmarkId }) => bookmarkId));
  return bookmarks.filter(({ bookmarkId }) => !ids.has(bookmarkId));
}

export function withoutHistory<Holder extends { episodes: EpisodeState[] }>(holder: Holder): Holder {
  return { ...holder, episodes: holder.episodes.map(withoutEvents) };
}

export function countOf({ subscriptions, episodes, bookmarks }: Lists): number {
  return subscriptions.length + episodes.length + bookmarks.length;
}

export function isSame(one: unknown, other: unknown): boolean {
  return (
    one === other || (one !== undefined && other !== undefined && canonicalJson(one) === canonicalJson(other))
  );
}

/** Of the versions of one entry in `fresh`, the last counts. */
function replaced<Entry>(old: Entry[], fresh: Entry[], identityOf: (entry: Entry) => Identity): Entry[] {
  if (fresh.length === 0) return old;
  const order = new Map([...old, ...fresh].map((entry, index) => [entry, index]));
  const placeOf = (entry: Entry): number => order.get(entry) ?? 0;
  return groupByIdentity([...order.keys()], identityOf).map((versions) =>
    versions.reduce((one, other) => (placeOf(one) > placeOf(other) ? one : other)),
  );
}

function episodeIdentityAmong(subscriptions: Subscription[]): (episode: EpisodeState) => Identity {
  const findShow = showFinder<ShowRef>(subscriptions);
  return (episode) => {
    const show = showIdentity(findShow(episode.subscriptionRef) ?? episode.subscriptionRef);
    const within = (name: string): string => JSON.stringify([show.guid ?? show.aliases[0], name]);
    const { guid, aliases } = episodeIdentity(episode);
    return { guid: guid === undefined ? undefined : within(guid), aliases: aliases.map(within) };
  };
}

function bookmarkIdentity({ bookmarkId }: Bookmark): Identity {
  return { guid: bookmarkId, aliases: [] };
}
