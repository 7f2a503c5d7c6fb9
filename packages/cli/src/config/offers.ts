import { type Offer, type OfferCheckout, PRORATIONS, type Proration } from '@open-membership/core';
import type { Problem } from './problems.ts';
import type { Config } from './schema.ts';

type OfferConfig = Config['offers'][number];

export const SELLERS = ['stripe', 'mollie', 'custom'] as const;
type Seller = (typeof SELLERS)[number];

const PRORATIONS_HONOURED: Record<Seller, readonly Proration[]> = {
  stripe: PRORATIONS,
  mollie: ['none'],
  custom: ['none', 'psp-default'],
};
const SECRETS: Record<Seller, string> = {
  stripe: 'secret_key and webhook_secret',
  mollie: 'api_key',
  custom: 'secret',
};

export function offerOf(offer: OfferConfig): Offer {
  const period = offer.period === 'lifetime' ? undefined : offer.period;
  return {
    id: offer.id,
    tier: offer.tier,
    group: offer.group,
    prices: offer.price.map((money) => ({
      ...money,
      period,
      model: offer.group === undefined ? undefined : offer.per_seat ? 'per-seat' : 'flat',
      // Mollie adds nothing to the amount.
      taxInclusive: offer.tax_inclusive ?? (offer.checkout.mollie || undefined),
      taxJurisdiction: offer.tax_jurisdiction,
    })),
    // Only Stripe has prices of its own. The others know an offer by our id for it.
    checkouts: sellersOf(offer).map(
      (psp): OfferCheckout => ({ psp, priceId: psp === 'stripe' ? offer.checkout.stripe : offer.id }),
    ),
    renews: period !== undefined && offer.renews === false ? false : undefined,
    trialDays: offer.trial_days,
    proration: renews(offer) ? (offer.proration ?? defaultProration(offer)) : undefined,
  };
}

export function* checkOffers(config: Config): Generator<Problem> {
  for (const psp of SELLERS) {
    if (config.payments[psp] || !config.offers.some((offer) => sellersOf(offer).includes(psp))) continue;
    yield {
      path: ['payments', psp],
      message: `is missing, but offers are sold through it. Add its ${SECRETS[psp]}.`,
    };
  }
  if (!config.mail && (config.payments.mollie || config.offers.some(({ gift }) => gift))) {
    const need = config.payments.mollie ? 'receipts for Mollie payments' : 'the codes of gifts';
    yield { path: ['mail'], message: `is missing, but we must send ${need}. Add its smtp and from.` };
  }
  for (const [index, offer] of config.offers.entries()) {
    for (const [key, message] of mistakesIn(offer, config)) yield { path: ['offers', index, key], message };
  }
  yield* checkEachSellsOneTier(config);
}

function* mistakesIn(offer: OfferConfig, { payments }: Config): Generator<[key: string, message: string]> {
  const sellers = sellersOf(offer);
  if (sellers.length === 0)
    yield ['checkout', 'names no provider. Write { stripe: price_123 } or { mollie: true }.'];
  if (new Set(offer.price.map(({ currency }) => currency)).size < offer.price.length) {
    yield ['price', 'names a currency twice. Give one price for each.'];
  }
  for (const key of ['trial_days', 'proration'] as const) {
    if (offer[key] !== undefined && !renews(offer))
      yield [key, 'is only for an offer that renews. Remove it.'];
  }
  for (const psp of sellers) {
    if (offer.proration === undefined || PRORATIONS_HONOURED[psp].includes(offer.proration)) continue;
    yield [
      'proration',
      `cannot be honoured by ${psp}. Use ${PRORATIONS_HONOURED[psp].join(' or ')}, or sell this offer without ${psp}.`,
    ];
  }
  if (offer.gift_transferable !== undefined && !offer.gift)
    yield ['gift_transferable', 'has no effect without "gift: true".'];
  if (offer.gift && sellers.every((psp) => psp === 'custom'))
    yield ['gift', 'needs Stripe or Mollie among its providers.'];
  if (offer.checkout.mollie && offer.tax_inclusive === false) {
    yield [
      'tax_inclusive',
      'is false, but Mollie adds no tax to a price. Include the tax, or sell this offer without Mollie.',
    ];
  }
  if (offer.checkout.stripe && payments.stripe?.tax && offer.tax_inclusive === undefined) {
    yield [
      'tax_inclusive',
      'is missing. With Stripe Tax, buyers must be told whether tax comes on top: true or false.',
    ];
  }
}

function* checkEachSellsOneTier({ offers, tiers }: Config): Generator<Problem> {
  const claims = [
    ...offers.flatMap(({ checkout: { stripe }, tier, group, per_seat }, index) =>
      stripe === undefined
        ? []
        : [
            {
              item: `stripe ${stripe}`,
              tier,
              to: group && `${group} ${per_seat === true}`,
              path: ['offers', index, 'checkout', 'stripe'],
            },
          ],
    ),
    ...tiers.flatMap(({ id: tier, products = {} }, index) =>
      Object.entries(products).flatMap(([psp, ids]) =>
        ids.map((id) => ({
          item: `${psp} ${id}`,
          tier,
          to: undefined,
          path: ['tiers', index, 'products', psp],
        })),
      ),
    ),
  ];
  for (const { item, tier, to, path } of claims) {
    const first = claims.find((claim) => claim.item === item);
    if (first?.tier !== tier)
      yield { path, message: `already sells the tier "${first?.tier}". Give each tier its own.` };
    else if (first.to !== to)
      yield {
        path,
        message: 'already sells this tier to a different number of people. Give this offer its own.',
      };
  }
}

function sellersOf({ checkout }: OfferConfig): Seller[] {
  return SELLERS.filter((psp) => checkout[psp]);
}

function renews(offer: OfferConfig): boolean {
  return offer.period !== 'lifetime' && offer.renews !== false;
}

function defaultProration(offer: OfferConfig): Proration {
  return sellersOf(offer).every((psp) => psp === 'stripe') ? 'daily' : 'none';
}
