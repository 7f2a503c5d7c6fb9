import { randomUUID } from 'node:crypto';
import type { Instant } from '@open-membership/core';
import { Queries } from '../queries/queries.ts';
import type { Member } from '../schema.ts';
import type { BundleLink } from '../vc/schema.ts';

export class BundleLinks extends Queries {
  /** Creates it the first time, and again once the member has replaced their feed URL. */
  async between(
    { id: memberId, tokenGeneration }: Member,
    publisher: string,
    now: Instant,
  ): Promise<BundleLink> {
    const key = { memberId, tokenGeneration, publisher };
    await this.database
      .insertInto('bundleLinks')
      .values({ ...key, id: randomUUID(), createdAt: now })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
    return this.database
      .selectFrom('bundleLinks')
      .selectAll()
      .where(({ and }) => and(key))
      .executeTakeFirstOrThrow();
  }

  get(id: string): Promise<BundleLink | undefined> {
    return this.database.selectFrom('bundleLinks').selectAll().where('id', '=', id).executeTakeFirst();
  }

  ofMembers(memberIds: [string, ...string[]]): Promise<BundleLink[]> {
    return this.database.selectFrom('bundleLinks').selectAll().where('memberId', 'in', memberIds).execute();
  }

  async noteDelivery(id: string, delivered: string): Promise<void> {
    await this.database.updateTable('bundleLinks').set({ delivered }).where('id', '=', id).execute();
  }

  async delete(id: string): Promise<void> {
    await this.database.deleteFrom('bundleLinks').where('id', '=', id).execute();
  }
}
