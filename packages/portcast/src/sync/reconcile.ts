import { canonicalJson } from '@open-membership/core';
import { withoutEvents } from '../document/events.ts';
import { showFinder } from '../merge/matching.ts';
import { mergePortcast } from '../merge/merge.ts';
import type { Bookmark, EpisodeState, PortcastDocument, Preferences } from '../public/document.ts';
import { bookmarksMissingFrom, notAmong } from './library.ts';
import type { Library } from './memory.ts';
import type { Pulled } from './pull.ts';
import { mergeQueues, mergeSettings } from './three-way.ts';

type Section = 'bookmarks' | 'queue' | 'preferences';

export interface Reconciled {
  /** What this device and the server should both have. */
  library: Library;
  deletedHere: Bookmark[];
}

export function reconcile(document: PortcastDocument, { agreed, memory, deleted }: Pulled): Reconciled {
  const { known, history } = memory;
  const { bookmarks, queue, preferences } = sectionsOf(document, agreed);
  // A deletion holds only against a bookmark that the other side has not edited.
  const absentHere = bookmarksMissingFrom(bookmarks, known.bookmarks);
  const deletedHere = notAmong(absentHere, notAmong(absentHere, agreed.bookmarks));
  const deletedThere = new Set(deleted.episodes.map(canonicalJson));
  const isKept = (episode: EpisodeState): boolean =>
    deletedThere.size === 0 || !deletedThere.has(canonicalJson(history ? episode : withoutEvents(episode)));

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

/**
 * The sections in which absence means deletion. One that the document leaves out or calls partial is filled up
 * with what was agreed, since its app may not have the rest.
 */
function sectionsOf(document: PortcastDocument, agreed: Library): Pick<Library, Section> {
  const isPartial = (name: Section): boolean => {
    const levels = document.completeness?.filter(({ section }) => section === name).map(({ level }) => level);
    return !document[name] || (levels?.includes('partial') === true && !levels.includes('full'));
  };
  const { bookmarks = [], queue = [], preferences = {} } = document;
  return {
    bookmarks: isPartial('bookmarks') ? [...agreed.bookmarks, ...bookmarks] : bookmarks,
    queue: isPartial('queue') ? mergeQueues([], queue, agreed.queue) : queue,
    preferences: isPartial('preferences')
      ? (mergeSettings({}, preferences, agreed.preferences) as Preferences)
      : preferences,
  };
}
