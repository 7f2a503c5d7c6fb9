import { canonicalJson } from '@open-membership/core';
import { showFinder } from '../merge/matching.ts';
import { mergePortcast } from '../merge/merge.ts';
import type { Bookmark, EpisodeState, PortcastDocument, Preferences } from '../public/document.ts';
import { bookmarksMissingFrom, notAmong, withoutItsEvents } from './library.ts';
import type { Library } from './memory.ts';
import type { Pulled } from './pull.ts';
import { mergeQueues, mergeSettings } from './three-way.ts';

export interface Reconciled {
  /** What this device and the server should both have. */
  library: Library;
  deletedHere: Bookmark[];
}

/** A section that the document leaves out says nothing, since its app may not have it. An empty one does. */
export function reconcile(document: PortcastDocument, { agreed, memory, deleted }: Pulled): Reconciled {
  const { known, history } = memory;
  // A deletion holds only against a bookmark that the other side has not edited.
  const absentHere = bookmarksMissingFrom(document.bookmarks ?? agreed.bookmarks, known.bookmarks);
  const deletedHere = notAmong(absentHere, notAmong(absentHere, agreed.bookmarks));
  const deletedThere = new Set(deleted.episodes.map(canonicalJson));
  const isKept = (episode: EpisodeState): boolean =>
    deletedThere.size === 0 ||
    !deletedThere.has(canonicalJson(history ? episode : withoutItsEvents(episode)));

  const { portcast, generatedAt, generator } = document;
  const envelope = { portcast, generatedAt, generator };
  const merged = mergePortcast([
    {
      ...envelope,
      subscriptions: document.subscriptions,
      episodes: document.episodes.filter(isKept),
      bookmarks: notAmong(document.bookmarks ?? [], deleted.bookmarks),
    },
    {
      ...envelope,
      subscriptions: known.subscriptions,
      episodes: known.episodes,
      bookmarks: bookmarksMissingFrom(deletedHere, known.bookmarks),
    },
  ]);

  const findShow = showFinder(merged.subscriptions);
  const { queue = agreed.queue, preferences = agreed.preferences } = document;
  const library = {
    subscriptions: merged.subscriptions,
    // A file cannot hold an episode without its show. It comes with a later sync, once the show has.
    episodes: merged.episodes.filter(({ subscriptionRef }) => findShow(subscriptionRef)),
    bookmarks: merged.bookmarks ?? [],
    queue: mergeQueues(agreed.queue, queue, known.queue),
    preferences: mergeSettings(agreed.preferences, preferences, known.preferences) as Preferences,
  };
  return { library, deletedHere };
}
