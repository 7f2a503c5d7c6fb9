import { formatInstant, isJsonObject, type JsonObject, parseInstant, SECOND } from '@open-membership/core';
import { z } from 'zod';
import { withoutCredentials } from '../document/credentials.ts';
import { fromPublishedShape } from '../document/published-shape.ts';
import { BOOKMARK, DOCUMENT, EPISODE, PREFERENCES, QUEUE, SUBSCRIPTION } from '../document/shapes.ts';
import type { PortcastDocument } from '../public/document.ts';
import { SyncError } from '../public/sync.ts';
import type { Connection } from './connection.ts';
import { contentOf } from './exchange.ts';
import type { Library, List, Memory } from './memory.ts';

const MOST_PAGES = 10_000;
const ENTRY = { subscriptions: SUBSCRIPTION, episodes: EPISODE, bookmarks: BOOKMARK };
const END_OF_PAGE = z.looseObject({
  deletions: z.array(z.union([z.string(), z.record(z.string(), z.unknown())])).nullish(),
  syncedAt: z.string().nullish(),
  nextCursor: z.string().nullish(),
});

export interface Listing<Entries> {
  entries: Entries;
  /** References to what was deleted. Undefined where `entries` is all that there is. */
  deletions?: JsonObject[];
  syncedAt?: string;
}

export interface Versioned<Value> {
  value: Value;
  /** For If-Match. */
  version?: string;
}

/** Reads each section from its own endpoint, and from the export where the server has none (§12.11). */
export class RemoteReader {
  readonly #connection: Connection;
  #exported: Promise<PortcastDocument> | undefined;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async list<Name extends List>(name: Name, since: string | undefined): Promise<Listing<Library[Name]>> {
    if (!this.#connection.can(`${name}.read`))
      return { entries: ((await this.#export())[name] ?? []) as Library[Name] };
    try {
      return await this.#pages(name, this.#connection.can('deltas') ? since : undefined);
    } catch (error) {
      // The server no longer knows all that was deleted since then.
      if (error instanceof SyncError && error.status === 410) return this.#pages(name, undefined);
      throw error;
    }
  }

  /** Whether the data was erased, or put back to a time before our last sync. Only a delta can tell. */
  async hasLostData({ syncedAt, sentTo }: Memory): Promise<boolean> {
    const name = sentTo ?? 'subscriptions';
    const since = syncedAt[name];
    if (since === undefined || !this.#connection.can('deltas') || !this.#connection.can(`${name}.read`))
      return false;
    const reply = await this.#connection.ask('GET', `${name}?${new URLSearchParams({ since, limit: '1' })}`);
    // A server may refuse a `since` for its age alone.
    if (reply.status === 400) return false;
    if (reply.status === 410) return true;
    const page = contentOf(reply, pageShape(name));
    const [then, now] = [parseInstant(since), parseInstant(page.syncedAt ?? '')];
    if (then === undefined || now === undefined || (page[name] as unknown[]).length > 0) return false;
    return now < then || (now === then && sentTo !== undefined && !page.deletions?.length);
  }

  async queue(): Promise<Versioned<Library['queue']>> {
    if (!this.#connection.can('queue.read')) return { value: (await this.#export()).queue ?? [] };
    const reply = await this.#connection.ask('GET', 'queue');
    const { queue } = contentOf(reply, z.looseObject({ queue: QUEUE }));
    return { value: withoutCredentials(queue), version: reply.headers.get('etag') ?? undefined };
  }

  async preferences(): Promise<Versioned<Library['preferences']>> {
    if (!this.#connection.can('preferences.read')) return { value: (await this.#export()).preferences ?? {} };
    const reply = await this.#connection.ask('GET', 'preferences');
    return {
      value: withoutCredentials(contentOf(reply, PREFERENCES)),
      version: reply.headers.get('etag') ?? undefined,
    };
  }

  #export(): Promise<PortcastDocument> {
    this.#exported ??= this.#connection
      .ask('GET', 'export')
      .then((reply) => withoutCredentials(fromPublishedShape(contentOf(reply, DOCUMENT))));
    return this.#exported;
  }

  async #pages<Name extends List>(name: Name, since: string | undefined): Promise<Listing<Library[Name]>> {
    const shape = pageShape(name);
    const pages: z.infer<typeof shape>[] = [];
    let cursor: string | null | undefined;
    let began: string | null | undefined;
    do {
      const query = new URLSearchParams({ ...(since && { since }), ...(cursor && { cursor }) });
      const reply = await this.#connection.ask('GET', `${name}?${query}`);
      const page = contentOf(reply, shape);
      if (pages.push(page) > MOST_PAGES || (cursor && cursor === page.nextCursor))
        throw new SyncError(`The server's pages of ${name} never end.`);
      began ??= reply.headers.get('date');
      cursor = page.nextCursor;
    } while (cursor);
    const syncedAt = pages.at(-1)?.syncedAt ?? undefined;
    const found: Partial<PortcastDocument> = { [name]: pages.flatMap((page) => page[name] as unknown[]) };
    return {
      entries: withoutCredentials(fromPublishedShape(found))[name] as Library[Name],
      deletions:
        since === undefined ? undefined : pages.flatMap(({ deletions }) => deletions ?? []).map(asRef),
      syncedAt: pages.length > 1 ? notAfter(began, syncedAt) : syncedAt,
    };
  }
}

function pageShape(name: List): z.ZodType<z.infer<typeof END_OF_PAGE>> {
  return END_OF_PAGE.and(z.looseObject({ [name]: z.array(ENTRY[name]) }));
}

/** A server may put what changes during a listing on a page that was already read, so we go back to its start. */
function notAfter(httpDate: string | null | undefined, syncedAt: string | undefined): string | undefined {
  const began = Date.parse(httpDate ?? '') - SECOND;
  return began < (parseInstant(syncedAt ?? '') ?? 0) ? formatInstant(began) : syncedAt;
}

/** §12.6 gives no shape for these. A bare text may be any of the names that an entry has. */
function asRef(deletion: string | JsonObject): JsonObject {
  if (typeof deletion !== 'string') return isJsonObject(deletion.ref) ? deletion.ref : deletion;
  const names = ['podcastGuid', 'feedUrl', 'guid', 'enclosureUrl', 'bookmarkId'];
  return Object.fromEntries(names.map((name) => [name, deletion]));
}
