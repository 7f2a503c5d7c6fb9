import { Queries } from '../queries/queries.ts';
import type { PinnedCommitment } from './schema.ts';

export class PinnedCommitments extends Queries {
  get(membershipId: string): Promise<PinnedCommitment | undefined> {
    return this.database
      .selectFrom('pinnedCommitments')
      .selectAll()
      .where('membershipId', '=', membershipId)
      .executeTakeFirst();
  }

  /** False, and nothing changes, if what is pinned is no longer `before`. */
  async swap(before: PinnedCommitment | undefined, pin: PinnedCommitment): Promise<boolean> {
    const { numInsertedOrUpdatedRows } = await this.database
      .insertInto('pinnedCommitments')
      .values(pin)
      .onConflict((conflict) =>
        before
          ? conflict
              .column('membershipId')
              .doUpdateSet(pin)
              .where('pinnedCommitments.entropy', '=', before.entropy)
          : conflict.doNothing(),
      )
      .executeTakeFirstOrThrow();
    return Number(numInsertedOrUpdatedRows) > 0;
  }
}
