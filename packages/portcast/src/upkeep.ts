import type { Store } from '@open-membership/store';
import { Changes } from './api/library/change.ts';
import { deleteListenerData, erase, exportListenerData, importDocument } from './api/library/documents.ts';
import type { QueueItem } from './public/document.ts';

// What a server does to a listener's data outside the API. No quota stands in the way of either.

/** As `DELETE /data` does, so that their devices learn of it. */
export function eraseListener(store: Store, listenerId: string): Promise<void> {
  return new Changes(store, Infinity).make(listenerId, erase);
}

/** For two listeners who turn out to be one person. Nothing is left of the former. */
export function absorbListener(store: Store, listenerId: string, formerId: string): Promise<void> {
  return new Changes(store, Infinity).make(listenerId, async (change) => {
    const { records } = change;
    // Another request may have been first.
    if (!(await records.listeners.get(formerId))) return;
    const own = await exportListenerData(records, listenerId, { withEvents: false });
    const former = await exportListenerData(records, formerId, { withEvents: true });
    const queue = former.queue?.length ? oneAfterTheOther(own.queue ?? [], former.queue) : undefined;
    await importDocument(change, { ...former, queue }, undefined);
    await deleteListenerData(records, formerId);
  });
}

function oneAfterTheOther(first: QueueItem[], second: QueueItem[]): QueueItem[] {
  const nameOf = ({ episodeRef }: QueueItem): unknown =>
    episodeRef.guid ?? episodeRef.enclosureUrl ?? episodeRef.platformRefs?.[0];
  const queued = new Set(first.map(nameOf));
  const end = first.reduce((last, { position }) => Math.max(last, position), 0);
  const more = second.filter((item) => !queued.has(nameOf(item))).sort((a, b) => a.position - b.position);
  return [...first, ...more.map((item, index) => ({ ...item, position: end + 1 + index }))];
}
