import type { Catalog, Group, Offer } from '../catalog/model.ts';
import { MOST_SEATS } from './seats.ts';

/** A group that has left the config still has buyers, who see its id and look after it by hand. */
export function groupCalled({ groups }: Catalog, groupId: string): Group {
  return groups.find(({ id }) => id === groupId) ?? { id: groupId, label: groupId };
}

export function isPerSeat({ prices }: Offer): boolean {
  return prices[0]?.model === 'per-seat';
}

/** What a flat price buys, and the most that can be bought by the seat. */
export function sizeOf({ seats = MOST_SEATS }: Group): number {
  return seats;
}

export function isSelfManaged({ admin }: Group): boolean {
  return admin === 'self-managed';
}
