import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parsePaymentRequest } from 'invoices';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../packages/core/src/index.ts';
import { ENGINES, runSql } from '../../packages/store/src/testing/databases.ts';
import { buy, getFeed, postJson, refusal } from '../support/client.ts';
import { passTime } from '../support/clock.ts';
import { episode, rss, startOrigin } from '../support/origin.ts';
import { AUDIO } from '../support/shop.ts';
import { FORMATS, lightning, openStall } from '../support/stall.ts';

const enclosureIn = (xml) => /<enclosure url="([^"]+)"/.exec(xml)[1];

describe('what is on sale by Lightning', () => {
  it('is marked in every format, and the address is in the catalog and discovery', async () => {
    const shop = await openStall();
    const psp = { id: 'lightning', account: shop.wallet.address };
    for (const format of FORMATS) {
      const feed = await getFeed(`${shop.url}/feed/om/main.${format}`);
      expect(feed.catalog.psps).toEqual([psp]);
      const receipts = ['Paid', 'Founding', 'Open', 'Secret'].map((title) => feed.item(title).om.receipt);
      expect(receipts).toEqual([['lightning-preimage'], ['lightning-preimage'], undefined, undefined]);
    }
    const { payments } = await (await fetch(`${shop.url}/.well-known/open-membership`)).json();
    expect(payments.supported_psps).toEqual([{ ...psp, entitlements_source: 'value-for-value' }]);
    expect(payments.checkout_endpoint).toBeUndefined();
  });

  it('says in the 401 how to buy it, but a members-only item is not for sale', async () => {
    const shop = await openStall({ path: '/members' });
    const refused = await fetch(shop.unlockUrl('Paid'));
    expect(refused.status).toBe(401);
    expect((await refused.json()).error_description).toContain(
      `500 sats: POST to ${shop.unlockUrl('Paid')}/invoice`,
    );
    expect(await (await fetch(shop.unlockUrl('Secret'))).text()).not.toContain('invoice');
    expect(await refusal(shop.askInvoice('Secret'))).toEqual([409, 'not_for_sale']);
    expect(await refusal(postJson(`${shop.url}/api/om/unlock/none/invoice`))).toEqual([404, 'not_found']);
    expect(await refusal(fetch(`${shop.unlockUrl('Paid')}/invoice`))).toEqual([405, 'method_not_allowed']);
  });

  it('is nothing without a price', async () => {
    const shop = await openStall({ keys: { price: undefined } });
    expect((await getFeed(`${shop.url}/feed/om/`)).text).not.toMatch(/lightning|om:receipt/);
    expect(await refusal(shop.askInvoice('Paid'))).toEqual([409, 'not_for_sale']);
  });
});

describe.each(ENGINES)('buying one item, on %s', (engine) => {
  it('opens it and its media for good, even once nothing is sold any more', async () => {
    const shop = await openStall({ engine });
    const answer = await (await shop.askInvoice('Episode')).json();
    const decoded = parsePaymentRequest({ request: answer.invoice });
    expect(decoded.mtokens).toBe('500000');
    expect(answer).toMatchObject({ amount: '500', currency: 'sats', payment_hash: decoded.id });
    expect(Date.parse(answer.expires_at)).toBe(Date.parse(decoded.expires_at));

    const preimage = await shop.pay(answer.invoice);
    const unlocked = await shop.unlock('Episode', preimage);
    expect(unlocked.headers.get('cache-control')).toContain('private');
    const xml = await unlocked.text();
    expect(xml).toContain('Notes.');
    expect(
      await (await fetch(`${shop.unlockUrl('Episode')}?preimage=${preimage.toUpperCase()}`)).text(),
    ).toBe(xml);

    passTime(400 * DAY);
    expect((await shop.askInvoice('Paid')).status).toBe(200);
    await shop.restart({ payments: {}, auth_methods: 'bearer' });
    const media = enclosureIn(xml);
    const bare = media.replace(/[^/]+\/([^/]+\.mp3)$/, '$1');
    for (const request of [
      fetch(media),
      fetch(bare, lightning(preimage)),
      fetch(`${bare}?preimage=${preimage}`),
    ]) {
      expect(Buffer.from(await (await request).arrayBuffer())).toEqual(AUDIO);
    }
    expect(await refusal(fetch(bare))).toEqual([401, 'authentication_required']);
    expect((await shop.unlock('Episode', preimage)).status).toBe(200);
    expect(await shop.count('members')).toBe(0);
  });

  it('honours a payment that is first presented a month late, and then forgets unpaid invoices', async () => {
    const shop = await openStall({ engine });
    const { invoice, present_by, expires_at } = await (await shop.askInvoice('Paid')).json();
    expect(Date.parse(present_by) - Date.parse(expires_at)).toBe(30 * DAY);
    const preimage = await shop.pay(invoice);
    await shop.askInvoice('Paid');
    passTime(30 * DAY);
    await shop.askInvoice('Paid');
    expect(await shop.count('lightning_invoices')).toBe(3);
    expect((await shop.unlock('Paid', preimage)).status).toBe(200);
    passTime(HOUR);
    await shop.askInvoice('Paid');
    expect(await shop.count('lightning_invoices')).toBe(3);
    expect((await shop.unlock('Paid', preimage)).status).toBe(200);
  });

  it('refuses new invoices while 5,000 of the last hour wait, and drops none of them', async () => {
    const shop = await openStall({ engine });
    const preimage = await shop.buyItem('Paid');
    await runSql(
      shop.database,
      `with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < 4999)
       insert into lightning_invoices (payment_hash, item_key, sats, created_at, expires_at)
       select 'hash' || n, 'key', 500, ${Date.now()}, ${Date.now()} from numbers`,
    );
    expect(await refusal(shop.askInvoice('Paid'))).toEqual([503, 'too_many_invoices']);
    passTime(HOUR + MINUTE);
    expect((await shop.askInvoice('Paid')).status).toBe(200);
    expect((await shop.unlock('Paid', preimage)).status).toBe(200);
  });

  it('never hands out one payment hash twice', async () => {
    const shop = await openStall({ engine });
    const preimage = await shop.buyItem('Paid');
    await postJson(`${shop.wallet.url}/next-invoice`, { kind: 'repeated-hash' });
    expect(await refusal(shop.askInvoice('Founding'))).toEqual([502, 'provider_error']);
    expect((await shop.unlock('Founding', preimage)).status).toBe(403);
    expect((await shop.unlock('Paid', preimage)).status).toBe(200);
  });
});

describe('a preimage', () => {
  it('opens nothing else, and is neither stored nor logged', async () => {
    const shop = await openStall();
    const [preimage, other] = [await shop.buyItem('Episode'), await shop.buyItem('Other')];
    const otherMedia = enclosureIn(await (await shop.unlock('Other', other)).text());
    for (const request of [shop.unlock('Other', preimage), fetch(otherMedia.replace(other, preimage))]) {
      expect(await refusal(request)).toEqual([403, 'preimage_for_other_item']);
    }
    expect((await getFeed(`${shop.url}/feed/om/`, lightning(preimage))).item('Episode').enclosures).toEqual(
      [],
    );
    expect((await fetch(`${shop.url}/feed/om/preimage-${preimage}/`)).status).toBe(401);
    expect((await fetch(`${shop.url}/api/om/memberships`, lightning(preimage))).status).toBe(401);

    await shop.stop();
    const folder = dirname(shop.database);
    const stored = Buffer.concat(readdirSync(folder).map((name) => readFileSync(join(folder, name))));
    expect(stored.includes('lightning_invoices')).toBe(true);
    expect([stored.includes(preimage), stored.includes(preimage, 'hex')]).toEqual([false, false]);
    expect(shop.log.lines.join()).not.toContain(preimage);
  });

  it('is refused unless it belongs to an invoice that we handed out', async () => {
    const shop = await openStall();
    const { payment_hash } = await (await shop.askInvoice('Paid')).json();
    const { pr } = await (await fetch(`${shop.wallet.url}/invoice?account=publisher&amount=500000`)).json();
    const paid = await shop.buyItem('Paid');
    for (const wrong of [await shop.pay(pr), payment_hash, '0'.repeat(64), `${paid}zz`, paid.slice(2), '']) {
      const response = await shop.unlock('Paid', wrong);
      expect(response.headers.get('www-authenticate')).toMatch(
        /^Lightning error="invalid_preimage", Bearer resource_metadata="[^"]+"$/,
      );
      expect(await refusal(response)).toEqual([401, 'invalid_preimage']);
    }
    const twice = `${shop.unlockUrl('Paid')}?preimage=${paid}&preimage=${paid}`;
    expect(await refusal(fetch(twice))).toEqual([401, 'invalid_preimage']);
  });

  it("gives a host's file through us, and not that of another episode which the notes mention", async () => {
    const host = await startOrigin((request, response) => response.end(request.url));
    const [first, second] = [`${host.url}/1.mp3`, `${host.url}/2.mp3`];
    const mention = `<itunes:summary>Follows ${first}</itunes:summary>`;
    const shop = await openStall({
      files: { 'show.xml': rss([episode('Two', '02', second, mention), episode('One', '01', first)]) },
      config: { source: { type: 'feed', file: 'show.xml' }, rules: [{ tier: 'paid' }] },
    });
    const xml = await (await shop.unlock('Two', await shop.buyItem('Two'))).text();
    expect(xml).not.toContain(host.url);
    expect(await (await fetch(enclosureIn(xml))).text()).toBe('/2.mp3');
    expect((await fetch(/Follows ([^<]+)/.exec(xml)[1])).status).toBe(401);
  });

  it('opens an item for a member whose tier does not cover it', async () => {
    const shop = await openStall({ withCards: true });
    const url = `${shop.unlockUrl('Founding')}?token=${(await buy(shop.url)).feed_token}`;
    expect(await refusal(fetch(url))).toEqual([403, 'not_entitled']);
    expect(await (await fetch(url, lightning(await shop.buyItem('Founding')))).text()).toContain(
      'Founding words.',
    );
  });
});

describe('a wallet service', () => {
  it('is not believed when its invoice is for another amount, expired or endless', async () => {
    const shop = await openStall();
    for (const [kind, logged] of [
      ['wrong-amount', '500.001 sats'],
      ['expired', 'has expired'],
      ['endless', 'over a year'],
    ]) {
      await postJson(`${shop.wallet.url}/next-invoice`, { kind });
      expect(await refusal(shop.askInvoice('Paid'))).toEqual([502, 'provider_error']);
      expect(shop.log.lines.at(-1)).toContain(logged);
    }
    expect(await shop.count('lightning_invoices')).toBe(0);
  });

  it('may state no expiry, which means an hour', async () => {
    const shop = await openStall();
    await postJson(`${shop.wallet.url}/next-invoice`, { kind: 'no-expiry' });
    const { invoice, expires_at } = await (await shop.askInvoice('Paid')).json();
    expect(Date.parse(expires_at) - Date.parse(parsePaymentRequest({ request: invoice }).created_at)).toBe(
      HOUR,
    );
  });

  it('gives a 503 while it is down, busy or slow, and what was bought still opens', async () => {
    const shop = await openStall();
    const preimage = await shop.buyItem('Paid');
    const timeout = AbortSignal.timeout.bind(AbortSignal);
    const shortened = vi.spyOn(AbortSignal, 'timeout').mockImplementation(() => timeout(300));
    onTestFinished(() => shortened.mockRestore());
    for (const kind of ['down', 'rate-limit', 'lost-reply', 'slow']) {
      await postJson(`${shop.wallet.url}/fault`, { kind, matching: 'GET /invoice' });
      expect(await refusal(shop.askInvoice('Paid')), kind).toEqual([503, 'provider_unavailable']);
      expect((await shop.unlock('Paid', preimage)).status).toBe(200);
    }
    expect(shortened).toHaveBeenCalledWith(10 * SECOND);
  });

  it('may be reached by a redirect, and gives a 502 with a logged cause when it answers nonsense', async () => {
    let answer = (response) =>
      response.writeHead(302, { location: `${shop.wallet.url}/.well-known/lnurlp/publisher` }).end();
    const service = await startOrigin((_request, response) => answer(response));
    const shop = await openStall({ keys: { address: `me@${new URL(service.url).host}` } });
    expect((await shop.askInvoice('Paid')).status).toBe(200);

    const json = (body) => (response) => response.end(JSON.stringify(body));
    const terms = {
      tag: 'payRequest',
      callback: service.url,
      minSendable: 1,
      maxSendable: 1e9,
      metadata: '[]',
    };
    for (const [reply, logged] of [
      [(response) => response.writeHead(404).end('Gone'), 'Check payments.lightning.address'],
      [(response) => response.end('<html>'), 'other than a JSON object'],
      [(response) => response.end(' '.repeat(300_000)), 'over 256 KB'],
      [(response) => response.writeHead(302, { location: '/again' }).end(), 'more than 3 times'],
      [json({ status: 'ERROR', reason: 'Account closed' }), 'Account closed'],
      [json({ tag: 'withdrawRequest' }), 'terms of LNURL-pay'],
      [json({ ...terms, minSendable: 1e6 }), 'takes 1000 to 1000000 sats'],
      [json({ ...terms, callback: service.url.replace('http', 'ftp') }), 'not an http or https address'],
      [json({ ...terms, callback: 'http://wallet.invalid/pay' }), 'not HTTPS'],
      [json({ ...terms, pr: 'lnbc1nonsense' }), 'no readable invoice'],
    ]) {
      answer = reply;
      expect(await refusal(shop.askInvoice('Paid')), logged).toEqual([502, 'provider_error']);
      expect(shop.log.lines.at(-1)).toContain(logged);
    }
  });

  it('is spared by the limit on checkouts', async () => {
    const shop = await openStall({ config: { limits: { checkouts_per_minute: 2 } } });
    await Promise.all([shop.askInvoice('Paid'), shop.askInvoice('Episode')]);
    expect(await refusal(shop.askInvoice('Founding'))).toEqual([429, 'rate_limited']);
    expect(await shop.count('lightning_invoices')).toBe(2);
  });
});
