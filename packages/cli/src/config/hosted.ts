import {
  type HostCatalog,
  type HostPlan,
  type HostTier,
  type Price,
  shortDigest,
  type Tier,
} from '@open-membership/core';
import type { ListedPrice } from '@open-membership/payments';
import { periodOfTier } from './catalog.ts';
import type { Config } from './schema.ts';
import { type Settings, settingsOf } from './settings.ts';
import type { SourceSettings } from './sources.ts';

// A config, completed with the tiers and prices of its Ghost site.

export interface HostSettings {
  source: Extract<SourceSettings, { type: 'ghost' }>;
  /** Throws a UsageError if the config does not fit these tiers. */
  complete(offering: Offering): Completed;
}

/** Plain data, since the last one is stored for a start while the site is down. */
export interface Offering {
  catalog: HostCatalog;
  stripePrices: ListedPrice[];
}

export interface Completed {
  settings: Settings;
  warnings: string[];
}

type OfferConfig = Config['offers'][number];
type TierConfig = Config['tiers'][number];

/** What the config says of a tier or an offer wins, and stays at its index so that mistakes are found there. */
export function withOffering(
  written: Config,
  folder: string,
  { catalog, stripePrices }: Offering,
): Completed & { config: Config } {
  const warnings: string[] = [];
  const offers = catalog.tiers.flatMap((tier) =>
    tier.plans.flatMap(({ price }) => {
      if (!price || written.offers.some(({ id }) => id === offerIdOf(tier, price))) return [];
      return offerOf(
        tier,
        price,
        written,
        stripePriceOf(tier, price, written, { catalog, stripePrices }, warnings),
      );
    }),
  );
  const benefits = catalog.tiers.flatMap((tier) =>
    tier.benefits.map((name) => ({ id: featureIdOf(name), name })),
  );
  const config: Config = {
    ...written,
    tiers: merged(written.tiers, catalog.tiers.map(tierOf)),
    features: merged(written.features, benefits),
    offers: [...written.offers, ...offers],
    revocation: honourable(written, catalog, warnings),
  };
  const settings = settingsOf(config, folder);
  const { publication } = settings;
  publication.host = {
    ...catalog,
    tiers: catalog.tiers.map((tier) => ({ ...tier, plans: leftToHost(tier, config) })),
  };
  publication.catalog.tiers = publication.catalog.tiers.map((tier) => pricedByHost(tier, catalog));
  if (config.offers.length === 0) publication.catalog.signup = catalog.signupUrl;
  return { config, settings, warnings };
}

function merged<Entry extends { id: string }>(written: Entry[], hosted: Entry[]): Entry[] {
  const byId = new Map(hosted.map((entry) => [entry.id, entry]));
  return [
    ...written.map((entry) => ({ ...byId.get(entry.id), ...entry })),
    ...[...byId.values()].filter(({ id }) => !written.some((entry) => entry.id === id)),
  ];
}

function tierOf({ id, name, isFree, benefits }: HostTier): TierConfig {
  return { id, name, free: isFree, features: benefits.map(featureIdOf) };
}

function featureIdOf(benefit: string): string {
  return `benefit-${shortDigest(benefit).slice(0, 8)}`;
}

function offerIdOf({ id }: HostTier, price: Price): string {
  return `${id}-${periodOfTier(price)}`;
}

function offerOf(
  tier: HostTier,
  price: Price,
  { payments }: Config,
  stripe: string | undefined,
): OfferConfig[] {
  const mollie = payments.mollie && true;
  if (!stripe && !mollie) return [];
  return [
    {
      id: offerIdOf(tier, price),
      tier: tier.id,
      price: [{ amount: price.amount, currency: price.currency }],
      period: price.period ?? 'lifetime',
      trial_days: tier.trialDays,
      // Ghost's prices leave that to the account's default, which is to add it.
      tax_inclusive: payments.stripe?.tax && !mollie ? false : undefined,
      checkout: { stripe, mollie },
    },
  ];
}

/** Ghost names each tier's product after it, and tells nobody the ids. */
function stripePriceOf(
  tier: HostTier,
  price: Price,
  { tiers, payments }: Config,
  { catalog, stripePrices }: Offering,
  warnings: string[],
): string | undefined {
  if (!payments.stripe) return undefined;
  const named = tiers.find(({ id }) => id === tier.id)?.products?.stripe;
  const equal = stripePrices.filter((listed) => isSamePrice(listed.price, price));
  const chosen = equal.filter(
    ({ priceId, productId }) => named?.includes(priceId) || named?.includes(productId),
  );
  const matching = chosen.length > 0 ? chosen : equal.filter(({ productName }) => productName === tier.name);
  const products = [...new Set(matching.map(({ productId }) => productId))];
  const advice = `Name the product under products.stripe of tier "${tier.id}" in the config.`;
  if (products.length === 1) return matching[0]?.priceId;
  const subject = `"${offerIdOf(tier, price)}" is not sold through Stripe here`;
  if (products.length > 1) warnings.push(`${subject}: ${products.join(' and ')} both fit it. ${advice}`);
  else if (catalog.takesPayments)
    warnings.push(
      `${subject}: no product called "${tier.name}" has its price. Check the key's account. ${advice}`,
    );
  return undefined;
}

function isSamePrice(one: Price, other: Price): boolean {
  return one.amount === other.amount && one.currency === other.currency && one.period === other.period;
}

/** Without Stripe's books we never learn of a refund or a chargeback, and so must not promise to act on one. */
function honourable(
  { revocation, payments }: Config,
  catalog: HostCatalog,
  warnings: string[],
): Config['revocation'] {
  if (payments.stripe || !catalog.takesPayments || revocation.policy === 'prospective-only')
    return revocation;
  warnings.push(`revocation.policy is prospective-only, since ${revocation.policy} needs payments.stripe.`);
  return { ...revocation, policy: 'prospective-only' };
}

function leftToHost(tier: HostTier, { offers }: Config): HostPlan[] {
  const isSoldHere = ({ period }: Price): boolean =>
    offers.some((offer) => offer.tier === tier.id && offer.period === period && offer.group === undefined);
  return tier.plans.filter(({ price, url }) => url !== undefined && !(price && isSoldHere(price)));
}

/** A tier that only the site sells still has a price to show. */
function pricedByHost(tier: Tier, { tiers }: HostCatalog): Tier {
  const price = tiers.find(({ id }) => id === tier.id)?.plans.find(({ url }) => url !== undefined)?.price;
  if (tier.price || !price) return tier;
  return { ...tier, price: { amount: price.amount, currency: price.currency }, period: periodOfTier(price) };
}
