import { type Instant, MINUTE } from '@open-membership/core';
import { StoreOutage } from '../engines/outages.ts';
import { hashSecret } from '../secrets.ts';
import { Queries } from './queries.ts';

/** Also allows for the clocks of two nodes differing. */
const SWEEP_EVERY = MINUTE;

/** Values that may be used once, by any process, and that nobody would accept after they expire. */
export class Nonces extends Queries {
  #sweptAt = 0;
  /** Those that could not be stored, with their expiry. */
  readonly #spentHere = new Map<string, Instant>();

  /** True for exactly one caller. */
  async spend(value: string, expiresAt: Instant, now: Instant): Promise<boolean> {
    if (now - this.#sweptAt > SWEEP_EVERY) {
      this.#sweptAt = now;
      for (const [spent, until] of this.#spentHere)
        if (until < now - SWEEP_EVERY) this.#spentHere.delete(spent);
      await this.database
        .deleteFrom('nonces')
        .where('expiresAt', '<', now - SWEEP_EVERY)
        .execute();
    }
    const { numInsertedOrUpdatedRows } = await this.database
      .insertInto('nonces')
      .values({ digest: hashSecret(value), expiresAt })
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirstOrThrow();
    return Number(numInsertedOrUpdatedRows) > 0 && !this.#spentHere.has(hashSecret(value));
  }

  /** The same, but while the database can only be read, this process alone remembers it. */
  async spendEvenUnstored(value: string, expiresAt: Instant, now: Instant): Promise<boolean> {
    const outcome = await this.spend(value, expiresAt, now).catch((error) => {
      if (error instanceof StoreOutage) return error;
      throw error;
    });
    if (typeof outcome === 'boolean') return outcome;
    const digest = hashSecret(value);
    const stored = await this.database
      .selectFrom('nonces')
      .select('digest')
      .where('digest', '=', digest)
      .executeTakeFirst();
    // The row may be our own, if only the answer was lost.
    if (stored) throw outcome;
    if (this.#spentHere.has(digest)) return false;
    this.#spentHere.set(digest, expiresAt);
    return true;
  }
}
