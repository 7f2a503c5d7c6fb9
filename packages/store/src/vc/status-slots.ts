import type { Fact, Instant } from '@open-membership/core';
import { factsIn } from '../groups/seat-facts.ts';
import { Queries } from '../queries/queries.ts';
import type { StatusSlot } from './schema.ts';

export type SlotPlace = Pick<StatusSlot, 'list' | 'position'>;

/** A slot, with all that decides its bit. */
export interface SlotFacts extends StatusSlot {
  /** Its member still has the membership, the same feed URL and the app. */
  isAttached: boolean;
  facts: Fact[];
}

export class StatusSlots extends Queries {
  /** False if the place is taken. */
  async claim(slot: StatusSlot): Promise<boolean> {
    const { numInsertedOrUpdatedRows } = await this.database
      .insertInto('statusSlots')
      .values(slot)
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirstOrThrow();
    return Number(numInsertedOrUpdatedRows) > 0;
  }

  async newestList(): Promise<number> {
    const { list } = await this.database
      .selectFrom('statusSlots')
      .select(({ fn }) => fn.max('list').as('list'))
      .executeTakeFirstOrThrow();
    return list ?? 1;
  }

  ofMember(memberId: string): Promise<StatusSlot[]> {
    return this.database.selectFrom('statusSlots').selectAll().where('memberId', '=', memberId).execute();
  }

  async update(
    { list, position }: SlotPlace,
    changes: { expiresAt: Instant } | { revokedAt: Instant },
  ): Promise<void> {
    await this.database
      .updateTable('statusSlots')
      .set(changes)
      .where(({ and }) => and({ list, position, revokedAt: null }))
      .execute();
  }

  async revokedIn(list: number): Promise<number[]> {
    const rows = await this.database
      .selectFrom('statusSlots')
      .select('position')
      .where('list', '=', list)
      .where('revokedAt', 'is not', null)
      .execute();
    return rows.map(({ position }) => position);
  }

  async get({ list, position }: SlotPlace): Promise<SlotFacts | undefined> {
    return (await this.#find(list, position))[0];
  }

  /** Those that are neither revoked nor expired, a page at a time. */
  async *standing(list: number, now: Instant): AsyncGenerator<SlotFacts[]> {
    for (let start = 0; ; ) {
      const page = await this.#find(list, start, now);
      const last = page.at(-1);
      if (!last) return;
      yield page;
      start = last.position + 1;
    }
  }

  /** The one at `start`, or with `standingAt` a page from there on. */
  async #find(list: number, start: number, standingAt?: Instant): Promise<SlotFacts[]> {
    const rows = await this.database
      .selectFrom('statusSlots as slot')
      .leftJoin('members', 'members.id', 'slot.memberId')
      .leftJoin('connections', 'connections.id', 'slot.connectionId')
      .leftJoin('memberships as held', 'held.id', 'slot.membershipId')
      .leftJoin('memberships as purchase', 'purchase.id', 'held.seatOf')
      .selectAll('slot')
      .select(['members.tokenGeneration as presentGeneration', 'connections.id as presentConnection'])
      .select(['held.facts', 'held.seatNumber', 'held.seatFrom', 'held.seatUntil'])
      .select(['held.memberId as heldBy', 'held.buyerId as boughtBy', 'purchase.facts as purchaseFacts'])
      .where('slot.list', '=', list)
      .where('slot.position', standingAt === undefined ? '=' : '>=', start)
      .$if(standingAt !== undefined, (query) =>
        query
          .where('slot.revokedAt', 'is', null)
          .where('slot.expiresAt', '>', standingAt as Instant)
          .orderBy('slot.position')
          .limit(200),
      )
      .execute();
    return rows.map(({ presentGeneration, presentConnection, heldBy, boughtBy, ...row }) => ({
      ...row,
      isAttached:
        row.memberId !== null &&
        [heldBy, boughtBy].includes(row.memberId) &&
        presentGeneration === row.tokenGeneration &&
        presentConnection === row.connectionId,
      facts: factsIn(row.membershipId ?? '', { ...row, facts: row.facts ?? '[]' }),
    }));
  }
}
