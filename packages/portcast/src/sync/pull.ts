import { DAY, formatInstant, type JsonObject } from '@open-membership/core';
import { changedAt } from '../merge/history.ts';
import { addTo, showFinder } from '../merge/matching.ts';
import type { Bookmark, EpisodeState, ShowRef, Subscription } from '../public/document.ts';
import type { Connection } from './connection.ts';
import { bookmarksMissingFrom, countOf, withEntries, withoutHistory } from './library.ts';
import { emptyLibrary, type Library, type Memory } from './memory.ts';
import { type Listing, RemoteReader } from './read-remote.ts';

/** How long §12.6 asks servers to list a deletion. */
const DELETIONS_LAST = 30 * DAY;

export interface Pulled {
  /** What this device and the server last agreed on. */
  agreed: Library;
  memory: Memory;
  /** As they were before the server deleted them. */
  deleted: Pick<Library, 'episodes' | 'bookmarks'>;
  versions: { queue?: string; preferences?: string };
}

/** Brings our knowledge of the server's library up to date. */
export async function pull(connection: Connection, memory: Memory): Promise<Pulled> {
  const pulledAt = Date.now();
  const remote = new RemoteReader(connection);
  const hasLostData = await remote.hasLostData(memory);
  const since = !hasLostData && pulledAt - memory.pulledAt < DELETIONS_LAST ? memory.syncedAt : {};
  // Episodes come first, so that each one's show is among the subscriptions read after it.
  const episodes = await remote.list('episodes', since.episodes);
  const subscriptions = await remote.list('subscriptions', since.subscriptions);
  const bookmarks = await remote.list('bookmarks', since.bookmarks);
  const [queue, preferences] = [await remote.queue(), await remote.preferences()];
  const fresh = {
    subscriptions: subscriptions.entries,
    episodes: episodes.entries,
    bookmarks: bookmarks.entries,
  };

  // That a server was wiped, replaced or restored is no reason to delete anything here.
  const isEmpty = countOf(fresh) === 0 && !subscriptions.deletions && !episodes.deletions;
  const agreed = hasLostData || isEmpty ? emptyLibrary() : memory.known;
  const deleted = {
    episodes: deletedEpisodes(agreed, episodes.deletions ?? []),
    bookmarks: deletedBookmarks(agreed.bookmarks, bookmarks),
  };
  const gone = new Set<object>([...deleted.episodes, ...deleted.bookmarks]);
  const kept = {
    subscriptions: withUnsubscribed(agreed.subscriptions, subscriptions, pulledAt),
    // An episode that is missing from a whole list may only have been pruned, and is sent again.
    episodes: episodes.deletions ? agreed.episodes.filter((episode) => !gone.has(episode)) : [],
    bookmarks: agreed.bookmarks.filter((bookmark) => !gone.has(bookmark)),
    queue: queue.value,
    preferences: preferences.value,
  };
  const known = withEntries(kept, memory.history ? fresh : withoutHistory(fresh));
  const syncedAt = {
    subscriptions: subscriptions.syncedAt,
    episodes: episodes.syncedAt,
    bookmarks: bookmarks.syncedAt,
  };
  return {
    agreed,
    memory: { ...memory, known, syncedAt, pulledAt },
    deleted,
    versions: { queue: queue.version, preferences: preferences.version },
  };
}

/** A show that the server has dropped keeps its history here. */
function withUnsubscribed(
  known: Subscription[],
  { entries, deletions }: Listing<Subscription[]>,
  now: number,
): Subscription[] {
  const isListed = showFinder(entries);
  const isDeleted = showFinder(deletions?.map(asShowRef) ?? []);
  return known.map((show) => {
    if (show.unsubscribedAt || isListed(show) || (deletions && !isDeleted(show))) return show;
    // Only just after what we knew, so that any later change on a device still wins.
    return { ...show, unsubscribedAt: formatInstant(now), updatedAt: formatInstant(changedAt(show) + 1) };
  });
}

function deletedEpisodes({ episodes, subscriptions }: Library, deletions: JsonObject[]): EpisodeState[] {
  if (deletions.length === 0) return [];
  const findShow = showFinder(subscriptions);
  const names = ['episodeStateId', 'guid', 'enclosureUrl'] as const;
  const byName = new Map<string, EpisodeState[]>();
  for (const episode of episodes)
    for (const name of names) if (episode[name]) addTo(byName, `${name} ${episode[name]}`, episode);
  return deletions.flatMap((ref) => {
    const show = ref.subscriptionRef && findShow(asShowRef(Object(ref.subscriptionRef)));
    const named = new Set(names.flatMap((name) => byName.get(`${name} ${ref[name]}`) ?? []));
    const meant = [...named].filter(({ subscriptionRef }) => !show || findShow(subscriptionRef) === show);
    // Shows may use the same guids, and history is not deleted on a guess.
    return meant.length === 1 ? meant : [];
  });
}

function deletedBookmarks(known: Bookmark[], { entries, deletions }: Listing<Bookmark[]>): Bookmark[] {
  const unlisted = bookmarksMissingFrom(entries, known);
  const ids = deletions && new Set(deletions.map(({ bookmarkId }) => bookmarkId));
  return ids ? unlisted.filter(({ bookmarkId }) => ids.has(bookmarkId)) : unlisted;
}

function asShowRef({ podcastGuid, feedUrl, platformRefs }: JsonObject): ShowRef {
  const isText = (value: unknown): value is string => typeof value === 'string';
  return {
    // A bare reference is given as both.
    podcastGuid: isText(podcastGuid) && !podcastGuid.includes('://') ? podcastGuid : undefined,
    feedUrl: isText(feedUrl) ? feedUrl : undefined,
    platformRefs: Array.isArray(platformRefs) ? platformRefs.filter(isText) : undefined,
  };
}
