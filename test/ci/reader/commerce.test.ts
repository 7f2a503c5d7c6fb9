import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { buy, controlsOf, eventually } from '../../support/client.ts';
import { leaveBy } from '../../support/oauth.ts';
import { AUDIO, openShop, withOffers, withoutMollie } from '../../support/shop.ts';
import { signIn } from '../../support/visitor.ts';
import { openBundle } from '../pseudonyms/bundle.ts';
import { newReader, subscribe } from './reading-support.ts';

async function visit(options) {
  const shop = await openShop(options);
  const visitor = newReader();
  await visitor.reader.add(`${shop.url}/feed/om/`);
  return { shop, ...visitor };
}

const opened = async (reader, feed = 'test') =>
  (await reader.items(feed)).flatMap(({ title, access }) => (access.open ? title : [])).sort();
const item = async (reader, title, feed = 'test') =>
  (await reader.items(feed)).find((each) => each.title === title);

describe('at our own server', () => {
  it('shows the terms, sells, reads, downloads, upgrades, and ends with the membership', async () => {
    const { shop, reader, file, warnings } = await visit({
      config: withOffers(
        { 'paid-monthly': { tax_inclusive: true, tax_jurisdiction: 'NL' } },
        { revocation: { policy: 'full-revocation', grace_hours: 48 } },
      ),
    });
    expect(await item(reader, 'Paid')).toMatchObject({
      html: expect.stringContaining('A teaser.'),
      access: { level: 'preview', open: false, reason: 'no-membership', signupUrl: `${shop.url}/subscribe` },
    });
    const { id: episode } = await item(reader, 'Episode');
    await expect(reader.download('test', episode)).rejects.toMatchObject({ code: 'not_entitled' });

    const order = await reader.order('test', 'paid-monthly');
    expect(order.price).toMatchObject({ tax: 'inclusive', taxJurisdiction: 'NL' });
    const terms = order.terms.join('\n');
    for (const words of [
      'a month, including tax (jurisdiction: NL)',
      'revokes all',
      '48 hours',
      'IP address',
      'card',
    ])
      expect(terms).toContain(words);
    expect(terms).not.toMatch(/anonym/i);
    expect(await reader.checkouts()).toEqual([]);

    const checkout = await order.accept();
    expect(await order.accept()).toEqual(checkout);
    expect(await reader.collect(checkout.id, { timeout: 0 })).toEqual({ status: 'pending' });
    await controlsOf(checkout.url).play('pay', { email: 'reader@example.com' });
    const later = newReader({ file }).reader;
    expect(await later.checkouts()).toEqual([checkout]);
    expect(await later.collect(checkout.id)).toEqual({ status: 'active' });
    expect(await reader.checkouts()).toEqual([]);

    expect(await opened(reader)).toEqual(['Episode', 'Open', 'Paid']);
    expect((await item(reader, 'Paid')).html).toContain('Paid words.');
    expect((await item(reader, 'Founding')).access.reason).toBe('tier');
    const { path } = await reader.download('test', episode, { folder: temporaryFolder() });
    expect(path).toMatch(/2026-01-04-Episode\.mp3$/);
    expect(readFileSync(path)).toEqual(AUDIO);
    expect(await reader.portal('test')).toContain(shop.sandbox.url);

    const quote = await reader.quoteUpgrade('test', 'founding-yearly');
    expect(quote.isEstimate).toBe(false);
    expect(await quote.accept()).toEqual({ changed: true });
    expect(warnings).toEqual([]);

    await controlsOf(checkout.url).play('dispute');
    await eventually(async () =>
      expect((await reader.list())[0].error?.code).toMatch(/^(revoked|sign_in_needed)$/),
    );
    await subscribe(reader, 'test', 'paid-monthly');
    expect(await opened(reader)).toContain('Paid');
  });

  it("charges the publisher's quote, and then reads the new tier", async () => {
    const { reader } = await visit({ config: withoutMollie });
    await subscribe(reader, 'test', 'paid-yearly', { method: 'url-token' });
    expect((await reader.list())[0].method).toBe('url-token');
    const [paid, founding] = (await reader.offers('test')).filter(({ id }) => id.endsWith('yearly'));
    const quote = await reader.quoteUpgrade('test', 'founding-yearly');
    expect(quote.dueNow.amount).toBe(founding.prices[0].amount - paid.prices[0].amount);
    expect(await opened(reader)).not.toContain('Founding');
    await quote.accept();
    await eventually(async () => expect(await opened(reader)).toContain('Founding'));
  });

  it('sells seats in a chosen currency through a chosen PSP, and says that a pass does not renew', async () => {
    const common = { tier: 'paid', period: 'yearly', checkout: { mollie: true } };
    const { reader } = await visit({
      config: withOffers(
        {
          team: { ...common, group: 'team', per_seat: true, price: ['USD 60', 'EUR 50'] },
          pass: { ...common, price: 'USD 20', renews: false },
        },
        { groups: [{ id: 'team', name: 'Team', kind: 'company', seats: 50 }] },
      ),
    });
    expect((await reader.order('test', 'pass')).terms.join()).toMatch(/once, for a year/);
    await expect(reader.order('test', 'team')).rejects.toThrow('sold by the seat');
    await expect(reader.order('test', 'team', { seats: 3, currency: 'JPY' })).rejects.toThrow(
      'but in USD, EUR',
    );
    await expect(reader.order('test', 'team', { seats: 3, psp: 'stripe' })).rejects.toThrow(
      'but through mollie',
    );
    await expect(reader.order('test', 'pass', { gift: {} })).rejects.toThrow('cannot be a gift');
    const options = { seats: 3, currency: 'eur', psp: 'mollie', email: 'boss@example.com' };
    expect((await reader.order('test', 'team', options)).total).toEqual({ amount: 15_000, currency: 'EUR' });
    const sale = await subscribe(reader, 'test', 'team', options);
    expect(JSON.stringify(await sale.ledger())).toMatch(/150\.?00/);
    expect(await opened(reader)).toContain('Paid');
  });

  it('buys a gift, which a reader that follows nothing keeps and redeems once', async () => {
    const { shop, reader } = await visit({ path: '/club' });
    const gift = { recipient: 'friend@example.com', message: 'For you' };
    expect((await subscribe(reader, 'test', 'paid-yearly', { gift })).status).toBe('gift');
    expect(await opened(reader)).toEqual(['Open']);
    const link = await eventually(
      async () => /http\S+redeem\?token=\w+/.exec(JSON.stringify(await shop.mail()))[0],
    );

    const { reader: friend, file } = newReader();
    const kept = await friend.keepGift({ link });
    await shop.stop();
    await expect(friend.redeem(kept.id)).rejects.toThrow(`The gift is kept as ${kept.id}`);
    await shop.restart();
    const losingTheAnswer = async (url, init) => {
      const response = await fetch(url, init);
      if (init.method === 'POST') throw new Error('The connection broke.');
      return response;
    };
    const unlucky = newReader({ file, fetch: losingTheAnswer }).reader;
    await expect(unlucky.redeem(kept.id, { email: gift.recipient })).rejects.toThrow('The gift is kept');
    expect(await friend.redeem(kept.id, { email: gift.recipient })).toMatchObject({ isReadable: true });
    expect(await opened(friend)).toContain('Paid');
    expect(await friend.gifts()).toEqual([]);

    const again = await reader.keepGift({ feed: 'test', code: link.split('=')[1] });
    await expect(reader.redeem(again.id, { email: 'other@example.com' })).rejects.toThrow('409');
    expect(await reader.gifts()).toEqual([]);
  });

  it('buys a bundle, and then reads its publisher without saying which item', async () => {
    const { aggregator, publishers } = await openBundle([
      { title: 'Other', auth_methods: ['bearer', 'vc-presentation'] },
    ]);
    const asked = [];
    const { reader } = newReader({ fetch: (url, init) => asked.push(String(url)) && fetch(url, init) });
    await reader.add(`${aggregator.url}/feed/om/`);
    expect((await reader.offers('test'))[0].bundleOf).toEqual([publishers[0].url]);
    await subscribe(reader, 'test', 'paid-monthly');
    const { id } = await item(reader, 'Paid', 'other');
    expect((await reader.read('other', id)).html).toContain('Paid words.');
    expect(asked.join()).not.toContain('/unlock/');
  });

  it('collects by DPoP alone, and joins a second purchase to the first', async () => {
    const { reader, warnings } = await visit({ config: { auth_methods: ['dpop'] } });
    await subscribe(reader, 'test', 'paid-monthly');
    await subscribe(reader, 'test', 'founding-yearly');
    expect([await reader.list(), warnings]).toMatchObject([[{ method: 'dpop' }], []]);
    expect(await opened(reader)).toContain('Founding');
    expect((await reader.quoteUpgrade('test', 'paid-yearly')).isEstimate).toBe(false);
  });

  it('signs a member in, and a later purchase joins their account', async () => {
    const { shop, reader } = await visit();
    await buy(shop.url);
    const browser = await signIn(shop, 'reader@example.com');
    await reader.signIn('test', {
      open: (url) =>
        browser
          .open(url)
          .then(() => leaveBy(browser, 'Connect'))
          .then(fetch),
    });
    expect(await opened(reader)).toEqual(['Episode', 'Open', 'Paid']);
    await subscribe(reader, 'test', 'founding-yearly');
    expect(await opened(reader)).toContain('Founding');
  });

  it('reads a pasted private URL in every format, shows it nowhere, and replaces it only when asked', async () => {
    const shop = await openShop();
    const { feed_url, feed_token } = await buy(shop.url);
    for (const format of ['xml', 'atom', 'json', 'rdf']) {
      const { reader } = newReader();
      const { name } = await reader.add(` ${feed_url}main.${format}\n`);
      expect(await opened(reader, name), format).toEqual(['Episode', 'Open', 'Paid']);
      expect((await item(reader, 'Founding')).access.reason).toBe('withheld');
      expect(JSON.stringify([await reader.list(), await reader.items(name)])).not.toContain(feed_token);
    }

    const { reader, file } = newReader();
    await reader.add(feed_url);
    await reader.add(feed_url);
    const other = await buy(shop.url, { offer_id: 'founding-yearly' }, { email: 'other@example.com' });
    await expect(reader.add(other.feed_url)).rejects.toThrow('already have a membership');
    await reader.add(other.feed_url, { replace: true });
    await reader.remove('test');
    await reader.add(`${shop.url}/feed/om/`);
    expect(await opened(reader)).toContain('Founding');
    await reader.remove('test', { forget: true });
    expect(readFileSync(file, 'utf8')).not.toContain(other.feed_token);
  });
});
