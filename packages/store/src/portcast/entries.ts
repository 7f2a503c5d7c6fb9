import type { Instant } from '@open-membership/core';
import { sql } from 'kysely';
import { insertMany } from '../queries/insert-many.ts';
import { Queries } from '../queries/queries.ts';
import type { ListenerEntry } from './schema.ts';

const COLUMNS = ['id', 'kind', 'state', 'showId', 'stamp', 'names', 'body'] as const;
const VALUES_PER_QUERY = 2000;

/** In the order of receipt, an entry that changes moves to the end. */
export type EntryPosition = Pick<ListenerEntry, 'stamp' | 'id'>;

export class ListenerEntries extends Queries {
  /** Those that have any of the names, oldest first. */
  async named(listenerId: string, names: string[]): Promise<ListenerEntry[]> {
    const ids = new Set<number>();
    for (const some of inParts([...new Set(names)].sort())) {
      const rows = await this.database
        .selectFrom('portcastNames')
        .select('entryId')
        .where('listenerId', '=', listenerId)
        .where('name', 'in', some)
        .execute();
      for (const { entryId } of rows) ids.add(entryId);
    }
    const found: ListenerEntry[] = [];
    for (const some of inParts([...ids].sort((a, b) => a - b)))
      found.push(...(await this.#of(listenerId).where('id', 'in', some).orderBy('id').execute()));
    return found;
  }

  /** Oldest first, as they are at one instant. */
  all(listenerId: string): Promise<ListenerEntry[]> {
    return this.#of(listenerId).orderBy('id').execute();
  }

  async episodesOf(listenerId: string, showIds: number[]): Promise<ListenerEntry[]> {
    const found: ListenerEntry[][] = [];
    for (const some of inParts(showIds))
      found.push(await this.#of(listenerId).where('showId', 'in', some).orderBy('id').execute());
    return found.flat();
  }

  /** What is present or was lately deleted, in the order of receipt. */
  received(
    listenerId: string,
    kind: ListenerEntry['kind'],
    { after, upTo, limit }: { after: EntryPosition; upTo: Instant; limit: number },
  ): Promise<ListenerEntry[]> {
    return this.#of(listenerId)
      .where('kind', '=', kind)
      .where(sql<boolean>`(stamp, id) > (${after.stamp}, ${after.id})`)
      .where('stamp', '<=', upTo)
      .where('state', 'in', ['present', 'deleted'])
      .orderBy('stamp')
      .orderBy('id')
      .limit(limit)
      .execute();
  }

  bookmarksDeletedBefore(listenerId: string, stamp: Instant): Promise<ListenerEntry[]> {
    return this.#of(listenerId)
      .where('kind', '=', 'bookmarks')
      .where('stamp', '<', stamp)
      .where('state', '=', 'deleted')
      .execute();
  }

  /** `before` is as it was read. An entry that is only in `before` is removed, and one only in `after` is new. */
  async replace(listenerId: string, before: ListenerEntry[], after: ListenerEntry[]): Promise<void> {
    const [was, is] = [byId(before), byId(after)];
    for (const some of inParts(before.filter(({ id }) => !is.has(id)).map(({ id }) => id))) {
      await this.database
        .deleteFrom('portcastEntries')
        .where('listenerId', '=', listenerId)
        .where('id', 'in', some)
        .execute();
    }
    await insertMany(
      this.database,
      'portcast_entries (listener_id, id, kind, state, show_id, stamp, names, body)',
      after.map((entry) => [listenerId, ...COLUMNS.map((column) => entry[column])]),
      `on conflict (listener_id, id) do update set state = excluded.state, show_id = excluded.show_id,
       stamp = excluded.stamp, names = excluded.names, body = excluded.body`,
    );
    for (const some of inParts(namesOnlyIn(before, is))) await this.#removeNames(listenerId, some);
    await insertMany(
      this.database,
      'portcast_names (listener_id, name, entry_id)',
      namesOnlyIn(after, was).map(({ name, id }) => [listenerId, name, id]),
    );
  }

  async #removeNames(listenerId: string, pairs: { name: string; id: number }[]): Promise<void> {
    const [names, spelled] = [pairs.map(({ name }) => name), pairs.map(({ name, id }) => `${name} ${id}`)];
    await this.database
      .deleteFrom('portcastNames')
      .where('listenerId', '=', listenerId)
      .where('name', 'in', names)
      .where(sql<string>`name || ' ' || entry_id`, 'in', spelled)
      .execute();
  }

  #of(listenerId: string) {
    return this.database.selectFrom('portcastEntries').select(COLUMNS).where('listenerId', '=', listenerId);
  }
}

function byId(entries: ListenerEntry[]): Map<number, ListenerEntry> {
  return new Map(entries.map((entry) => [entry.id, entry]));
}

/** Sorted, since an index is filled much faster in its own order. */
function namesOnlyIn(
  entries: ListenerEntry[],
  others: Map<number, ListenerEntry>,
): { name: string; id: number }[] {
  return entries
    .flatMap(({ id, names }) => {
      const shared = new Set(others.get(id)?.names.split(' '));
      return names.split(' ').flatMap((name) => (shared.has(name) ? [] : [{ name, id }]));
    })
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

function* inParts<Value>(values: Value[]): Iterable<Value[]> {
  for (let start = 0; start < values.length; start += VALUES_PER_QUERY)
    yield values.slice(start, start + VALUES_PER_QUERY);
}
