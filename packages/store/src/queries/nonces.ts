import { type Instant, MINUTE } from '@open-membership/core';
import { hashSecret } from '../secrets.ts';
import { Queries } from './queries.ts';

/** Also allows for the clocks of two nodes differing. */
const SWEEP_EVERY = MINUTE;

/** Values that may be used once, by any process, and that nobody would accept after they expire. */
export class Nonces extends Queries {
  #sweptAt = 0;

  /** True for exactly one caller. */
  async spend(value: string, expiresAt: Instant, now: Instant): Promise<boolean> {
    if (now - this.#sweptAt > SWEEP_EVERY) {
      this.#sweptAt = now;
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
    return Number(numInsertedOrUpdatedRows) > 0;
  }
}
