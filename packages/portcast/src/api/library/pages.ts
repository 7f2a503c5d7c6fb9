import type { Instant } from '@open-membership/core';
import type { EntryPosition, Listener, ListenerEntry, Records } from '@open-membership/store';
import { ApiError, START_AFRESH } from '../errors.ts';
import { MEGABYTE } from '../settings.ts';

/** A page ends with the entry that takes it past this many characters. */
const FULL_PAGE = 4 * MEGABYTE;

export interface Cursor extends EntryPosition {
  /** The client must hear of every deletion after this: its `since`, or else the stamp at its first page. */
  knownUpTo: Instant;
}

export interface PageWish {
  since?: Instant;
  cursor?: Cursor;
  limit: number;
}

export interface Page {
  entries: ListenerEntry[];
  /** Every change that we received up to this is on this page or an earlier one. */
  syncedAt: Instant;
  next?: Cursor;
}

/**
 * Pages go by when we received a change. Each listener's stamps are committed in rising order, so nothing can
 * later appear behind a position that a client has passed.
 */
export async function readPage(
  { listeners, listenerEntries }: Records,
  listenerId: string,
  kind: ListenerEntry['kind'],
  { since, cursor, limit }: PageWish,
): Promise<Page> {
  const upTo = (await listeners.get(listenerId))?.stamp ?? 0;
  const after = cursor ?? (since === undefined ? { stamp: 0, id: 0 } : { stamp: since + 1, id: 0 });
  const found = await listenerEntries.received(listenerId, kind, { after, upTo, limit: limit + 1 });
  // Only now, since a deletion may have been forgotten while we read.
  const knownUpTo = cursor?.knownUpTo ?? since;
  if (knownUpTo !== undefined) refuseIfIncomplete(await listeners.get(listenerId), kind, knownUpTo);

  const entries = fitting(found.slice(0, limit));
  const [last, following] = [entries.at(-1), found[entries.length]];
  if (!last || !following) return { entries, syncedAt: upTo };
  const next = { stamp: last.stamp, id: last.id, knownUpTo: knownUpTo ?? upTo };
  return { entries, syncedAt: following.stamp - 1, next };
}

function refuseIfIncomplete(
  listener: Listener | undefined,
  kind: ListenerEntry['kind'],
  since: Instant,
): void {
  const advice = 'Ask again without since and cursor.';
  if (!listener) return;
  if (since < listener.erasedAt)
    throw new ApiError(START_AFRESH, `The listener has deleted all their data since then. ${advice}`);
  if (kind === 'bookmarks' && since < listener.forgottenUpTo)
    throw new ApiError(
      START_AFRESH,
      `Deletions are listed for 30 days, and some since then are older. ${advice}`,
    );
}

function fitting(entries: ListenerEntry[]): ListenerEntry[] {
  let size = 0;
  return entries.filter(({ body }) => {
    const hasRoom = size < FULL_PAGE;
    size += body.length;
    return hasRoom;
  });
}
