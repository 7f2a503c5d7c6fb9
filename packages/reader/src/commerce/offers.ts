import type { Catalog, Offer, Price } from '@open-membership/core';
import type * as Public from '../public/commerce.ts';
import { ReaderError } from '../public/error.ts';
import type { Discovery } from '../publisher/index.ts';
import { priceText } from './words.ts';

/** A publisher's own offers, and those inside its bundles. */
export function offersIn(catalog: Catalog, discovery: Discovery | undefined): Offer[] {
  const inBundles = catalog.bundles.flatMap(({ offers, tiers }) =>
    offers.map((offer) => ({ ...offer, tier: offer.tier ?? tiers[0]?.id })),
  );
  // XML cannot say that a pass does not renew.
  const isPass = (id: string): boolean =>
    discovery?.offers.some((each) => each.id === id && each.renews === false) === true;
  return [...catalog.offers, ...inBundles]
    .filter((offer, index, all) => all.findIndex(({ id }) => id === offer.id) === index)
    .map((offer) => ({ ...offer, renews: !isPass(offer.id) }));
}

export function findOffer(offers: Offer[], id: string): Offer {
  const offer = offers.find((each) => each.id === id);
  if (offer) return offer;
  const known = offers.map((each) => each.id).join(', ') || 'none';
  throw new ReaderError('not_found', `There is no offer "${id}". This publisher has: ${known}.`);
}

export function priceIn({ id, prices }: Offer, currency: string | undefined): Price {
  const price = prices.find((each) => !currency || each.currency.toUpperCase() === currency.toUpperCase());
  if (price) return price;
  const known = prices.map((each) => each.currency).join(', ');
  throw new ReaderError('invalid_input', `${id} is not sold in ${currency}, but in ${known}.`);
}

/** What the price is multiplied by. */
export function quantityOf({ id }: Offer, { model }: Price, seats: number | undefined): number {
  if (model !== 'per-seat') {
    if (seats === undefined) return 1;
    throw new ReaderError('invalid_input', `${id} is not sold by the seat.`);
  }
  if (seats !== undefined && Number.isSafeInteger(seats) && seats > 0) return seats;
  throw new ReaderError('invalid_input', `${id} is sold by the seat. Give a whole number of seats.`);
}

export function publicOffer(offer: Offer, catalog: Catalog): Public.Offer {
  const tiers = [...catalog.tiers, ...catalog.bundles.flatMap((bundle) => bundle.tiers)];
  const tier = tiers.find(({ id }) => id === offer.tier);
  const group = catalog.groups.find(({ id }) => id === offer.group);
  return {
    id: offer.id,
    label: [tier?.label || offer.tier, group?.label || offer.group].filter(Boolean).join(', ') || offer.id,
    tier: offer.tier,
    group: offer.group,
    bundleOf: catalog.bundles.find(({ offers }) => offers.some(({ id }) => id === offer.id))?.audience,
    features: (tier?.features ?? []).map(
      (id) => catalog.features.find((each) => each.id === id)?.label || id,
    ),
    prices: offer.prices.map((price) => publicPrice(price, offer.renews !== false)),
    psps: [...new Set(offer.checkouts.map(({ psp }) => psp))],
    trialDays: offer.trialDays,
    giftable: catalog.gifts.some((gift) => gift.offer === offer.id),
  };
}

export function publicPrice(price: Price, renews: boolean): Public.Price {
  const { amount, currency, period, model = 'flat', taxInclusive, taxJurisdiction } = price;
  const tax = taxInclusive === undefined ? 'not-stated' : taxInclusive ? 'inclusive' : 'exclusive';
  return { amount, currency, period, model, tax, taxJurisdiction, text: priceText(price, renews) };
}
