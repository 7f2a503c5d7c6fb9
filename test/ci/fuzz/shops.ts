import { onTestFinished } from 'vitest';
import { post as ghostPost } from '../../../adapters/ghost/src/testing/posts.ts';
import { newId, startStandIn } from '../../../adapters/ghost/src/testing/stand-in.ts';
import { aggregatorOf, BUNDLE_PRICES } from '../../../packages/cli/src/demo/bundle.ts';
import { AUTH_METHODS } from '../../../packages/core/src/index.ts';
import { startWallet } from '../../../packages/sandbox/src/lightning/index.ts';
import { GROUP_OFFERS, GROUP_PRICES, GROUPS } from '../../groups/support.ts';
import { eventually } from '../../support/client.ts';
import { OWNER } from '../../support/owner.ts';
import { openShop, POSTS, post, withOffers } from '../../support/shop.ts';
import { GRANT_KEY, hmac } from './billing-samples.ts';

// No one config can have every feature: Ghost decides tiers, and a bundle takes two parties.

const limits = {
  checkouts_per_minute: 100_000,
  sign_ins_per_minute: 100_000,
  presentations_per_minute: 100_000,
};

const FILES = {
  ...POSTS,
  'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'posts/stream.md': post('Stream', { tier: 'paid', audio: 'stream.m3u8' }, ''),
  'posts/stream.m3u8': '#EXTM3U\n#EXT-X-TARGETDURATION:5\n#EXTINF:5,\n1.ts\n#EXT-X-ENDLIST\n',
  'posts/1.ts': 'segment',
};

export async function openFullShop(engine) {
  const wallet = await startWallet();
  onTestFinished(() => wallet.close());
  const elsewhere = {
    tier: 'paid',
    price: 'USD 8',
    period: 'monthly',
    checkout: { custom: 'https://shop.example/buy?ref={checkout_id}' },
  };
  const more = ({ tiers, payments }) => ({
    limits,
    tiers: [{ id: 'free', name: 'Follower', free: true }, ...tiers],
    groups: GROUPS,
    owners: [OWNER, 'second-owner@example.com'],
    auth_methods: [...AUTH_METHODS],
    sharing: { enforcement: 'advisory', max_devices: 2, detection: 'both' },
    portcast: { allow_private: true },
    brand: { logo: 'logo.svg' },
    payments: {
      ...payments,
      custom: { secret: `whsec_${GRANT_KEY.toString('base64')}` },
      lightning: { address: wallet.address, price: 'sats 500' },
    },
  });
  const config = withOffers({ ...GROUP_OFFERS, elsewhere }, more);
  return Object.assign(await openShop({ engine, files: FILES, prices: GROUP_PRICES, config }), { wallet });
}

export async function openBundleOfOne(engine) {
  const aggregator = await openShop({ engine, prices: BUNDLE_PRICES });
  const bundled_from = [{ url: aggregator.url, tier: 'paid' }];
  const config = { limits, auth_methods: [...AUTH_METHODS] };
  const publisher = await openShop({
    engine,
    config: { ...config, bundled_from, privacy_mode: 'pseudonymous' },
  });
  await aggregator.restart({ ...config, ...aggregatorOf([publisher.url], aggregator.sandbox) });
  return { aggregator, publisher };
}

export async function openBesideGhost(engine) {
  const ghost = await startStandIn();
  ghost.rows.tiers = [
    {
      id: newId(),
      slug: 'gold',
      name: 'Gold',
      active: true,
      visibility: 'public',
      type: 'paid',
      currency: 'EUR',
      monthly_price: 500,
    },
  ];
  ghost.rows.posts = [ghostPost('Paid', { visibility: 'paid' })];
  ghost.routes['POST webhooks/'] = () => ({ status: 201, body: {} });
  const source = { type: 'ghost', url: ghost.site.url, admin_key: ghost.site.adminKey };
  const unset = { tiers: undefined, features: undefined, offers: undefined, payments: undefined };
  const shop = await openShop({ engine, files: {}, config: { limits, source, ...unset } });
  const [{ target_url, secret }] = await eventually(
    () => ghost.calls.find(({ path }) => path === 'webhooks/').body.webhooks,
  );
  const token = ['{"alg":"RS512"}', '{"iss":"a","sub":"reader@example.com"}', 'a']
    .map((part) => Buffer.from(part).toString('base64url'))
    .join('.');
  const samples = [
    {
      url: target_url,
      json: { member: { current: { id: newId() }, previous: {} } },
      sign: (body, _claims, time = String(Date.now())) => ({
        'x-ghost-signature': `sha256=${hmac(secret, body, time).digest('hex')}, t=${time}`,
      }),
    },
    { url: `${shop.url}/sign-in/ghost` },
    {
      url: `${shop.url}/sign-in/ghost`,
      form: { token },
      headers: { origin: new URL(ghost.site.url).origin },
    },
  ];
  return { shop, samples };
}
