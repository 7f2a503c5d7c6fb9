import { type Catalog, isPerSeat, type Offer, type Proration, Refusal } from '@open-membership/core';
import type { Membership, Records } from '@open-membership/store';
import type { PlanChange } from '../provider.ts';
import { quantityOf } from './order.ts';
import { groupPeriodOf } from './terms.ts';

export function isBilledPerSeat({ subscription }: Membership): boolean {
  return subscription?.group?.seatsPerUnit === 1;
}

/** A change of plan neither makes nor ends a group, nor turns a number of seats into a number of groups. */
export function keepsGroup(membership: Membership, offer: Offer): boolean {
  return (
    offer.group === membership.subscription?.group?.id && isPerSeat(offer) === isBilledPerSeat(membership)
  );
}

/** What `seats` adds to a change to this offer. Left out, their number stays. */
export function seatChangeOf(
  catalog: Catalog,
  membership: Membership,
  offer: Offer,
  seats: number | undefined,
): Pick<PlanChange, 'quantity' | 'proration'> {
  if (!keepsGroup(membership, offer)) {
    throw new Refusal(
      'not_changeable',
      'A plan can change only to one for the same group, or for one person as before. Buy that offer instead.',
    );
  }
  const proration = offer.proration ?? 'none';
  if (!isPerSeat(offer)) return { quantity: quantityOf(catalog, offer, seats), proration };
  const coming = membership.subscription?.group?.quantity;
  // The publisher may have set a number that we would not sell.
  const quantity = (seats ?? coming) === coming ? coming : quantityOf(catalog, offer, seats);
  return { quantity, proration: prorationOfSeats(membership, offer, quantity ?? 1) };
}

/** More seats are paid for before they can be given out. Fewer wait for the renewal, as everything does at Mollie. */
function prorationOfSeats({ psp, facts, subscription }: Membership, offer: Offer, seats: number): Proration {
  const ofOffer = offer.proration ?? 'none';
  if (psp !== 'stripe') return ofOffer;
  const areMore = seats > (groupPeriodOf(facts)?.seats ?? 0);
  const isSameOffer = offer.checkouts.some((item) => item.priceId === subscription?.priceId);
  if (isSameOffer) return areMore ? 'daily' : 'none';
  return areMore && ofOffer === 'psp-default' ? 'daily' : ofOffer;
}

export async function refuseFewerThanTaken(
  { seats }: Records,
  { id }: Membership,
  { quantity = Infinity }: PlanChange,
): Promise<void> {
  const taken = await seats.countTaken(id);
  if (quantity < taken)
    throw new Refusal(
      'not_changeable',
      `${taken} seats are taken. Remove some people first, or keep ${taken}.`,
    );
}
