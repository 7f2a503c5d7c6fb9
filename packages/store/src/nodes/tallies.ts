import { setTimeout as sleep } from 'node:timers/promises';
import { type Instant, MINUTE } from '@open-membership/core';
import { sql } from 'kysely';
import type { Database } from '../schema.ts';
import type { Tally } from './schema.ts';

/** So a node makes at most a hundred writes a second, however many requests arrive. */
const PAUSE_BETWEEN_WRITES = 10;

interface Batch {
  hitsByDigest: Map<string, number>;
  totals: Promise<Map<string, Tally>>;
}

/** Counts requests by the minute, across the nodes on one PostgreSQL. Those that wait together are one write. */
export class Tallies {
  readonly #database: Database;
  // A failed sweep is made up for by the next.
  readonly #sweeping = setInterval(() => this.sweep(Date.now()).catch(() => {}), MINUTE).unref();
  #waiting: Batch | undefined;
  #rested: Promise<unknown> = Promise.resolve();

  constructor(database: Database) {
    this.#database = database;
  }

  /** Gives the tally as it was with this hit, so no two hits get the same number. */
  async add(digest: string): Promise<Tally> {
    this.#waiting ??= this.#nextBatch();
    const { hitsByDigest, totals } = this.#waiting;
    const place = (hitsByDigest.get(digest) ?? 0) + 1;
    hitsByDigest.set(digest, place);
    const { hits, expiresAt } = (await totals).get(digest) as Tally;
    return { hits: hits - (hitsByDigest.get(digest) as number) + place, expiresAt };
  }

  async sweep(now: Instant): Promise<void> {
    const expired = this.#database.selectFrom('tallies').select('digest').where('expiresAt', '<=', now);
    // Waiting for a row that is being counted could deadlock.
    await this.#database
      .deleteFrom('tallies')
      .where('digest', 'in', expired.forUpdate().skipLocked())
      .execute();
  }

  close(): void {
    clearInterval(this.#sweeping);
  }

  #nextBatch(): Batch {
    const hitsByDigest = new Map<string, number>();
    const totals = this.#rested.then(() => {
      this.#waiting = undefined;
      return this.#write(hitsByDigest, Date.now());
    });
    const rest = (): Promise<void> => sleep(PAUSE_BETWEEN_WRITES);
    this.#rested = totals.then(rest, rest);
    return { hitsByDigest, totals };
  }

  async #write(hitsByDigest: Map<string, number>, now: Instant): Promise<Map<string, Tally>> {
    // In one order on every node, or two batches could deadlock.
    const { rows } = await sql<Tally & { digest: string }>`
      insert into tallies (digest, hits, expires_at)
      select digest, hits, ${now + MINUTE}::bigint
      from unnest(${[...hitsByDigest.keys()]}::text[], ${[...hitsByDigest.values()]}::int[]) as batch (digest, hits)
      order by digest
      on conflict (digest) do update set
        hits = excluded.hits + case when tallies.expires_at > ${now} then tallies.hits else 0 end,
        expires_at = case when tallies.expires_at > ${now} then tallies.expires_at else excluded.expires_at end
      returning digest, hits, expires_at`.execute(this.#database);
    return new Map(rows.map(({ digest, ...tally }) => [digest, tally]));
  }
}
