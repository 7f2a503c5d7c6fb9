import { describe, expect, it } from 'vitest';
import { DAY } from '../../packages/core/src/index.ts';
import { accessOf, bearer, buy, collect, controlsOf, postJson, startCheckout } from '../support/client.ts';
import { passTime } from '../support/clock.ts';
import { openShop, PROVIDERS, withOffers } from '../support/shop.ts';
import { lettersTo, nextLetter, signIn, subscribe, visitor } from '../support/visitor.ts';

const READER = 'reader@example.com';

const FOR_LIFE = {
  prices: [{ id: 'price_life', product: 'prod_paid', name: 'Life', amount: 50_000, currency: 'USD' }],
  config: withOffers({
    life: { tier: 'paid', price: 'USD 500', period: 'lifetime', checkout: { stripe: 'price_life' } },
  }),
};

const giftFor = (shop, recipient) =>
  nextLetter(shop, recipient, /been given/, async () => {
    const order = { offer_id: 'paid-yearly', as_gift: true, gift_recipient_email: recipient };
    const { checkout_url } = await (await postJson(`${shop.url}/api/om/checkout`, order)).json();
    await controlsOf(checkout_url).play('pay', { email: 'giver@example.com' });
  });

describe('a replaced feed address', () => {
  it("is kept from the tokens of whoever first bought under the owner's address", async () => {
    const shop = await openShop();
    const stranger = await buy(shop.url);
    await stranger.play('cancel');
    const owner = await signIn(shop, READER);
    await shop.settled();
    await subscribe(shop, owner, { offer_id: 'founding-yearly' });
    const begun = await startCheckout(shop.url, {}, bearer(stranger.token));
    await owner.open(`${shop.url}/account/replace-feed`);
    const replaced = await owner.press('Replace it');

    const refresh = { grant_type: 'refresh_token', refresh_token: stranger.refresh_token };
    expect.soft((await postJson(`${shop.url}/api/om/token`, refresh)).status).toBe(400);
    expect((await fetch(`${shop.url}/feed/om/`, bearer(stranger.token))).status).toBe(401);
    await begun.play('pay', { email: READER });
    const again = await collect(begun);
    expect(again.feed_url).not.toBe(replaced.feed_url);
    expect([await accessOf(again), await accessOf(again, 'Founding')]).toEqual(['full', 'preview']);
  });
});

describe('a browser that has opened its billing', () => {
  it('can still subscribe and redeem a gift', async () => {
    const shop = await openShop();
    const browser = visitor();
    await subscribe(shop, browser);
    await browser.press('Manage billing');
    await browser.open((await giftFor(shop, READER)).link);
    expect.soft((await browser.press('Redeem', { email: READER })).status).toBe(200);
    expect(await accessOf(await subscribe(shop, browser))).toBe('full');
  });
});

describe('someone who subscribed again without signing in', () => {
  it('is not told that their membership has ended, nor that an earlier feed will do', async () => {
    const shop = await openShop();
    const first = await buy(shop.url);
    const second = await buy(shop.url);
    await first.play('cancel');
    await shop.settled();
    expect.soft(await lettersTo(shop, READER, /has ended/)).toEqual([]);

    await second.play('cancel');
    await shop.settled();
    expect.soft((await lettersTo(shop, READER, /has ended/)).at(-1).text).not.toContain('need not add');
    const browser = await signIn(shop, READER);
    expect.soft((await browser.open(`${shop.url}/subscribe`)).text).not.toContain('keeps its address');
    const thanks = await subscribe(shop, browser);
    expect([await accessOf(second), await accessOf(thanks)]).toEqual(['withdrawn', 'full']);
    for (const { text } of [thanks, await browser.open(`${shop.url}/account`)])
      expect(text).toContain('opens only that purchase');
    expect(thanks.text).not.toContain('you are done');
  });
});

describe('a lifetime', () => {
  it('is not sold again to a signed-in member who has just bought it in their app', async () => {
    const shop = await openShop(FOR_LIFE);
    await (await buy(shop.url)).play('cancel');
    const browser = await signIn(shop, READER);
    await buy(shop.url, { offer_id: 'life' });
    await browser.open(`${shop.url}/subscribe`);
    expect((await browser.press('Subscribe', { offer_id: 'life' })).status).toBe(409);
  });

  it('comes with a warning that a subscription still renews', async () => {
    const shop = await openShop(FOR_LIFE);
    await buy(shop.url);
    const thanks = await subscribe(shop, await signIn(shop, READER), { offer_id: 'life' });
    expect(thanks.text).toContain('subscription that still renews');
  });
});

describe('a free trial', () => {
  it('is not promised to a member who has had one', async () => {
    const shop = await openShop({ config: withOffers({ 'paid-monthly': { trial_days: 7 } }) });
    await (await buy(shop.url)).play('cancel');
    const browser = await signIn(shop, READER);
    expect((await browser.open(shop.url)).text).toContain('You have had your free trial');
  });
});

describe('a gift', () => {
  it("warns a paying member that it starts at once, and keeps its giver's payment from them", async () => {
    const shop = await openShop();
    await buy(shop.url);
    const browser = await signIn(shop, READER);
    const { link } = await giftFor(shop, READER);
    expect.soft((await browser.open(link)).text).toContain('would run beside');
    await browser.press('Redeem');
    const [gift, own] = JSON.parse((await browser.open(`${shop.url}/account/data.json`)).html).memberships;
    expect(own.history[0].payment.amount).toBe(800);
    expect(gift.history).toMatchObject([{ tier: 'paid' }]);
    expect(JSON.stringify(gift)).not.toMatch(/"(payment|reference)":/);
  });

  it('asks again for a mistyped address', async () => {
    const shop = await openShop();
    const browser = visitor();
    await browser.open((await giftFor(shop, READER)).link);
    expect((await browser.press('Redeem', { email: 'reader@example' })).html).toContain('"reader@example"');
    expect(await accessOf(await browser.press('Redeem', { email: READER }))).toBe('full');
  });
});

describe.each(PROVIDERS)('a first bank debit through %s', (psp) => {
  it('shows in the account while it is under way, and is told of once if it fails', async () => {
    const shop = await openShop();
    await (await buy(shop.url)).play('cancel');
    const browser = await signIn(shop, READER);
    await shop.settled();
    await browser.open(`${shop.url}/subscribe`);
    const debit = controlsOf((await browser.press('Subscribe', { psp })).url);
    await debit.play('pay', { delayed: true });
    await shop.settled();
    for (const path of ['account', 'subscribe'])
      expect.soft((await browser.open(`${shop.url}/${path}`)).text).toContain('on its way');

    passTime(3 * DAY);
    await debit.play('decline?webhooks=twice');
    await shop.settled();
    await shop.reconcile(psp);
    await shop.settled();
    expect(await lettersTo(shop, READER, /did not go through/)).toHaveLength(1);
    expect((await browser.open(`${shop.url}/account`)).text).not.toContain('on its way');
  });
});

describe.each(PROVIDERS)('a chargeback through %s', (psp) => {
  it('is told of as what it is', async () => {
    const shop = await openShop();
    const member = await buy(shop.url, { psp, customer_email: READER });
    await shop.settled();
    const before = (await shop.mail()).length;
    await member.play('dispute');
    await shop.settled();
    expect((await shop.mail()).slice(before)).toMatchObject([
      { subject: expect.stringContaining('has ended'), text: expect.stringContaining('was taken back') },
    ]);
  });
});
