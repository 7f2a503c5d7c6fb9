import { MINUTE } from '@open-membership/core';
import type { ClientRateLimitInfo, Options } from 'express-rate-limit';
import { LRUCache } from 'lru-cache';
import type { Store } from '../store.ts';
import type { Tally } from './schema.ts';
import type { Tallies } from './tallies.ts';

/** One who is forgotten is still counted in the database. */
const SENDERS_REMEMBERED = 20_000;

type DigestOf = (sender: string) => string;

/**
 * Options with which express-rate-limit counts across all nodes. On SQLite it counts in memory.
 * `digestOf` gives all that is stored of a sender, and must tell this limit from every other.
 */
export function limitPerMinute({ nodes }: Store, limit: number, digestOf: DigestOf): Partial<Options> {
  return {
    windowMs: MINUTE,
    limit,
    standardHeaders: 'draft-7',
    legacyHeaders: false,
    validate: false,
    ...(nodes && { store: new SharedCounts(nodes.tallies, limit, digestOf) }),
  };
}

class SharedCounts {
  readonly #tallies: Tallies;
  readonly #limit: number;
  readonly #digestOf: DigestOf;
  /** The least that each sender's tally can be. By digest, so that no address lingers here. */
  readonly #known = new LRUCache<string, Tally>({ maxSize: SENDERS_REMEMBERED, sizeCalculation: () => 1 });

  constructor(tallies: Tallies, limit: number, digestOf: DigestOf) {
    this.#tallies = tallies;
    this.#limit = limit;
    this.#digestOf = digestOf;
  }

  async increment(sender: string): Promise<ClientRateLimitInfo> {
    const { hits, expiresAt } = await this.#count(this.#digestOf(sender));
    return { totalHits: hits, resetTime: new Date(expiresAt) };
  }

  decrement(): never {
    throw new Error('A request that has been counted stays counted.');
  }

  resetKey(): never {
    return this.decrement();
  }

  async #count(digest: string): Promise<Tally> {
    const now = Date.now();
    const before = this.#known.get(digest);
    const own =
      before && before.expiresAt > now
        ? { ...before, hits: before.hits + 1 }
        : { hits: 1, expiresAt: now + MINUTE };
    this.#known.set(digest, own);
    // Whoever is beyond the limit costs the database nothing.
    if (own.hits > this.#limit) return own;
    // While the database is away, each node keeps the limit by itself.
    const shared = await this.#tallies.add(digest).catch(() => undefined);
    if (!shared) return own;
    const known = this.#known.get(digest) ?? own;
    const isNewWindow = shared.expiresAt > known.expiresAt;
    this.#known.set(digest, isNewWindow ? shared : { ...shared, hits: Math.max(shared.hits, known.hits) });
    return shared;
  }
}
