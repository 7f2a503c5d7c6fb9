import type { Instant } from '@open-membership/core';
import { Queries } from '../queries/queries.ts';
import type { BundleFeed } from '../vc/schema.ts';

export class BundleFeeds extends Queries {
  async save(feed: BundleFeed): Promise<void> {
    await this.database
      .insertInto('bundleFeeds')
      .values(feed)
      .onConflict((conflict) => conflict.column('membershipId').doUpdateSet(feed))
      .execute();
  }

  get(membershipId: string): Promise<BundleFeed | undefined> {
    return this.database
      .selectFrom('bundleFeeds')
      .selectAll()
      .where('membershipId', '=', membershipId)
      .executeTakeFirst();
  }

  /** The status lists that unexpired credentials name. */
  async listsOf(aggregator: string, now: Instant): Promise<string[]> {
    const rows = await this.database
      .selectFrom('bundleFeeds')
      .select('statusList')
      .distinct()
      .where('aggregator', '=', aggregator)
      .where('validUntil', '>', now)
      .execute();
    return rows.map(({ statusList }) => statusList);
  }

  /** Those that have not expired, a page at a time. */
  async *onList(aggregator: string, statusList: string, now: Instant): AsyncGenerator<BundleFeed[]> {
    for (let after: string | undefined = ''; after !== undefined; ) {
      const page: BundleFeed[] = await this.database
        .selectFrom('bundleFeeds')
        .selectAll()
        .where(({ and }) => and({ aggregator, statusList }))
        .where('validUntil', '>', now)
        .where('membershipId', '>', after)
        .orderBy('membershipId')
        .limit(500)
        .execute();
      if (page.length > 0) yield page;
      after = page.at(-1)?.membershipId;
    }
  }

  async confirm(membershipIds: string[], confirmedAt: Instant): Promise<void> {
    if (membershipIds.length === 0) return;
    await this.database
      .updateTable('bundleFeeds')
      .set({ confirmedAt })
      .where('membershipId', 'in', membershipIds)
      .execute();
  }
}
