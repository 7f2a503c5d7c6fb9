import { hash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { ListenerEntry } from '@open-membership/store';
import type { Identity } from '../../merge/identity.ts';
import type { Change } from './change.ts';

/** One version of an entity: a stored one, or without `entry` one that a client has just sent. */
export interface Version<Entity> {
  entity: Entity;
  entry?: ListenerEntry;
}

export function entityOf<Entity>({ body }: ListenerEntry): Entity {
  return JSON.parse(body) as Entity;
}

export function storedVersion<Entity>(entry: ListenerEntry): Required<Version<Entity>> {
  return { entity: entityOf(entry), entry };
}

/** Digests, since a guid may be longer than an index allows. They are stored, so their recipe never changes. */
export function namesOf(scope: string, { guid, aliases }: Identity): string[] {
  const texts = [
    ...(guid === undefined ? [] : [`guid ${guid}`]),
    ...aliases.map((alias) => `alias ${alias}`),
  ];
  return [...new Set(texts)].map((text) => `${scope}:${hash('sha256', text, 'base64url').slice(0, 16)}`);
}

/** The entries that have one of the names, and those that share a name with these in turn. */
export async function entriesLinkedTo(
  find: (names: string[]) => Promise<ListenerEntry[]>,
  names: string[],
): Promise<ListenerEntry[]> {
  const asked = new Set<string>();
  const found = new Map<number, ListenerEntry>();
  for (let next = names; next.length > 0; ) {
    for (const name of next) asked.add(name);
    const entries = await find(next);
    for (const entry of entries) found.set(entry.id, entry);
    next = entries.flatMap((entry) => entry.names.split(' ')).filter((name) => !asked.has(name));
  }
  return [...found.values()];
}

/** Gathers the entries that a change writes, so that they reach the database in a few statements. */
export class Rewrites {
  readonly #change: Change;
  readonly #before: ListenerEntry[][] = [];
  readonly #after: ListenerEntry[] = [];

  constructor(change: Change) {
    this.#change = change;
  }

  /** Puts one entity in the place of its stored versions. What is stored already keeps its stamp. */
  put(
    versions: Version<unknown>[],
    entity: unknown,
    { names, ...place }: Pick<ListenerEntry, 'kind' | 'state' | 'showId'> & { names: string[] },
  ): { id: number; hasChanged: boolean } {
    const stored = versions.filter(
      (version): version is Required<Version<unknown>> => version.entry !== undefined,
    );
    const [first] = stored;
    const isInPlace = first?.entry.state === place.state && first.entry.showId === place.showId;
    if (isInPlace && stored.length === 1 && isDeepStrictEqual(first.entity, entity))
      return { id: first.entry.id, hasChanged: false };

    const id = first?.entry.id ?? this.#change.newEntryId();
    const { stamp } = this.#change;
    this.#before.push(stored.map(({ entry }) => entry));
    this.#after.push({ id, ...place, stamp, names: names.join(' '), body: JSON.stringify(entity) });
    return { id, hasChanged: true };
  }

  /** Answers how many were written. */
  async save(): Promise<number> {
    await this.#change.replaceEntries(this.#before.flat(), this.#after);
    return this.#after.length;
  }
}
