import { join } from 'node:path';
import { formatMoney } from '@open-membership/core';
import type { Sandbox, SandboxPrice } from '@open-membership/sandbox';
import type { ConfigInput } from '../config/schema.ts';
import { isWebUrl } from '../config/values.ts';
import { SAMPLE_FOLDER } from '../package-files.ts';

const OFFERS = [
  { id: 'paid-monthly', tier: 'paid', name: 'Supporter', amount: 800, period: 'P1M' },
  { id: 'paid-yearly', tier: 'paid', name: 'Supporter', amount: 8000, period: 'P1Y' },
  { id: 'founding-yearly', tier: 'founding', name: 'Founding member', amount: 20_000, period: 'P1Y' },
];
const CURRENCY = 'USD';

const stripePriceId = (offerId: string): string => `price_${offerId.replace('-', '_')}`;

/** What a publisher would have created in their Stripe account. */
export const STRIPE_PRICES: SandboxPrice[] = OFFERS.map(({ id, tier, name, amount, period }) => ({
  id: stripePriceId(id),
  product: `prod_${tier}`,
  name,
  amount,
  currency: CURRENCY,
  period,
}));

/** The config's tiers, offers, payment accounts and mail server. */
export function demoShop({
  stripe,
  mollie,
  smtpUrl,
}: Sandbox): Pick<ConfigInput, 'features' | 'tiers' | 'offers' | 'payments' | 'mail'> {
  return {
    features: [
      { id: 'full-feed', name: 'Every post and episode in full' },
      { id: 'founders-notes', name: 'Notes for founding members' },
    ],
    tiers: [
      { id: 'paid', name: 'Supporter', features: ['full-feed'] },
      { id: 'founding', name: 'Founding', features: ['founders-notes'], includes: ['paid'] },
    ],
    offers: OFFERS.map(({ id, tier, amount, period }) => ({
      id,
      tier,
      price: formatMoney({ amount, currency: CURRENCY }),
      period,
      gift: String(id === 'paid-yearly'),
      checkout: { stripe: stripePriceId(id), mollie: 'true' },
    })),
    payments: {
      stripe: {
        secret_key: stripe.secretKey,
        webhook_secret: stripe.webhookSecret,
        account: stripe.account,
        api_url: stripe.apiUrl,
      },
      mollie: { api_key: mollie.apiKey, webhook_secret: mollie.webhookSecret, account: mollie.account },
      // Soon enough to watch a dropped webhook being made up for.
      reconcile_every: '30 seconds',
    },
    mail: { smtp: smtpUrl, from: 'hello@field-notes.example' },
  };
}

type Content = Omit<ConfigInput, 'url' | 'tiers'>;

export const SAMPLE_CONTENT: Content = {
  title: 'Field Notes',
  description: 'Short posts and episodes on noticing the nature near home.',
  language: 'en',
  author: 'Field Notes',
  image: join(SAMPLE_FOLDER, 'cover.png'),
  podcast: { category: 'Science > Nature', explicit: 'false' },
  podcache: { digests: 'true' },
  sources: [
    { id: 'posts', type: 'static', dir: join(SAMPLE_FOLDER, 'posts') },
    { id: 'episodes', type: 'static', dir: join(SAMPLE_FOLDER, 'episodes') },
  ],
  feeds: [{ name: 'main' }, { name: 'podcast', title: 'Field Notes: the podcast', sources: ['episodes'] }],
};

/** Someone's own feed, with its newest item open and the rest for members. */
export function contentOfFeed(location: string): Content {
  return {
    title: 'Your feed',
    podcache: { digests: 'true' },
    source: isWebUrl(location)
      ? { type: 'feed', url: location, refresh: '30 seconds' }
      : { type: 'feed', file: location },
    rules: [{ newest: '1', access: 'open' }, { tier: 'paid' }],
  };
}
