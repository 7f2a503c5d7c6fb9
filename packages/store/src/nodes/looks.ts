import type { Instant } from '@open-membership/core';
import { sql } from 'kysely';
import { Queries } from '../queries/queries.ts';
import type { Look } from './schema.ts';

export interface Finding {
  digest: string;
  /** JSON. */
  content: string;
}

/** What one node found at a source, for the others to follow. */
export class Looks extends Queries {
  latest(name: string): Promise<Look | undefined> {
    return this.database
      .selectFrom('looks')
      .select(['endedAt', 'failure', 'failures', 'goodAt', 'digest'])
      .where('name', '=', name)
      .executeTakeFirst();
  }

  finding(name: string): Promise<Finding | undefined> {
    return this.database
      .selectFrom('looks')
      .select(['digest', 'content'])
      .where('name', '=', name)
      .where('content', 'is not', null)
      .$narrowType<Finding>()
      .executeTakeFirst();
  }

  /** Without a finding, the stored one stands. */
  async recordSuccess(name: string, finding: Finding | undefined, now: Instant): Promise<void> {
    const look = { endedAt: now, goodAt: now, failure: null, ...finding };
    await this.database
      .insertInto('looks')
      .values({ name, failures: 0, ...look })
      .onConflict((conflict) => conflict.column('name').doUpdateSet(look))
      .execute();
  }

  async recordFailure(name: string, failure: string, now: Instant): Promise<void> {
    const look = { endedAt: now, failure };
    await this.database
      .insertInto('looks')
      .values({ name, failures: 1, ...look })
      .onConflict((conflict) =>
        conflict.column('name').doUpdateSet({ ...look, failures: sql`looks.failures + 1` }),
      )
      .execute();
  }

  /** Those of former versions and settings. One that is still in use is made anew by its next look. */
  async forgetEndedBefore(instant: Instant): Promise<void> {
    await this.database.deleteFrom('looks').where('endedAt', '<', instant).execute();
  }
}
