import type { Fact } from '@open-membership/core';
import type { SeatColumns } from './schema.ts';

export interface FactColumns extends Pick<SeatColumns, 'seatNumber' | 'seatFrom' | 'seatUntil'> {
  facts: string;
  purchaseFacts: string | null;
}

/** A seat's are put together at each reading, so it can never lag behind its group. */
export function factsIn(membershipId: string, row: FactColumns): Fact[] {
  const own = JSON.parse(row.facts) as Fact[];
  const { seatNumber: number, seatFrom: from, seatUntil, purchaseFacts } = row;
  if (number === null || from === null) return own;
  const purchase = JSON.parse(purchaseFacts ?? '[]') as Fact[];
  return [{ kind: 'seat', id: membershipId, number, from, until: seatUntil ?? undefined, purchase }, ...own];
}
