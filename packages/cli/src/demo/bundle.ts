import { join } from 'node:path';
import type { Sandbox, SandboxPrice } from '@open-membership/sandbox';
import type { ConfigInput } from '../config/schema.ts';
import { SAMPLE_FOLDER } from '../package-files.ts';
import { demoShop } from './publication.ts';

type Part = Omit<ConfigInput, 'url'>;

const PRICE_ID = 'price_bundle_monthly';
const LOCAL_PRICE_ID = 'price_local_monthly';

export const BUNDLE_PRICES: SandboxPrice[] = [
  {
    id: PRICE_ID,
    product: 'prod_bundle',
    name: 'Indie Bundle',
    amount: 2000,
    currency: 'USD',
    period: 'P1M',
  },
  {
    id: LOCAL_PRICE_ID,
    product: 'prod_local',
    name: 'Local news',
    amount: 600,
    currency: 'USD',
    period: 'P1M',
  },
];

/** The aggregator of 0.4's Appendix B. Its feed has only its own news. */
export function aggregatorOf(publishers: string[], sandbox: Sandbox): Part {
  const { payments, mail } = demoShop(sandbox);
  return {
    title: 'Indie Bundle',
    description: 'One subscription for independent publishers.',
    source: { type: 'static', dir: join(SAMPLE_FOLDER, 'bundle') },
    features: [{ id: 'every-publisher', name: 'Every publisher in the bundle, in full' }],
    tiers: [{ id: 'bundle-paid', name: 'All access', features: ['every-publisher'] }],
    offers: [
      {
        id: 'bundle-monthly',
        tier: 'bundle-paid',
        price: 'USD 20.00',
        period: 'monthly',
        checkout: { stripe: PRICE_ID, mollie: 'true' },
      },
    ],
    bundles: [{ id: 'indie-news', tier: 'bundle-paid', publishers }],
    payments,
    mail: mail && { ...mail, from: 'hello@indie-bundle.example' },
  };
}

/** A smaller bundle beside it, whose credential the other publishers must refuse. */
export function withLocalBundle(aggregator: Part, publisher: string): Part {
  const tier = 'bundle-local';
  const checkout = { stripe: LOCAL_PRICE_ID, mollie: 'true' };
  return {
    ...aggregator,
    tiers: [...(aggregator.tiers ?? []), { id: tier, name: 'Local news only' }],
    offers: [
      ...(aggregator.offers ?? []),
      { id: 'local-monthly', tier, price: 'USD 6.00', period: 'monthly', checkout },
    ],
    bundles: [...(aggregator.bundles ?? []), { id: 'local-news', tier, publishers: [publisher] }],
  };
}

export function secondPublisher(sandbox: Sandbox): Part {
  const shop = demoShop(sandbox);
  return {
    title: 'Underreported',
    description: 'Local stories that took a while to find out.',
    source: { type: 'static', dir: join(SAMPLE_FOLDER, 'underreported') },
    privacy_mode: 'pseudonymous',
    ...shop,
    offers: shop.offers?.map((offer) =>
      offer.gift === 'true' ? { ...offer, gift_transferable: 'false' } : offer,
    ),
    mail: shop.mail && { ...shop.mail, from: 'hello@underreported.example' },
  };
}

export function bundledFrom(url: string): Partial<ConfigInput> {
  return {
    bundled_from: [{ url, tier: 'paid' }],
    // Soon enough to watch a revocation arrive.
    credentials: { cache: '4 seconds' },
  };
}
