import { randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { DAY, HOUR } from '../../packages/core/src/index.ts';
import { ENGINES, runSql } from '../../packages/store/src/testing/databases.ts';
import {
  accessOf,
  bearer,
  billingOf,
  buy,
  eventually,
  expectAccess,
  postJson,
  refusal,
  startCheckout,
} from '../support/client.ts';
import { passTime } from '../support/clock.ts';
import { openShop, PROVIDERS, withOffers } from '../support/shop.ts';

const GIFT = { offer_id: 'paid-yearly', as_gift: true, gift_recipient_email: 'friend@example.com' };

const giftMail = async (shop) => (await shop.mail()).filter(({ text }) => text.includes('/gift/redeem'));

async function buyGift(shop, request = {}) {
  const before = (await giftMail(shop)).length;
  const checkout = await startCheckout(shop.url, { ...GIFT, ...request });
  await checkout.play('pay?webhooks=twice', { email: 'buyer@example.com' });
  const mail = await eventually(
    async () => (await giftMail(shop))[before] ?? expect.unreachable('no gift mail'),
  );
  const [link, token] = /http\S+token=(\w+)/.exec(mail.text);
  const redeem = (body, init) => postJson(`${shop.url}/gift/redeem`, { token, ...body }, init);
  return { ...checkout, mail, link, code: token, redeem };
}

describe.each(PROVIDERS)('a gift through %s', (psp) => {
  it('waits in escrow, runs a year from its redemption, and never renews', async () => {
    const shop = await openShop();
    const gift = await buyGift(shop, { psp, gift_message: 'Happy <b>day</b>' });
    expect(gift.mail).toMatchObject({
      to: 'friend@example.com',
      text: expect.stringContaining('> Happy <b>day</b>'),
    });
    expect(gift.mail.html).toContain('Happy &lt;b&gt;day');
    expect(await (await gift.poll()).json()).toEqual({ status: 'active', active: true, gift: 'waiting' });
    expect(await refusal(postJson(`${shop.url}/api/om/token`, { session_id: gift.session_id }))).toEqual([
      400,
      'invalid_grant',
    ]);
    expect(await gift.ledger()).toEqual({ charges: [{ amount: 8000, currency: 'USD' }], renewing: 0 });
    for (const method of ['HEAD', 'GET']) expect((await fetch(gift.link, { method })).status).toBe(200);
    expect(await (await fetch(gift.link)).text()).toContain('Happy &lt;b&gt;day');

    passTime(200 * DAY);
    const recipient = await (await gift.redeem()).json();
    expect(await refusal(gift.redeem())).toEqual([409, 'gift_redeemed']);
    expect(await refusal(billingOf(shop.url, recipient).ask('cancel'))).toEqual([404, 'no_billing']);
    expect(await runSql(shop.database, 'select customer from memberships')).toEqual([{ customer: null }]);
    await shop.reconcile(psp);
    passTime(364 * DAY);
    expect(await accessOf(recipient)).toBe('full');
    passTime(3 * DAY);
    expect([await accessOf(recipient), (await giftMail(shop)).length]).toEqual(['withdrawn', 1]);
  });

  it('is void once refunded, even if no webhook said so, and ends if refunded after its redemption', async () => {
    const shop = await openShop();
    const [early, late] = [await buyGift(shop, { psp }), await buyGift(shop, { psp })];
    await shop.settled();
    await early.play('refund?webhooks=drop');
    expect([await refusal(early.redeem()), await early.status()]).toEqual([[410, 'gift_void'], 'ended']);
    const recipient = await (await late.redeem()).json();
    await late.play('refund');
    await expectAccess(recipient, 'withdrawn');
  });

  it('is not sent if it was refunded before we heard of its payment', async () => {
    const shop = await openShop();
    const checkout = await startCheckout(shop.url, { ...GIFT, psp });
    await checkout.play('pay?webhooks=drop');
    await checkout.play('refund');
    await shop.reconcile(psp);
    await shop.settled();
    expect(await giftMail(shop)).toEqual([]);
  });

  it('has no code until its bank debit has settled', async () => {
    const shop = await openShop();
    const checkout = await startCheckout(shop.url, { ...GIFT, psp });
    await checkout.play('pay', { delayed: true });
    await shop.reconcile(psp);
    await shop.settled();
    expect([await giftMail(shop), await checkout.status()]).toEqual([[], 'pending']);
    await checkout.play('settle');
    await eventually(async () => expect(await giftMail(shop)).toHaveLength(1));
  });
});

describe('a gift', () => {
  it.each(ENGINES)('goes to exactly one of many who redeem it at once (%s)', async (engine) => {
    const gift = await buyGift(await openShop({ engine }));
    const answers = await Promise.all(
      [1, 2, 3, 4].map((each) => gift.redeem({ email: `${each}@example.com` })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409]);
  });

  it('is handed over again to whoever repeats their key within the hour, and to nobody else', async () => {
    const shop = await openShop();
    const gift = await buyGift(shop);
    const idempotency_key = randomUUID();
    const redeem = async () => (await gift.redeem({ idempotency_key })).json();
    expect(await refusal(gift.redeem({ idempotency_key: '1' }))).toEqual([400, 'invalid_request']);
    const answers = [...(await Promise.all([redeem(), redeem()])), await redeem()];
    expect(new Set(answers.map(({ feed_url }) => feed_url)).size).toBe(1);
    expect(await accessOf(answers[2])).toBe('full');
    expect(await runSql(shop.database, 'select id from memberships')).toHaveLength(1);
    for (const other of [{}, { idempotency_key: randomUUID() }])
      expect(await refusal(gift.redeem(other))).toEqual([409, 'gift_redeemed']);
    passTime(HOUR);
    expect(await redeem()).toEqual({
      status: 'active',
      active: true,
      tier_id: 'paid',
      features: ['full-feed'],
    });
  });

  it('takes no key from its link, which the buyer may have written', async () => {
    const shop = await openShop();
    const gift = await buyGift(shop);
    const idempotency_key = randomUUID();
    expect((await postJson(`${gift.link}&idempotency_key=${idempotency_key}`, {})).status).toBe(200);
    expect(await refusal(gift.redeem({ idempotency_key }))).toEqual([409, 'gift_redeemed']);
  });

  it('keeps the key in a form that is shown again, since a try that failed may have been stored', async () => {
    const shop = await openShop();
    const [{ code }, idempotency_key] = [await buyGift(shop), randomUUID()];
    const page = await fetch(`${shop.url}/gift/redeem`, {
      method: 'POST',
      headers: { accept: 'text/html' },
      body: new URLSearchParams({ token: code, idempotency_key, email: 'no address' }),
    });
    expect(await page.text()).toContain(`name="idempotency_key" value="${idempotency_key}"`);
  });

  it('shows its feed to someone who sends its form twice', async () => {
    const shop = await openShop();
    const { link } = await buyGift(shop);
    const hidden = (await (await fetch(link)).text()).matchAll(/type="hidden" name="(\w+)" value="(\w+)"/g);
    const body = new URLSearchParams([...hidden].map(([, name, value]) => [name, value]));
    body.set('email', 'friend@example.com');
    const send = async () => {
      const page = await fetch(`${shop.url}/gift/redeem`, {
        method: 'POST',
        headers: { accept: 'text/html' },
        body,
      });
      return /http[^"<\s]+\/feed\/om\/\w{40}\//.exec(await page.text())[0];
    };
    expect(await send()).toBe(await send());
  });

  it('that is not transferable needs a recipient, and only that address redeems it', async () => {
    const shop = await openShop({ config: withOffers({ 'paid-yearly': { gift_transferable: false } }) });
    const unaddressed = postJson(`${shop.url}/api/om/checkout`, { ...GIFT, gift_recipient_email: undefined });
    expect(await refusal(unaddressed)).toEqual([400, 'invalid_request']);
    const gift = await buyGift(shop);
    const stranger = await buy(shop.url);
    for (const attempt of [
      gift.redeem(),
      gift.redeem({ email: 'other@example.com' }),
      gift.redeem({ email: 'friend@example.com' }, bearer(stranger.token)),
    ]) {
      expect(await refusal(attempt)).toEqual([403, 'gift_not_transferable']);
    }
    expect((await gift.redeem({ email: 'Friend@Example.com' })).status).toBe(200);
  });

  it('without a recipient goes to its buyer, and joins a member only when they are signed in', async () => {
    const shop = await openShop();
    const member = await buy(shop.url);
    const first = await buyGift(shop, { gift_recipient_email: undefined });
    expect(first.mail.to).toBe('buyer@example.com');
    expect((await (await first.redeem({ email: 'reader@example.com' })).json()).feed_url).not.toBe(
      member.feed_url,
    );
    expect((await (await (await buyGift(shop)).redeem({}, bearer(member.token))).json()).feed_url).toBe(
      member.feed_url,
    );
  });

  it('is redeemed in a browser by a button, also while its provider is down', async () => {
    const shop = await openShop();
    const { code } = await buyGift(shop);
    await shop.fault('stripe', { kind: 'down' });
    const body = new URLSearchParams({ token: code, email: 'friend@example.com' });
    const page = await fetch(`${shop.url}/gift/redeem`, {
      method: 'POST',
      headers: { accept: 'text/html' },
      body,
    });
    expect(await accessOf({ feed_url: /http[^"<\s]+\/feed\/om\/\w{40}\//.exec(await page.text())[0] })).toBe(
      'full',
    );
  });

  it('is refused where the offer is not giftable, the code unknown, or nobody could be sent it', async () => {
    const { url } = await openShop();
    const checkout = (request) => refusal(postJson(`${url}/api/om/checkout`, { ...GIFT, ...request }));
    expect(await checkout({ offer_id: 'paid-monthly' })).toEqual([400, 'not_giftable']);
    expect(await checkout({ psp: 'mollie', gift_recipient_email: undefined })).toEqual([
      400,
      'invalid_request',
    ]);
    expect(await checkout({ gift_recipient_email: 'a@example.com, b@example.com' })).toEqual([
      400,
      'invalid_request',
    ]);
    expect(await refusal(postJson(`${url}/gift/redeem`, { token: 'guess' }))).toEqual([404, 'unknown_gift']);
  });
});
