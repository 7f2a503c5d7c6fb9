import { FEWEST_SEATS, type Instant } from '@open-membership/core';
import type { SelectQueryBuilder } from 'kysely';
import { Queries } from '../queries/queries.ts';
import type { Tables } from '../schema.ts';

export interface TakenSeat {
  id: string;
  memberId: string;
  number: number;
  address: string;
  from: Instant;
}

type Select = SelectQueryBuilder<Tables, 'memberships', object>;

/** The seats of each group besides its buyer's. Whatever changes them must `lock` the group first. */
export class Seats extends Queries {
  /** Until its transaction ends, nobody else changes this purchase or its seats. */
  async lock(purchaseId: string): Promise<void> {
    await this.database
      .updateTable('memberships')
      .set((row) => ({ updatedAt: row.ref('updatedAt') }))
      .where('id', '=', purchaseId)
      .execute();
  }

  /** By seniority. */
  async taken(purchaseId: string, first = FEWEST_SEATS, last = 2 ** 31 - 1): Promise<TakenSeat[]> {
    const rows = await this.#of(purchaseId)
      .select(['id', 'memberId', 'seatNumber as number', 'seatAddress as address', 'seatFrom as from'])
      .where('seatUntil', 'is', null)
      .where(({ between }) => between('seatNumber', first, last))
      .orderBy('seatNumber')
      .execute();
    return rows as TakenSeat[];
  }

  /** With the buyer's. */
  async countTaken(purchaseId: string): Promise<number> {
    return 1 + (await count(this.#of(purchaseId).where('seatUntil', 'is', null)));
  }

  /** Removed since or not. */
  countGivenSince(purchaseId: string, since: Instant): Promise<number> {
    return count(this.#of(purchaseId).where('seatFrom', '>', since));
  }

  /** Gives a membership the place after the last. */
  async give(id: string, purchaseId: string, address: string, now: Instant): Promise<void> {
    const seatNumber = (await this.countTaken(purchaseId)) + 1;
    await this.database
      .updateTable('memberships')
      .set({ seatOf: purchaseId, seatNumber, seatAddress: address, seatFrom: now, seatUntil: null })
      .where('id', '=', id)
      .execute();
  }

  /** Everyone behind it moves up. False if the group has no such seat. */
  async free(id: string, purchaseId: string, now: Instant): Promise<boolean> {
    const present = this.database
      .updateTable('memberships')
      .where('seatOf', '=', purchaseId)
      .where('seatUntil', 'is', null);
    const freed = await present
      .set({ seatUntil: now })
      .where('id', '=', id)
      .returning('seatNumber')
      .executeTakeFirst();
    if (!freed) return false;
    await present
      .set((row) => ({ seatNumber: row('seatNumber', '-', 1) }))
      .where('seatNumber', '>', freed.seatNumber)
      .execute();
    return true;
  }

  async freeAll(purchaseId: string, now: Instant): Promise<void> {
    await this.database
      .updateTable('memberships')
      .set({ seatUntil: now })
      .where('seatOf', '=', purchaseId)
      .where('seatUntil', 'is', null)
      .execute();
  }

  #of(purchaseId: string): Select {
    return this.database.selectFrom('memberships').where('seatOf', '=', purchaseId);
  }
}

async function count(rows: Select): Promise<number> {
  return (await rows.select(({ fn }) => fn.countAll<number>().as('count')).executeTakeFirstOrThrow()).count;
}
