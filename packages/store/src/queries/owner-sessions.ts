import type { Instant } from '@open-membership/core';
import { Queries } from './queries.ts';

/** Browsers that may open the dashboard. They are kept apart from members' sessions, so that neither can pass for the other. */
export class OwnerSessions extends Queries {
  /** Also clears away the expired ones. */
  async create(secretHash: string, email: string, expiresAt: Instant, now: Instant): Promise<void> {
    await this.database.deleteFrom('ownerSessions').where('expiresAt', '<=', now).execute();
    await this.database.insertInto('ownerSessions').values({ secretHash, email, expiresAt }).execute();
  }

  async emailOf(secretHash: string, now: Instant): Promise<string | undefined> {
    const session = await this.database
      .selectFrom('ownerSessions')
      .select('email')
      .where('secretHash', '=', secretHash)
      .where('expiresAt', '>', now)
      .executeTakeFirst();
    return session?.email;
  }

  async end(secretHash: string): Promise<void> {
    await this.database.deleteFrom('ownerSessions').where('secretHash', '=', secretHash).execute();
  }
}
