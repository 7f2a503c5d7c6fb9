import type { Instant } from '@open-membership/core';
import type { Listener, ListenerEntry, ListenerSection, Records, Store } from '@open-membership/store';
import { ApiError, QUOTA_EXCEEDED } from '../errors.ts';
import { MEGABYTE } from '../settings.ts';
import { oweWebhooks, type WebhookEvent } from '../webhooks/delivery.ts';
import { Turns } from './turns.ts';

/** About what the database spends on a row beyond its text. */
const ROW_BYTES = 100;

/** One transaction on one listener's data. All that it writes has one stamp. */
export class Change {
  readonly records: Records;
  readonly listener: Listener;
  readonly stamp: Instant;
  readonly news = new Set<WebhookEvent>();
  readonly #lastOldEntryId: number;

  constructor(records: Records, listener: Listener) {
    this.records = records;
    this.listener = listener;
    this.stamp = Math.max(Date.now(), listener.stamp + 1);
    this.#lastOldEntryId = listener.lastEntryId;
  }

  newEntryId(): number {
    return ++this.listener.lastEntryId;
  }

  isNewEntry(id: number): boolean {
    return id > this.#lastOldEntryId;
  }

  entriesNamed(names: string[]): Promise<ListenerEntry[]> {
    return this.records.listenerEntries.named(this.listener.id, names);
  }

  async replaceEntries(before: ListenerEntry[], after: ListenerEntry[]): Promise<void> {
    if (before.length + after.length === 0) return;
    this.listener.bytes += sizeOf(after) - sizeOf(before);
    this.listener.stamp = this.stamp;
    await this.records.listenerEntries.replace(this.listener.id, before, after);
  }

  async replaceSection(before: ListenerSection | undefined, after: ListenerSection): Promise<void> {
    this.listener.bytes += Buffer.byteLength(after.body) - Buffer.byteLength(before?.body ?? '');
    this.listener.stamp = this.stamp;
    await this.records.listeners.saveSection(this.listener.id, after);
  }
}

/** Gives each listener's changes their turns, so that their stamps are committed in rising order. */
export class Changes {
  readonly #store: Store;
  readonly #quota: number;
  readonly #turns: Turns;

  constructor(store: Store, quota: number, turns = new Turns()) {
    this.#store = store;
    this.#quota = quota;
    this.#turns = turns;
  }

  /** All or nothing. */
  make<Result>(listenerId: string, work: (change: Change) => Promise<Result>): Promise<Result> {
    // The database would keep the order too, but each that waited there would hold one of its few connections.
    return this.#turns.take(listenerId, () => this.#transact(listenerId, work));
  }

  #transact<Result>(listenerId: string, work: (change: Change) => Promise<Result>): Promise<Result> {
    return this.#store.transaction(async (records) => {
      const before = await records.listeners.hold(listenerId);
      const change = new Change(records, { ...before });
      const result = await work(change);
      if (change.listener.bytes > Math.max(this.#quota, before.bytes)) {
        const message = `One listener may keep ${this.#quota / MEGABYTE} MB here. None of this was stored.`;
        throw new ApiError(QUOTA_EXCEEDED, message);
      }
      if (change.listener.stamp !== before.stamp) await records.listeners.save(change.listener);
      await oweWebhooks(records, listenerId, change.news, change.stamp);
      return result;
    });
  }
}

function sizeOf(entries: ListenerEntry[]): number {
  // Names are kept twice: with their entry, and in the index.
  return entries.reduce(
    (sum, { body, names }) => sum + ROW_BYTES + Buffer.byteLength(body) + 2 * names.length,
    0,
  );
}
