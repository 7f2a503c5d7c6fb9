import {
  type Catalog,
  type Offer,
  type OfferCheckout,
  type Price,
  type Publication,
  Refusal,
} from '@open-membership/core';
import type { Plan } from '../provider.ts';

/** What a buyer may choose. No amount is among it: amounts come from the catalog. */
export interface Choice {
  offerId: string;
  psp?: string;
  priceId?: string;
  currency?: string;
}

export interface Selection extends Plan {
  offer: Offer;
}

export function select({ name, catalog }: Publication, choice: Choice): Selection {
  const offer = offerOf(catalog, choice);
  const tier = catalog.tiers.find(({ id }) => id === offer.tier);
  const group = catalog.groups.find(({ id }) => id === offer.group);
  return {
    offer,
    name: `${name}: ${tier?.label ?? offer.id}${group ? `, ${group.label}` : ''}`,
    item: itemOf(offer, choice),
    price: priceOf(offer, choice),
  };
}

export function isSubscription({ renews, prices }: Offer): boolean {
  return renews !== false && prices[0]?.period !== undefined;
}

function offerOf({ offers }: Catalog, { offerId }: Choice): Offer {
  const offer = offers.find(({ id }) => id === offerId);
  if (offer) return offer;
  const onSale = offers.map(({ id }) => id).join(', ') || 'none is on sale';
  throw new Refusal('unknown_offer', `Use one of these offers: ${onSale}.`);
}

function itemOf({ checkouts }: Offer, { psp, priceId }: Choice): OfferCheckout {
  const items = checkouts.filter((candidate) => psp === undefined || candidate.psp === psp);
  if (items.length === 0) {
    const sellers = checkouts.map((candidate) => candidate.psp).join(', ');
    throw new Refusal('unsupported_psp', `This offer is sold through: ${sellers}.`);
  }
  const item = items.find((candidate) => priceId === undefined || candidate.priceId === priceId);
  if (!item) throw new Refusal('unknown_price', "Leave price_id out, or use this offer's own.");
  return item;
}

function priceOf({ prices }: Offer, { currency }: Choice): Price {
  const price = prices.find(
    (candidate) => currency === undefined || candidate.currency === currency.toUpperCase(),
  );
  if (price) return price;
  const currencies = prices.map((candidate) => candidate.currency).join(', ');
  throw new Refusal('unsupported_currency', `This offer is sold in: ${currencies}.`);
}
