import type { PspId } from '@open-membership/core';
import { Queries } from './queries.ts';

export interface SoldGroup {
  id: string;
  /** 1 where it is sold by the seat. */
  seatsPerUnit: number;
}

export interface SoldAs {
  tier: string;
  group?: SoldGroup;
}

/** What each price or product that was ever on sale stands for, so that changing one locks nobody out. */
export class SoldItems extends Queries {
  async remember(psp: PspId, itemId: string, tier: string, group?: SoldGroup): Promise<void> {
    const terms = { tier, groupId: group?.id ?? null, seatsPerUnit: group?.seatsPerUnit ?? null };
    await this.database
      .insertInto('soldItems')
      .values({ psp, itemId, ...terms })
      .onConflict((conflict) => conflict.columns(['psp', 'itemId']).doUpdateSet(terms))
      .execute();
  }

  async byItem(psp: PspId): Promise<Map<string, SoldAs>> {
    const rows = await this.database.selectFrom('soldItems').selectAll().where('psp', '=', psp).execute();
    return new Map(
      rows.map(({ itemId, tier, groupId: id, seatsPerUnit }) => [
        itemId,
        { tier, group: id === null ? undefined : { id, seatsPerUnit: seatsPerUnit ?? 1 } },
      ]),
    );
  }
}
