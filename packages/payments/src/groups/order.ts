import {
  type Catalog,
  FEWEST_SEATS,
  groupCalled,
  isPerSeat,
  type Offer,
  Refusal,
  sizeOf,
} from '@open-membership/core';
import type { SoldGroup } from '@open-membership/store';

export function groupSoldBy(catalog: Catalog, offer: Offer): SoldGroup | undefined {
  const { group: id } = offer;
  if (id === undefined) return undefined;
  return { id, seatsPerUnit: isPerSeat(offer) ? 1 : sizeOf(groupCalled(catalog, id)) };
}

/** Undefined unless the offer is sold by the seat. A number that it cannot honour is refused, never ignored. */
export function quantityOf(catalog: Catalog, offer: Offer, seats: number | undefined): number | undefined {
  const most = offer.group === undefined ? 1 : sizeOf(groupCalled(catalog, offer.group));
  if (!isPerSeat(offer)) {
    // Some readers send 1 whatever they buy.
    if (seats === undefined || seats === 1 || seats === most) return undefined;
    throw new Refusal('invalid_request', 'seats: must be left out, since this offer is not sold by the seat');
  }
  if (seats !== undefined && seats >= FEWEST_SEATS && seats <= most) return seats;
  throw new Refusal('invalid_request', `seats: must be from ${FEWEST_SEATS} to ${most}, your own included`);
}
