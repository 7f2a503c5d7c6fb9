import type { ListenerEntry, Records } from '@open-membership/store';
import { emptyDocument } from '../../document/empty.ts';
import { withoutEvents } from '../../document/events.ts';
import { mergePortcast } from '../../merge/merge.ts';
import type { Bookmark, EpisodeState, PortcastDocument, Subscription } from '../../public/document.ts';
import { saveBookmarks } from './bookmarks.ts';
import type { Change } from './change.ts';
import { entityOf } from './entries.ts';
import { saveShowsAndEpisodes } from './episodes.ts';
import type { Precondition } from './precondition.ts';
import { readSection, saveSection } from './sections.ts';
import { inFinderOrder } from './shows.ts';

type Parts = Partial<PortcastDocument>;

/** Answers how many entities it changed. */
export async function importDocument(
  change: Change,
  document: Parts,
  precondition: Precondition,
): Promise<{ subscriptions: number; episodes: number; bookmarks: number }> {
  const { subscriptions = [], episodes = [], bookmarks = [], queue, preferences, ...rest } = document;
  const { records, listener } = change;
  const changed = {
    ...(await saveShowsAndEpisodes(change, subscriptions, episodes, precondition)),
    bookmarks: await saveBookmarks(change, bookmarks, precondition),
  };
  if (queue) await saveSection(change, 'queue', queue, precondition);
  if (preferences) {
    const { value } = await readSection(records, listener.id, 'preferences');
    const merged = overlaid({ preferences: value }, { preferences });
    await saveSection(change, 'preferences', merged.preferences ?? {}, precondition);
  }
  const { value: earlier } = await readSection(records, listener.id, 'rest');
  await saveSection(change, 'rest', overlaid(earlier, rest), undefined);
  return changed;
}

/** All that a listener has synced. Give it to `writePortcast` for a file. */
export async function exportListenerData(
  records: Records,
  listenerId: string,
  { withEvents }: { withEvents: boolean },
): Promise<PortcastDocument> {
  const entries = await records.listenerEntries.all(listenerId);
  const of = <Entity>(kind: ListenerEntry['kind']): Entity[] =>
    entries
      .filter((entry) => entry.kind === kind && (entry.state === 'present' || entry.state === 'assumed'))
      .map(entityOf<Entity>);
  const episodes = of<EpisodeState>('episodes');
  return {
    ...emptyDocument(Date.now()),
    ...(await readSection(records, listenerId, 'rest')).value,
    subscriptions: inFinderOrder(of<Subscription>('subscriptions')),
    episodes: withEvents ? episodes : episodes.map(withoutEvents),
    queue: (await readSection(records, listenerId, 'queue')).value,
    bookmarks: of<Bookmark>('bookmarks'),
    preferences: (await readSection(records, listenerId, 'preferences')).value,
  };
}

/** Leaves nothing of the listener, their webhooks included. Call it with the records of a transaction. */
export function deleteListenerData({ listeners }: Records, listenerId: string): Promise<void> {
  return listeners.delete(listenerId);
}

/** For a listener who may go on syncing: only the time stays, by which their other devices learn of it. */
export async function erase({ records, listener, stamp }: Change): Promise<void> {
  await deleteListenerData(records, listener.id);
  Object.assign(listener, await records.listeners.hold(listener.id), { stamp, erasedAt: stamp });
}

/** Merges them as two files, of which the upload is the later. */
function overlaid(stored: Parts, uploaded: Parts): Parts {
  const { portcast, generatedAt, generator, subscriptions, episodes, ...merged } = mergePortcast([
    { ...stored, ...emptyDocument(0) },
    { ...uploaded, ...emptyDocument(1) },
  ]);
  return merged;
}
