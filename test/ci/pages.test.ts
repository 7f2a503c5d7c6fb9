import { once } from 'node:events';
import { createServer } from 'node:http';
import jsQR from 'jsqr';
import { describe, expect, it, onTestFinished } from 'vitest';
import { accessOf, controlsOf } from '../support/client.ts';
import { start } from '../support/command.ts';
import { openShop, withOffers } from '../support/shop.ts';
import { nextLetter } from '../support/visitor.ts';
import { openBrowser } from './browser.ts';

const READER = 'reader@example.com';

/** Reads the QR code from its pixels, as a camera would. */
async function scan(page) {
  const picture = await page.getByRole('img', { name: /QR code/ }).screenshot();
  const { data, width, height } = await page.evaluate(
    async (bytes) => {
      const bitmap = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const canvas = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
      canvas.drawImage(bitmap, 0, 0);
      return {
        data: [...canvas.getImageData(0, 0, bitmap.width, bitmap.height).data],
        width: bitmap.width,
        height: bitmap.height,
      };
    },
    [...picture],
  );
  return jsQR(Uint8ClampedArray.from(data), width, height)?.data;
}

describe('in Chromium', () => {
  it('a listener subscribes, pays, signs in, changes plan, replaces their URL and cancels', async () => {
    const { url, output } = await start(['demo', '--port', '0']);
    const inbox = { mail: async () => (await fetch(/sends: +(\S+)/.exec(output.stderr)[1])).json() };
    const { page, inspect, press, follow } = await openBrowser();
    const feedOnPage = async () => ({ feed_url: await page.locator('code').textContent() });
    const report = () => page.getByRole('status').textContent();

    await page.goto(`${url}/subscribe`);
    await inspect('subscribe');
    await press('Subscribe with Stripe');
    const sale = controlsOf(page.url());
    await page.getByLabel(/mail/i).fill(READER);
    await press(/^Pay/);
    await page.getByRole('heading', { name: 'Thank you' }).waitFor();
    await page.getByText('Is that address wrong?').click();
    await inspect('thanks');
    const bought = await feedOnPage();
    await page.getByRole('button', { name: 'Copy' }).click();
    await page.getByRole('button', { name: 'Copied' }).waitFor();
    expect(await page.evaluate('navigator.clipboard.readText()')).toBe(bought.feed_url);
    await page.goto(await scan(page));
    expect(await feedOnPage()).toEqual(bought);
    await inspect('apps');

    await follow('Your account');
    await inspect('sign-in');
    await page.getByLabel('Email address').fill(READER);
    const { link } = await nextLetter(inbox, READER, /^Sign in/, () => press('Mail me a link'));
    await inspect('check-mail');
    await page.goto(link);
    await inspect('link');
    await press('Sign in');
    await inspect('account');
    expect([await feedOnPage(), await page.evaluate('document.cookie')]).toEqual([bought, '']);

    await follow('Change plan');
    await page.getByLabel('Founding').check();
    await inspect('plan');
    await press('See what it costs');
    await inspect('quote');
    await press('Change my plan');
    expect(await page.locator('main').textContent()).toMatch(
      /plan has been changed[\s\S]*Founding[\s\S]*\$200\.00 a year/,
    );

    await follow('Replace my feed address');
    await inspect('replace');
    await press('Replace it');
    const statusOf = async ({ feed_url }) => (await fetch(feed_url)).status;
    expect([await statusOf(bought), await statusOf(await feedOnPage())]).toEqual([401, 200]);

    await follow('Cancel membership');
    await inspect('cancel');
    await press('Cancel membership');
    expect([await report(), (await sale.ledger()).renewing]).toEqual([
      expect.stringContaining('will not renew'),
      0,
    ]);
    await inspect('cancelled');
    for (const path of [
      'account/address',
      'account/delete',
      'account/delete-listening',
      'gift/redeem',
      'nowhere',
    ]) {
      await page.goto(`${url}/${path}`);
      await inspect(path.split('/').at(-1));
    }
  });

  it.each(['yellow', 'black'])('every kind of offer can be read with the accent %s', async (accent) => {
    const offers = { 'paid-monthly': { price: ['USD 8.00', 'EUR 7.50'], trial_days: 7 } };
    const more = ({ tiers }) => ({
      title: 'An Uncommonly Long Name for a Publication About Donaudampfschifffahrtsgesellschaften',
      tiers: [{ id: 'free', name: 'Follower', free: true }, ...tiers],
      brand: { accent, terms: 'https://example.com/terms', privacy: 'https://example.com/privacy' },
      revocation: { policy: 'full-revocation' },
    });
    const shop = await openShop({ config: withOffers(offers, more) });
    const { page, inspect, press, follow } = await openBrowser();
    await page.goto(shop.url);
    await inspect(`offers-${accent}`);
    await follow(/as a gift/);
    await page.getByLabel('Their email').fill('friend@example');
    await page.getByLabel('Your email').fill(READER);
    await page.getByLabel('A message').fill('For your walks.\nEnjoy!');
    await press('Continue');
    await inspect(`gift-${accent}`);
    await page.getByLabel('Their email').fill('friend@example.com');
    await press('Continue');
    await page.goto((await nextLetter(shop, 'friend@example.com', /given/, () => press(/^Pay/))).link);
    await inspect(`redeem-${accent}`);
  });

  it('the keyboard alone, without JavaScript, gets a feed through Mollie, and another site cannot take it away', async () => {
    const shop = await openShop();
    const { page, press } = await openBrowser({ javaScriptEnabled: false });
    const enter = () => Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
    const tabTo = async (selector) => {
      for (
        let presses = 0;
        (await page.locator(selector).and(page.locator(':focus')).count()) === 0;
        presses++
      ) {
        expect(presses, selector).toBeLessThan(12);
        await page.keyboard.press('Tab');
      }
    };
    await page.goto(shop.url);
    await tabTo('[name=offer_id]');
    await page.keyboard.press('ArrowDown');
    await tabTo('[value=mollie]');
    await enter();
    expect(await page.locator('.lead').textContent()).toContain('$80.00 a year');
    await tabTo('[type=email]');
    await page.keyboard.type(READER);
    await enter();
    await press(/^Pay/);
    const member = { feed_url: await page.locator('code').textContent() };
    expect(await page.getByRole('button', { name: 'Copy' }).isVisible()).toBe(false);

    await page.goto(`${shop.url}/account`);
    await page.getByLabel('Email address').fill(READER);
    await page.goto((await nextLetter(shop, READER, /^Sign in/, enter)).link);
    await press('Sign in');
    // Another port is the same site, so the browser does send the cookie.
    const form = `<form method="post" action="${shop.url}/account/replace-feed"><button>Win</button></form>`;
    const elsewhere = createServer((_request, response) =>
      response.setHeader('Content-Type', 'text/html').end(form),
    );
    await once(elsewhere.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => elsewhere.close().closeAllConnections());
    await page.goto(`http://127.0.0.1:${elsewhere.address().port}`);
    await press('Win');
    expect([await page.locator('main').textContent(), await accessOf(member)]).toEqual([
      expect.stringContaining('another site'),
      'full',
    ]);
  });
});
