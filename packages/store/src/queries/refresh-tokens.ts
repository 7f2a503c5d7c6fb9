import type { Instant } from '@open-membership/core';
import type { RefreshToken } from '../schema.ts';
import { Queries } from './queries.ts';

export class RefreshTokens extends Queries {
  /** Also clears away the member's expired tokens. */
  async create(token: RefreshToken, now: Instant): Promise<void> {
    await this.database
      .deleteFrom('refreshTokens')
      .where('memberId', '=', token.memberId)
      .where('expiresAt', '<=', now)
      .execute();
    await this.database.insertInto('refreshTokens').values(token).execute();
  }

  get(tokenHash: string): Promise<RefreshToken | undefined> {
    return this.database
      .selectFrom('refreshTokens')
      .selectAll()
      .where('tokenHash', '=', tokenHash)
      .executeTakeFirst();
  }

  /** True for exactly one caller. The row stays until `keepUntil`, so that a second use is noticed. */
  async markUsed(tokenHash: string, now: Instant, keepUntil: Instant): Promise<boolean> {
    const { numUpdatedRows } = await this.database
      .updateTable('refreshTokens')
      .set({ usedAt: now, expiresAt: keepUntil })
      .where('tokenHash', '=', tokenHash)
      .where('usedAt', 'is', null)
      .executeTakeFirstOrThrow();
    return numUpdatedRows > 0;
  }
}
