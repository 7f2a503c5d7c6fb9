import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { startSandbox } from '../../../packages/sandbox/src/index.ts';
import {
  accessOf,
  bearer,
  billingOf,
  buy,
  controlsOf,
  eventually,
  expectAccess,
  postJson,
  refusal,
} from '../../support/client.ts';
import { signIn, visitor } from '../../support/visitor.ts';
import { startGhost } from './rig.ts';
import {
  addMember,
  deleteWebhooks,
  discoveryOf,
  expectTiersInGhost,
  furnish,
  memberAt,
  pressButton,
  publish,
  shopBeside,
} from './site.ts';

// Against a Ghost that is connected to the sandbox's Stripe.

let sandbox = null;
let ghost = null;
let tiers = null;
beforeAll(async () => {
  sandbox = await startSandbox({ stripe: { prices: [] } });
  ghost = await startGhost({ stripe: sandbox });
  const plans = { key: 'portal_plans', value: '["free","monthly","yearly"]' };
  await ghost.owner('PUT', 'settings/', { settings: [plans] });
  tiers = await furnish(ghost);
});
afterAll(async () => {
  await ghost?.close();
  await sandbox?.close();
});

const withKey = (config, providers = ['stripe']) => shopBeside(ghost, { sandbox, providers, config });
const ghostsKey = () => {
  const { secretKey, webhookSecret, apiUrl } = sandbox.stripe;
  return { payments: { stripe: { secret_key: secretKey, webhook_secret: webhookSecret, api_url: apiUrl } } };
};
const inPortal = async (email, tier = tiers.silver) =>
  controlsOf(await ghost.subscribe({ email, tierId: tier.id }));
const feedOf = async (shop, email) => (await pressButton(shop, ghost, await memberAt(ghost, email))).page;
const atStripe = async (path, fields) => {
  const body = fields && new URLSearchParams(fields);
  const init = { ...bearer(sandbox.stripe.secretKey), method: body ? 'POST' : 'GET', body };
  return (await fetch(`${sandbox.stripe.apiUrl}/v1/${path}`, init)).json();
};

describe("with the key of Ghost's Stripe account", () => {
  it('a member who paid before we came has their feed, and manages that subscription here', async () => {
    const sale = await inPortal('old@example.com');
    const shop = await withKey();
    const browser = await pressButton(shop, ghost, await memberAt(ghost, 'old@example.com'));
    expect(await accessOf(browser.page)).toBe('full');
    expect(await accessOf(browser.page, 'Golden')).toBe('preview');
    await browser.follow('Cancel membership');
    await browser.press('Cancel');
    await eventually(async () =>
      expect((await memberAt(ghost, 'old@example.com')).subscriptions).toMatchObject([
        { cancel_at_period_end: true },
      ]),
    );
    expect((await sale.ledger()).charges).toHaveLength(1);
    expect(shop.log.lines.join('\n')).not.toMatch(/Job .* failed|Look at|not sold/);
  });

  it("our checkout sells Ghost's own price, and that one subscription opens the site too", async () => {
    const shop = await withKey();
    const bought = await buy(shop.url, { offer_id: 'gold-yearly' }, { email: 'new@example.com' });
    expect(await accessOf(bought, 'Golden')).toBe('full');
    await expectTiersInGhost(ghost, 'new@example.com', ['gold']);
    const { status, subscriptions } = await memberAt(ghost, 'new@example.com');
    expect([status, subscriptions]).toMatchObject([
      'paid',
      [{ price: { nickname: 'Yearly', amount: 9000 } }],
    ]);
    expect(await accessOf(await feedOf(shop, 'new@example.com'), 'Golden')).toBe('full');
    const portal = await fetch(`${shop.url}/api/om/portal`, { ...bearer(bought.token), redirect: 'manual' });
    expect(portal.headers.get('location')).toContain(sandbox.url);
    expect(await accessOf(bought, 'Golden')).toBe('full');
  });

  it('an upgrade in Portal shows in the feed that a free member already has', async () => {
    const shop = await withKey();
    await addMember(ghost, 'upgrader@example.com');
    const page = await feedOf(shop, 'upgrader@example.com');
    expect(await accessOf(page)).toBe('preview');
    await inPortal('upgrader@example.com');
    await expectAccess(page, 'full');
  });

  it('a move to a tier that we do not sell shows in the feed', async () => {
    const prices = { currency: 'eur', monthly_price: 2500, yearly_price: 25_000 };
    const id = await ghost.addTier({ name: 'Patron', ...prices, visibility: 'none' });
    await publish(ghost, 'Patrons', { visibility: 'tiers', tiers: [{ id }] });
    const shop = await withKey();
    await inPortal('patron@example.com');
    const page = await feedOf(shop, 'patron@example.com');
    await shop.settled();

    // We hear of it from Stripe first, which cannot say what tier that price is.
    await deleteWebhooks(ghost);
    const [subscription] = (await memberAt(ghost, 'patron@example.com')).subscriptions;
    const moved = await atStripe(`subscriptions/${subscription.id}`, {
      'items[0][id]': (await atStripe(`subscriptions/${subscription.id}`)).items.data[0].id,
      'items[0][price]': (await atStripe('prices?limit=100')).data.find((each) => each.unit_amount === 2500)
        .id,
      proration_behavior: 'always_invoice',
      payment_behavior: 'error_if_incomplete',
    });
    expect(moved.error).toBeUndefined();
    await expectTiersInGhost(ghost, 'patron@example.com', ['patron']);
    await eventually(() => expect(shop.log.lines.join('\n')).toContain('belongs to no tier'));
    await shop.settled();
    await feedOf(shop, 'patron@example.com');
    await expectAccess(page, 'full', 'Patrons');
  });

  it("refunds count once another account's key has been put right", async () => {
    const other = await startSandbox({ stripe: { prices: [] } });
    onTestFinished(() => other.close());
    const sale = await inPortal('miskeyed@example.com');
    const shop = await shopBeside(ghost, { sandbox: other, providers: ['stripe'] });
    const page = await feedOf(shop, 'miskeyed@example.com');
    await sale.play('refund');
    await shop.settled();
    expect(await accessOf(page)).toBe('full');
    expect(shop.log.lines.join('\n')).toContain('Use a key of the account');
    await shop.restart(ghostsKey());
    await shop.settled();
    await expectAccess(page, 'withdrawn');
  });

  it("buying under a member's address yields neither their feed nor their account", async () => {
    await inPortal('victim@example.com', tiers.gold);
    const shop = await withKey();
    const stranger = await buy(shop.url, { offer_id: 'silver-monthly' }, { email: 'victim@example.com' });
    await eventually(async () =>
      expect((await memberAt(ghost, 'victim@example.com')).subscriptions).toHaveLength(2),
    );
    await shop.settled();
    const expectOnlyWhatWasBought = async () => {
      expect([await accessOf(stranger), await accessOf(stranger, 'Golden')]).toEqual(['full', 'preview']);
      expect(await billingOf(shop.url, stranger).list()).toMatchObject([{ tier_id: 'silver' }]);
    };
    await expectOnlyWhatWasBought();

    const byButton = await feedOf(shop, 'victim@example.com');
    const byMail = (await signIn(shop, 'victim@example.com')).page;
    expect(byMail.feed_url).toBe(byButton.feed_url);
    expect(byMail.feed_url).not.toBe(stranger.feed_url);
    expect(await accessOf(byMail, 'Golden')).toBe('full');
    await expectOnlyWhatWasBought();
    const thanks = await visitor().open(`${shop.url}/thanks?session_id=${stranger.session_id}`);
    expect(thanks.feed_url).toBe(stranger.feed_url);
  });

  it.each([
    ['full-revocation', 'refund', 'preview'],
    ['chargeback-revocation', 'dispute', 'preview'],
    ['prospective-only', 'refund', 'withdrawn'],
  ])('under %s a %s ends the paid feed, while Ghost still says "paid"', async (policy, event, access) => {
    const email = `${policy}@example.com`;
    const shop = await withKey({ revocation: { policy } });
    const sale = await inPortal(email);
    const page = await feedOf(shop, email);
    expect(await accessOf(page)).toBe('full');
    await sale.play(event);
    await shop.restart();
    await shop.settled();
    expect((await memberAt(ghost, email)).status).toBe('paid');
    expect([await accessOf(page), await accessOf(page, 'Signed up')]).toEqual([access, 'full']);
  });

  it('a new price in Ghost goes on sale, and members on the old one keep their feed', async () => {
    const shop = await withKey();
    const before = await buy(shop.url, { offer_id: 'silver-monthly' }, { email: 'early@example.com' });
    await ghost.admin('PUT', `tiers/${tiers.silver.id}/`, { tiers: [{ monthly_price: 600 }] });
    await eventually(async () =>
      expect((await visitor().open(`${shop.url}/subscribe`)).text).toMatch(/€6.*Subscribe(?! for)/),
    );
    const after = await buy(shop.url, { offer_id: 'silver-monthly' }, { email: 'late@example.com' });
    expect((await after.ledger()).charges).toMatchObject([{ amount: 600 }]);
    await before.play('renew');
    await shop.settled();
    expect(await accessOf(before)).toBe('full');
  });

  it('a product with a twin is left to Portal, until the config names one', async () => {
    const { data } = await atStripe('products?limit=100');
    const original = data.find(({ name }) => name === 'Gold');
    const twin = await atStripe('products', { name: 'Gold' });
    await atStripe('prices', {
      product: twin.id,
      currency: 'eur',
      unit_amount: 900,
      'recurring[interval]': 'month',
    });
    const shop = await withKey();
    const offers = async () => (await discoveryOf(shop)).offers.map(({ id }) => id);
    expect(await offers()).toEqual(['silver-monthly', 'silver-yearly', 'gold-yearly']);
    expect(shop.log.lines.join('\n')).toContain(`${twin.id} and ${original.id} both fit it`);
    expect((await visitor().open(`${shop.url}/subscribe`)).html).toContain(
      `/#/portal/signup/${tiers.gold.id}/monthly`,
    );

    await shop.restart({ tiers: [{ id: 'gold', name: 'Gold', products: { stripe: original.id } }] });
    await buy(shop.url, { offer_id: 'gold-monthly' }, { email: 'named@example.com' });
    await expectTiersInGhost(ghost, 'named@example.com', ['gold']);
    await atStripe(`products/${twin.id}`, { active: false });
  });

  it('a Mollie membership is complimentary in Ghost while it lasts, and gives way to a subscription', async () => {
    const shop = await withKey(undefined, ['stripe', 'mollie']);
    const byMollie = async (email) => {
      await addMember(ghost, email);
      const bought = await buy(
        shop.url,
        { offer_id: 'silver-monthly', psp: 'mollie', customer_email: email },
        {},
      );
      await signIn(shop, email);
      await expectTiersInGhost(ghost, email, ['silver']);
      expect((await memberAt(ghost, email)).status).toBe('comped');
      return bought;
    };
    await (await byMollie('brief@example.com')).play('refund');
    await eventually(async () =>
      expect(await memberAt(ghost, 'brief@example.com')).toMatchObject({ status: 'free', tiers: [] }),
    );

    for (const tier of ['silver', 'gold']) {
      const email = `switcher-${tier}@example.com`;
      await byMollie(email);
      await buy(shop.url, { offer_id: `${tier}-yearly` }, { email });
      await eventually(async () =>
        expect(await memberAt(ghost, email)).toMatchObject({
          status: 'paid',
          tiers: [{ slug: tier, expiry_at: null }],
        }),
      );
    }
  });
});

describe('without a key', () => {
  it('subscribing goes to Portal, and we promise nothing that we cannot do', async () => {
    const shop = await shopBeside(ghost, { sandbox, config: { revocation: { policy: 'full-revocation' } } });
    const discovery = await discoveryOf(shop);
    expect(discovery).toMatchObject({
      signup_url: `${ghost.url}/#/portal/signup`,
      offers: [],
      psps: [],
      revocation: { policy: 'prospective-only' },
    });
    const { tiers: inGhost } = await ghost.admin('GET', 'tiers/');
    expect(discovery.tiers.map(({ id }) => id).sort()).toEqual(inGhost.map(({ slug }) => slug).sort());
    expect(Object.keys(discovery.endpoints)).toEqual(['token', 'revocation']);
    expect(shop.log.lines.join('\n')).toContain('full-revocation needs payments.stripe');
    const { html, text } = await visitor().open(`${shop.url}/subscribe`);
    expect(html).toContain(`href="${ghost.url}/#/portal/signup/${tiers.gold.id}/yearly"`);
    expect(text).toContain('Gold letters');
    const checkout = postJson(`${shop.url}/api/om/checkout`, { offer_id: 'gold-yearly' });
    expect(await refusal(checkout)).toEqual([400, 'unknown_offer']);
  });

  it("a paying member reads for as long as Ghost says so, and Stripe's books take over with a key", async () => {
    const shop = await shopBeside(ghost, { sandbox });
    const leaving = await inPortal('leaving@example.com');
    const refunded = await inPortal('refunded@example.com');
    const [left, paidBack] = [
      await feedOf(shop, 'leaving@example.com'),
      await feedOf(shop, 'refunded@example.com'),
    ];
    expect(left.text).toContain('Manage on the site');
    expect(await accessOf(left)).toBe('full');
    await leaving.play('cancel');
    await expectAccess(left, 'withdrawn');

    await refunded.play('refund');
    await shop.settled();
    expect(await accessOf(paidBack)).toBe('full');
    await shop.restart(ghostsKey());
    await shop.settled();
    await expectAccess(paidBack, 'withdrawn');
  });
});
