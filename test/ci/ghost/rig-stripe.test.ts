import Stripe from 'stripe';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { STRIPE_PRICES } from '../../../packages/cli/src/demo/publication.ts';
import { type Sandbox, startSandbox } from '../../../packages/sandbox/src/index.ts';
import { accessOf, billingOf, buy, controlsOf, eventually } from '../../support/client.ts';
import { openShop } from '../../support/shop.ts';
import { type Ghost, startGhost } from './rig.ts';

describe('Ghost on the Stripe sandbox', () => {
  let sandbox: Sandbox;
  let ghost: Ghost;
  let stripe: Stripe;
  let tierId: string;
  beforeAll(async () => {
    sandbox = await startSandbox({ stripe: { prices: STRIPE_PRICES } });
    const { hostname: host, port } = new URL(sandbox.stripe.apiUrl);
    stripe = new Stripe(sandbox.stripe.secretKey, { host, port, protocol: 'http', telemetry: false });
    ghost = await startGhost({ stripe: sandbox });
    tierId = await ghost.addTier({ name: 'Gold', monthly_price: 800, yearly_price: 8000 });
  });
  afterAll(async () => {
    await ghost?.close();
    await sandbox?.close();
  });

  const memberAt = async (email) =>
    (await ghost.admin('GET', `members/?include=tiers&filter=email:'${email}'`)).members[0];

  it('makes a product and prices for a tier', async () => {
    const { data } = await stripe.prices.list({ limit: 100, expand: ['data.product'] });
    expect(data.filter(({ product }) => product.name === 'Gold')).toMatchObject([
      { nickname: 'Yearly', unit_amount: 8000 },
      { nickname: 'Monthly', unit_amount: 800 },
    ]);
  });

  it('sells through its own checkout, to a stranger and again to the member that they became', async () => {
    const email = 'reader@example.com';
    const { play } = controlsOf(await ghost.subscribe({ email, tierId, cadence: 'month' }));
    expect(await memberAt(email)).toMatchObject({ status: 'paid', tiers: [{ id: tierId }] });
    await play('cancel');
    expect(await memberAt(email)).toMatchObject({ status: 'free', tiers: [] });

    await ghost.subscribe({ email, tierId, cadence: 'year' });
    const { status, subscriptions } = await memberAt(email);
    expect(status).toBe('paid');
    expect(subscriptions.map(({ price }) => price.interval).sort()).toEqual(['month', 'year']);
    expect(subscriptions[0].customer.id).toBe(subscriptions[1].customer.id);
  });

  it('comps a member through a subscription of no cost', async () => {
    const { members } = await ghost.admin('POST', 'members/', { members: [{ email: 'guest@example.com' }] });
    await ghost.admin('PUT', `members/${members[0].id}/`, { members: [{ comped: true }] });
    expect(await memberAt('guest@example.com')).toMatchObject({
      status: 'comped',
      subscriptions: [{ id: expect.stringMatching(/^sub_/), price: { amount: 0 } }],
    });
  });

  it('makes a member of whoever subscribes elsewhere on the account, with their discount', async () => {
    const email = 'stranger@example.com';
    const { url } = await stripe.checkout.sessions.create({
      mode: 'subscription',
      line_items: [{ price: STRIPE_PRICES[0].id, quantity: 1 }],
      allow_promotion_codes: true,
      success_url: sandbox.url,
    });
    await controlsOf(url).play('pay', { email, promotion_code: 'HALF' });
    expect(await memberAt(email)).toMatchObject({
      status: 'paid',
      subscriptions: [{ offer: { amount: 50 } }],
    });
  });

  it('follows a subscription that our server sold, also after a restart', async () => {
    await ghost.stop();
    await ghost.start();
    const email = 'ours@example.com';
    const { members } = await ghost.admin('POST', 'members/', { members: [{ email }] });
    const shop = await openShop({ sandbox });
    const buyer = await buy(shop.url, {}, { email });
    expect(await accessOf(buyer)).toBe('full');
    expect(await memberAt(email)).toMatchObject({ id: members[0].id, status: 'paid' });

    await billingOf(shop.url, buyer).do('cancel');
    await eventually(async () =>
      expect((await memberAt(email)).subscriptions).toMatchObject([{ cancel_at_period_end: true }]),
    );
  });
});
