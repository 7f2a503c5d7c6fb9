import { describe, expect, it } from 'vitest';
import { ENGINES } from '../../packages/store/src/testing/databases.ts';
import {
  accessOf,
  bearer,
  billingOf,
  buy,
  collect,
  postJson,
  refusal,
  startCheckout,
} from '../support/client.ts';
import { oauthReader } from '../support/oauth.ts';
import { openShop } from '../support/shop.ts';
import { nextLetter, signIn, visitor } from '../support/visitor.ts';

const READER = 'reader@example.com';
const INVALID_GRANT = [400, 'invalid_grant'];

const exchange = (shop, body) => postJson(`${shop.url}/api/om/token`, body);
const credentialsIn = (answer) => Object.keys(answer).filter((key) => /token|feed_url/.test(key));

describe('an app that a member signed in to', () => {
  it.each(ENGINES)('gets no further credential by subscribing or redeeming a gift, on %s', async (engine) => {
    const shop = await openShop({ engine });
    await buy(shop.url);
    const browser = await signIn(shop, READER);
    const app = await (await oauthReader(`${shop.url}/feed/om/`)).signIn(browser, { scope: 'account' });
    const asApp = bearer(app.tokens.access_token);

    const order = { offer_id: 'founding-yearly', return_url: 'reader://paid' };
    const checkout = await startCheckout(shop.url, order, asApp);
    await checkout.play('pay', {});
    await collect(checkout);
    expect.soft(credentialsIn(await (await checkout.poll()).json())).toEqual([]);
    expect.soft((await exchange(shop, { session_id: checkout.session_id })).status).toBe(400);
    const thanks = await visitor().open(`${shop.url}/thanks?session_id=${checkout.session_id}`);
    expect.soft(thanks.feed_url).toBeUndefined();
    expect(thanks.html).toContain('url=reader://paid');
    expect(await (await app.fetch()).text()).toContain('Founding words');

    const gift = await startCheckout(shop.url, {
      offer_id: 'paid-yearly',
      as_gift: true,
      gift_recipient_email: READER,
    });
    const { link } = await nextLetter(shop, READER, /been given/, () => gift.play('pay', {}));
    const redeemed = await (await postJson(link, {}, asApp)).json();
    expect([redeemed.status, credentialsIn(redeemed)]).toEqual(['active', []]);
  });
});

describe('the app in which a member paid', () => {
  it('stops when the feed URL is replaced, also if its purchase joined the account later', async () => {
    const shop = await openShop();
    await buy(shop.url);
    const { token, refresh_token } = await buy(shop.url, { offer_id: 'founding-yearly' });
    const browser = await signIn(shop, READER);
    await browser.follow('Replace my feed');
    expect.soft((await browser.press('Replace it')).text).not.toContain('The app in which you paid');
    expect.soft((await fetch(`${shop.url}/feed/om/`, bearer(token))).status).toBe(401);
    expect(await refusal(exchange(shop, { grant_type: 'refresh_token', refresh_token }))).toEqual(
      INVALID_GRANT,
    );
  });

  it('gets only what it buys from a checkout that it began before the feed URL was replaced', async () => {
    const shop = await openShop();
    await buy(shop.url);
    const { token } = await buy(shop.url);
    const begun = await startCheckout(shop.url, { offer_id: 'founding-yearly' }, bearer(token));
    const browser = await signIn(shop, READER);
    await browser.follow('Replace my feed');
    await browser.press('Replace it');
    await begun.play('pay', {});
    const again = await collect(begun);
    expect(await billingOf(shop.url, again).list()).toMatchObject([{ tier_id: 'founding' }]);
    expect(await accessOf(await browser.open(`${shop.url}/account`), 'Founding')).toBe('full');
  });

  it.each(['Disconnect', 'Remove An app'])('cannot collect new tokens after "%s"', async (button) => {
    const shop = await openShop({ config: { sharing: { enforcement: 'advisory', max_devices: 2 } } });
    const bought = await buy(shop.url);
    await fetch(`${shop.url}/feed/om/`, bearer(bought.token));
    await (await signIn(shop, READER)).press(button);
    expect(credentialsIn(await (await bought.poll()).json())).toEqual([]);
    expect(await refusal(exchange(shop, { session_id: bought.session_id }))).toEqual(INVALID_GRANT);
    expect(await accessOf(bought)).toBe('full');
  });
});
