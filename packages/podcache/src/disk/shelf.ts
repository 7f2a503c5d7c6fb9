import { randomBytes } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, type Instant, type Log, messageOf } from '@open-membership/core';
import { nameFor, removeAllBut } from './folder.ts';
import { type Entry, type Index, indexShape } from './records.ts';

/** A file on disk, whole or still arriving. */
export interface Slot {
  id: string;
  bytes: number;
  /** Aborted when the file is deleted, which ends its download and every answer that is sending it. */
  life: AbortController;
}

/**
 * One feed's folder: its files, and the index that describes them. Every change is synchronous, so that no
 * request or download sees half of one.
 */
export class Shelf {
  readonly feedUrl: string;
  readonly folder: string;
  readonly slots = new Map<Entry, Slot>();
  /** Newest first. */
  entries: Entry[];
  readAt: Instant;
  /** Whether the feed has been asked since we started. It may have forbidden caching while we were away. */
  wasAsked = false;
  readonly #log: Log;

  constructor(parent: string, feedUrl: string, log: Log) {
    this.feedUrl = feedUrl;
    this.folder = join(parent, nameFor(feedUrl));
    this.#log = log;
    mkdirSync(this.folder, { recursive: true });
    ({ entries: this.entries, readAt: this.readAt } = this.#readIndex());
    for (const entry of this.entries) {
      const { copy } = entry;
      if (copy && statSync(join(this.folder, copy.id), { throwIfNoEntry: false })?.size === copy.size) {
        this.slots.set(entry, { id: copy.id, bytes: copy.size, life: newLife() });
      } else {
        entry.copy = undefined;
      }
    }
    removeAllBut(
      this.folder,
      [...this.slots.values()].map(({ id }) => id),
    );
  }

  get bytes(): number {
    let total = 0;
    for (const { bytes } of this.slots.values()) total += bytes;
    return total;
  }

  /** Gives the entry an empty slot in place of what it had. */
  begin(entry: Entry): Slot {
    this.discard(entry);
    const slot = { id: randomBytes(16).toString('hex'), bytes: 0, life: newLife() };
    writeFileSync(join(this.folder, slot.id), '');
    this.slots.set(entry, slot);
    return slot;
  }

  /** Needs no `save` to last: a copy whose file is gone is forgotten at the next start. */
  discard(entry: Entry): void {
    const slot = this.slots.get(entry);
    if (!slot) return;
    entry.copy = undefined;
    this.slots.delete(entry);
    slot.life.abort();
    try {
      rmSync(join(this.folder, slot.id), { force: true });
    } catch (error) {
      this.#log.error(`A file is no longer listed, but could not be deleted: ${messageOf(error)}`);
    }
  }

  /** Deletes the files of all other entries. */
  keepOnly(entries: Entry[]): void {
    const kept = new Set(entries);
    for (const entry of this.entries) if (!kept.has(entry)) this.discard(entry);
    this.entries = entries;
  }

  save(): void {
    const index: Index = { format: 1, readAt: this.readAt, entries: this.entries };
    try {
      writeFileSync(`${this.#indexFile}.new`, JSON.stringify(index));
      renameSync(`${this.#indexFile}.new`, this.#indexFile);
    } catch (error) {
      this.#log.error(`The index of ${this.feedUrl} could not be saved: ${messageOf(error)}`);
    }
  }

  get #indexFile(): string {
    return join(this.folder, 'index.json');
  }

  #readIndex(): Index {
    try {
      return indexShape.parse(JSON.parse(readFileSync(this.#indexFile, 'utf8')));
    } catch (error) {
      const code = codeOf(error);
      if (code && code !== 'ENOENT') throw error;
      if (!code) this.#log.warn(`${this.#indexFile} is damaged, so ${this.feedUrl} is mirrored afresh.`);
      return { format: 1, readAt: 0, entries: [] };
    }
  }
}

function newLife(): AbortController {
  const life = new AbortController();
  // Every listener who is downloading the file waits on it.
  setMaxListeners(0, life.signal);
  return life;
}
