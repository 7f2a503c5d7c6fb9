import { formatInstant } from '@open-membership/core';
import { withoutCredentials } from '../document/credentials.ts';
import { judge } from '../document/judge.ts';
import { fromPublishedShape } from '../document/published-shape.ts';
import { DOCUMENT } from '../document/shapes.ts';
import type { PortcastDocument } from '../public/document.ts';
import { SyncError, type SyncOptions, type SyncResult } from '../public/sync.ts';
import { type Connection, connect } from './connection.ts';
import { serverUrl } from './discovery.ts';
import { bookmarksMissingFrom, countOf, differing, isSame } from './library.ts';
import { emptyLibrary, type Library, type Memory, recall } from './memory.ts';
import { pull } from './pull.ts';
import { push } from './push.ts';
import { reconcile } from './reconcile.ts';

const MOST_ATTEMPTS = 8;

/** Makes a document and a PortCast server agree. The owner and the document's own extensions stay here. */
export async function syncPortcast(options: SyncOptions): Promise<SyncResult> {
  const document = withoutCredentials(fromPublishedShape(judge(DOCUMENT, options.document)));
  const server = serverUrl(options.server);
  const connection = await connect({ ...options, server });
  const memory = recall(options.memory, server, options.history === true && connection.can('events'));
  for (let attempt = 1; ; attempt++) {
    try {
      return await syncOnce(connection, document, memory);
    } catch (error) {
      const wasOvertaken = error instanceof SyncError && error.status === 412;
      if (!wasOvertaken || attempt === MOST_ATTEMPTS) throw error;
    }
  }
}

async function syncOnce(
  connection: Connection,
  document: PortcastDocument,
  before: Memory,
): Promise<SyncResult> {
  const pulled = await pull(connection, before);
  const reconciled = reconcile(document, pulled);
  const { known, sentTo, sent, unsent, outdated } = await push(connection, reconciled, pulled);
  const library = {
    ...reconciled.library,
    bookmarks: bookmarksMissingFrom(outdated, reconciled.library.bookmarks),
  };
  const memory: Memory = { ...pulled.memory, known, sentTo };
  const received = countChanges({ ...emptyLibrary(), ...document }, library);
  const generatedAt = received > 0 ? formatInstant(Date.now()) : document.generatedAt;
  return { document: { ...document, ...library, generatedAt }, memory, received, sent, unsent };
}

function countChanges(before: Library, after: Library): number {
  const sections = (['queue', 'preferences'] as const).filter((name) => !isSame(before[name], after[name]));
  const removed =
    bookmarksMissingFrom(after.bookmarks, before.bookmarks).length +
    Math.max(0, before.episodes.length - after.episodes.length);
  return countOf(differing(after, before)) + removed + sections.length;
}
