import { DAY, formatInstant, parseInstant } from '@open-membership/core';
import type { ListenerEntry, Records } from '@open-membership/store';
import { changedAt } from '../../merge/history.ts';
import { addTo } from '../../merge/matching.ts';
import { uniteBookmarks } from '../../merge/versions.ts';
import type { Bookmark } from '../../public/document.ts';
import { ApiError } from '../errors.ts';
import type { Change } from './change.ts';
import { entityOf, namesOf, Rewrites, storedVersion } from './entries.ts';
import { checkPrecondition, type Precondition } from './precondition.ts';

const DELETIONS_LISTED_FOR = 30 * DAY;

/** Once forgotten it has no id. It stays under its digest, to keep out the copy of a device that was long away. */
export interface Tombstone {
  bookmarkId?: string;
  deletedAt: string;
}

/** Answers how many changed. One that was deleted comes back only if it was edited after that. */
export async function saveBookmarks(
  change: Change,
  bookmarks: Bookmark[],
  precondition: Precondition,
): Promise<number> {
  const byName = new Map<string, Bookmark[]>();
  for (const bookmark of bookmarks) addTo(byName, nameOf(bookmark.bookmarkId), bookmark);
  const entries = new Map(
    (await change.entriesNamed([...byName.keys()])).map((entry) => [entry.names, entry]),
  );

  const rewrites = new Rewrites(change);
  const reminders: ListenerEntry[] = [];
  const tombstones: ListenerEntry[] = [];
  for (const [name, sent] of byName) {
    const entry = entries.get(name);
    const before = entry?.state === 'present' ? [entityOf<Bookmark>(entry)] : [];
    const bookmark = uniteBookmarks([...before, ...sent]);
    const { bookmarkId } = bookmark;
    checkPrecondition(precondition, before, { bookmarkId });
    const deletedAt = entry && entry.state !== 'present' ? entityOf<Tombstone>(entry).deletedAt : undefined;
    if (entry && deletedAt && changedAt(bookmark) <= (parseInstant(deletedAt) ?? 0)) {
      // Its sender has missed the deletion, so that is listed anew.
      tombstones.push(entry);
      reminders.push(deleted(change, entry, { bookmarkId, deletedAt }));
    } else {
      const place = { kind: 'bookmarks', state: 'present', showId: null } as const;
      rewrites.put(entry ? [storedVersion(entry)] : [], bookmark, { ...place, names: [name] });
    }
  }
  await change.replaceEntries(tombstones, reminders);
  const written = await rewrites.save();
  if (written > 0) change.news.add('bookmark.updated');
  return written;
}

export async function findBookmark(change: Change, bookmarkId: string): Promise<ListenerEntry | undefined> {
  return (await change.entriesNamed([nameOf(bookmarkId)])).find(({ state }) => state === 'present');
}

export async function deleteBookmark(
  change: Change,
  bookmarkId: string,
  precondition: Precondition,
): Promise<void> {
  const entry = await findBookmark(change, bookmarkId);
  if (!entry) throw new ApiError('not_found', 'There is no such bookmark.', { ref: { bookmarkId } });
  const bookmark = entityOf<Bookmark>(entry);
  checkPrecondition(precondition, [bookmark], { bookmarkId });
  // Its device's clock may run ahead of ours.
  const deletedAt = formatInstant(Math.max(Date.now(), changedAt(bookmark)));
  await change.replaceEntries([entry], [deleted(change, entry, { bookmarkId, deletedAt })]);
  change.news.add('bookmark.removed');
}

export function expiredTombstones(
  { listenerEntries }: Records,
  listenerId: string,
): Promise<ListenerEntry[]> {
  return listenerEntries.bookmarksDeletedBefore(listenerId, Date.now() - DELETIONS_LISTED_FOR);
}

export async function forgetExpiredTombstones(change: Change): Promise<void> {
  const { records, listener } = change;
  const expired = await expiredTombstones(records, listener.id);
  const forgotten = expired.map((entry): ListenerEntry => {
    listener.forgottenUpTo = Math.max(listener.forgottenUpTo, entry.stamp);
    const { deletedAt } = entityOf<Tombstone>(entry);
    return { ...entry, state: 'forgotten', body: JSON.stringify({ deletedAt }) };
  });
  await change.replaceEntries(expired, forgotten);
}

function deleted({ stamp }: Change, entry: ListenerEntry, tombstone: Tombstone): ListenerEntry {
  return { ...entry, state: 'deleted', stamp, body: JSON.stringify(tombstone) };
}

function nameOf(bookmarkId: string): string {
  return namesOf('b', { guid: bookmarkId, aliases: [] }).join();
}
