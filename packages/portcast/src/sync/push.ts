import { toPublishedShape } from '../document/published-shape.ts';
import { showFinder } from '../merge/matching.ts';
import type { Bookmark, EpisodeState, Subscription } from '../public/document.ts';
import type { Connection } from './connection.ts';
import { requireSuccess } from './exchange.ts';
import { bookmarksMissingFrom, countOf, differing, isSame, withEntries, withoutHistory } from './library.ts';
import type { Library, List } from './memory.ts';
import type { Pulled } from './pull.ts';
import { RemoteReader } from './read-remote.ts';
import type { Reconciled } from './reconcile.ts';

const EPISODES_AT_ONCE = 500;

export interface Pushed {
  /** The server's library, with what it took. */
  known: Library;
  sentTo: List | undefined;
  sent: number;
  unsent: string[];
  /** Bookmarks that another device deleted after they were last changed here. */
  outdated: Bookmark[];
}

/** Sends what the server lacks. A 412 is thrown, and means that another device wrote first. */
export async function push(
  connection: Connection,
  { library, deletedHere }: Reconciled,
  { memory, versions }: Pulled,
): Promise<Pushed> {
  const unsent = new Set<string>();
  function writable<Change>(section: keyof Library, changes: Change[]): Change[] {
    if (changes.length === 0 || connection.can(`${section}.write`)) return changes;
    unsent.add(section);
    return [];
  }

  const changed = differing(memory.history ? library : withoutHistory(library), memory.known);
  const subscriptions = writable('subscriptions', changed.subscriptions);
  const episodes = writable('episodes', changed.episodes);
  const bookmarks = writable('bookmarks', changed.bookmarks);
  const deletions = writable('bookmarks', deletedHere);
  const sections = (['queue', 'preferences'] as const).flatMap((name) =>
    writable(name, isSame(library[name], memory.known[name]) ? [] : [name]),
  );

  await sendSubscriptions(connection, subscriptions, memory.known.subscriptions);
  await sendEpisodes(connection, episodes);
  const refused = await sendBookmarks(connection, bookmarks, deletions);
  const outdated = await listedAsDeleted(connection, refused, memory.syncedAt.bookmarks);
  if (outdated.length < refused.length) unsent.add('bookmarks');
  for (const name of sections) {
    const body = name === 'queue' ? { queue: library.queue } : library.preferences;
    requireSuccess(await connection.ask('PUT', name, { body, ifMatch: versions[name] }));
  }

  const taken = { subscriptions, episodes, bookmarks: bookmarksMissingFrom(refused, bookmarks) };
  const rest = {
    ...memory.known,
    bookmarks: bookmarksMissingFrom(deletions, memory.known.bookmarks),
    ...Object.fromEntries(sections.map((name) => [name, library[name]])),
  };
  return {
    known: withEntries(rest, taken),
    sentTo: (['episodes', 'subscriptions', 'bookmarks'] as const).find((name) => taken[name].length > 0),
    sent: countOf(taken) + deletions.length + sections.length,
    unsent: [...unsent],
    outdated,
  };
}

async function sendSubscriptions(
  connection: Connection,
  changed: Subscription[],
  known: Subscription[],
): Promise<void> {
  const findKnown = showFinder(known);
  for (const body of toPublishedShape({ subscriptions: changed }).subscriptions) {
    const ref = body.podcastGuid ?? body.feedUrl;
    const ifMatch = findKnown(body)?.updatedAt;
    // A show that is known by `platformRefs` alone has no path.
    const reply = await (ref === undefined
      ? connection.ask('POST', 'import', { body: { subscriptions: [body] } })
      : connection.ask('PUT', `subscriptions/${encodeURIComponent(ref)}`, { body, ifMatch }));
    requireSuccess(reply);
  }
}

async function sendEpisodes(connection: Connection, changed: EpisodeState[]): Promise<void> {
  let atOnce = EPISODES_AT_ONCE;
  for (let start = 0; start < changed.length; ) {
    const episodes = changed.slice(start, start + atOnce);
    const reply = await connection.ask('POST', 'episodes', { body: toPublishedShape({ episodes }) });
    if (reply.status === 413 && episodes.length > 1) atOnce = Math.ceil(episodes.length / 2);
    else {
      requireSuccess(reply);
      start += episodes.length;
    }
  }
}

/** Gives those that the server refused as a conflict. */
async function sendBookmarks(
  connection: Connection,
  changed: Bookmark[],
  deleted: Bookmark[],
): Promise<Bookmark[]> {
  const refused: Bookmark[] = [];
  for (const body of changed) {
    const reply = await connection.ask('POST', 'bookmarks', { body });
    if (reply.status === 409) refused.push(body);
    else requireSuccess(reply);
  }
  for (const { bookmarkId, updatedAt, createdAt } of deleted) {
    const path = `bookmarks/${encodeURIComponent(bookmarkId)}`;
    const reply = await connection.ask('DELETE', path, { ifMatch: updatedAt ?? createdAt });
    if (reply.status !== 404) requireSuccess(reply);
  }
  return refused;
}

/** The draft does not say what a conflict is, so it alone deletes nothing. */
async function listedAsDeleted(
  connection: Connection,
  refused: Bookmark[],
  since: string | undefined,
): Promise<Bookmark[]> {
  if (refused.length === 0 || since === undefined) return [];
  const { deletions = [] } = await new RemoteReader(connection).list('bookmarks', since);
  const ids = new Set(deletions.map(({ bookmarkId }) => bookmarkId));
  return refused.filter(({ bookmarkId }) => ids.has(bookmarkId));
}
