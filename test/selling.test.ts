import { createLocalJWKSet, jwtVerify } from 'jose';
import { describe, expect, it } from 'vitest';
import { ENGINES, runSql } from '../packages/store/src/testing/databases.ts';
import {
  bearer,
  buy,
  collect,
  eventually,
  getFeed,
  postJson,
  refusal,
  startCheckout,
} from './support/client.ts';
import { AUDIO, openShop, post, writeFiles } from './support/shop.ts';

const bytesAt = async (url, init) => Buffer.from(await (await fetch(url, init)).arrayBuffer());

describe.each(ENGINES)('selling a feed, on %s', (engine) => {
  it('goes from the public feed through checkout and the webhook to the full feed', async () => {
    const { url } = await openShop({ engine });
    const preview = await getFeed(`${url}/feed/om/`);
    expect(preview.text).toContain('Free words');
    expect(preview.item('Paid').summary).toContain('A teaser');
    expect(preview.text).not.toMatch(/Paid words|Founding words|\/media\/om/);

    const discovery = await (await fetch(preview.catalog.discovery)).json();
    expect(discovery.endpoints.checkout).toBe(`${url}/api/om/checkout`);
    const checkout = await startCheckout(url, {
      offer_id: preview.catalog.offers[0].id,
      correlation_id: 'c1',
    });
    expect(await (await checkout.poll()).json()).toEqual({
      status: 'pending',
      active: false,
      correlation_id: 'c1',
    });
    await checkout.play('pay');
    const member = await collect(checkout);
    expect(member).toMatchObject({
      active: true,
      tier_id: 'paid',
      features: ['full-feed'],
      expires_in: 3600,
    });

    const ways = [
      [member.feed_url],
      [`${url}/feed/om/?token=${member.feed_token}`],
      [`${url}/feed/om/`, bearer(member.token)],
    ];
    for (const [address, init] of ways) {
      const full = await getFeed(address, init);
      expect(full.text).toContain('Paid words');
      expect(full.text).not.toContain('Founding words');
      expect(full.items.map(({ guid }) => guid)).toEqual(preview.items.map(({ guid }) => guid));
      expect(await bytesAt(full.item('Episode').enclosures[0].url, init)).toEqual(AUDIO);
      expect(full.text.includes(member.feed_token)).toBe(init === undefined);
    }
  });

  it('keeps feed URLs, bearer tokens and guids across a restart, and holds no secret in the database', async () => {
    const shop = await openShop({ engine });
    const member = await buy(shop.url);
    const before = await getFeed(member.feed_url);
    await shop.restart();
    expect((await getFeed(member.feed_url)).text).toBe(before.text);
    expect((await getFeed(`${shop.url}/feed/om/`, bearer(member.token))).text).toContain('Paid words');

    const tables = ['members', 'memberships', 'checkouts', 'refresh_tokens', 'jobs'];
    const stored = JSON.stringify(
      await Promise.all(tables.map((table) => runSql(shop.database, `select * from ${table}`))),
    );
    for (const secret of [member.feed_token, member.refresh_token, member.session_id]) {
      expect(stored + shop.log.lines.join()).not.toContain(secret);
    }
  });

  it.each(['twice', 'reverse', 'drop'])(
    'makes one member when the webhooks are played as "%s"',
    async (mode) => {
      const shop = await openShop({ engine });
      const checkout = await startCheckout(shop.url);
      await checkout.play(`pay?webhooks=${mode}`);
      expect((await getFeed((await collect(checkout)).feed_url)).text).toContain('Paid words');
      expect(await runSql(shop.database, 'select id from members')).toHaveLength(1);
    },
  );
});

describe('a member', () => {
  it('of a higher tier gets the tiers that it includes, in every format', async () => {
    const { url } = await openShop();
    const { feed_url } = await buy(url, { offer_id: 'founding-yearly' });
    for (const extension of ['xml', 'atom', 'json', 'rdf']) {
      const full = await getFeed(`${feed_url}main.${extension}`);
      expect(full.text).toMatch(/Founding words[\s\S]*Paid words/);
      expect(full.item('Episode').enclosures[0].url).toContain('/media/om/');
      expect((await getFeed(`${url}/feed/om/main.${extension}`)).text).not.toMatch(
        /Paid words|Founding words|\/media\/om/,
      );
    }
  });

  it("never gets another member's token, though both share one rendering", async () => {
    const { url } = await openShop();
    const [first, second] = [await buy(url), await buy(url)];
    const [firstFeed, secondFeed] = [await getFeed(first.feed_url), await getFeed(second.feed_url)];
    expect(second.feed_token).not.toBe(first.feed_token);
    expect(secondFeed.text).toBe(firstFeed.text.replaceAll(first.feed_token, second.feed_token));
    expect(secondFeed.channel.self).toBe(second.feed_url);
    expect(secondFeed.headers.get('cache-control')).toMatch(/^private/);
    expect(secondFeed.headers.get('x-robots-tag')).toMatch(/noindex/);
    expect((await getFeed(`${url}/feed/om/`)).headers.get('vary')).toBe('Authorization, Accept-Encoding');
  });

  it('gets the same feed gzipped, under another ETag, only when it asks for that', async () => {
    const { feed_url } = await buy((await openShop()).url);
    const askWith = (encodings) => getFeed(feed_url, { headers: { 'accept-encoding': encodings } });
    const plain = await askWith('identity');
    for (const encodings of ['gzip', 'br, GZIP;q=0.5']) {
      const { text, headers } = await askWith(encodings);
      expect([text, headers.get('content-encoding')]).toEqual([plain.text, 'gzip']);
      expect(headers.get('etag')).not.toBe(plain.headers.get('etag'));
    }
    for (const encodings of ['br', 'gzip;q=0, br', 'gzip; q=0.000'])
      expect((await askWith(encodings)).headers.get('content-encoding')).toBeNull();
  });

  it('gets 304 until a post changes', async () => {
    const shop = await openShop();
    const { feed_url } = await buy(shop.url);
    const etag = (await getFeed(feed_url)).headers.get('etag');
    const statusWith = async (tags, address = feed_url) =>
      (await fetch(address, { headers: { 'if-none-match': tags } })).status;
    expect([await statusWith(etag), await statusWith(`"x", W/${etag}`)]).toEqual([304, 304]);
    expect(await statusWith(etag, `${shop.url}/feed/om/`)).toBe(200);
    expect(await statusWith(etag, `${shop.url}/feed/om/unknown/`)).toBe(401);
    writeFiles(shop.folder, {
      'posts/new.md': post('New', { date: '2026-02-01', tier: 'paid' }, 'New words.'),
    });
    await eventually(async () => expect(await statusWith(etag)).toBe(200));
    expect((await getFeed(feed_url)).text).toContain('New words');
  });

  it('unlocks an item of their tier, as XML or HTML, and no other', async () => {
    const { url } = await openShop();
    const member = await buy(url);
    const { item } = await getFeed(`${url}/feed/om/`);
    const { unlock } = item('Paid').om;
    expect(await (await fetch(unlock, bearer(member.token))).text()).toMatch(/<item[\s\S]*Paid words/);
    const page = await fetch(`${unlock}?token=${member.feed_token}`, { headers: { accept: 'text/html' } });
    expect(await page.text()).toContain('<p>Paid words.</p>');
    expect(page.headers.get('content-security-policy')).toContain("default-src 'none'");
    expect(await refusal(fetch(unlock))).toEqual([401, 'authentication_required']);
    expect(await refusal(fetch(item('Founding').om.unlock, bearer(member.token)))).toEqual([
      403,
      'not_entitled',
    ]);
  });

  it('gets a bearer token that verifies against the published keys', async () => {
    const { url } = await openShop();
    const { token } = await buy(url);
    const { jwks_uri } = await (await fetch(`${url}/.well-known/open-membership`)).json();
    const jwks = await (await fetch(jwks_uri)).json();
    const { payload } = await jwtVerify(token, createLocalJWKSet(jwks), { issuer: url, audience: url });
    expect(payload).toMatchObject({ tier_id: 'paid', entitlements: ['full-feed'], exp: payload.iat + 3600 });
    expect(jwks.keys[0]).not.toHaveProperty('d');
  });

  it('keeps their tier when the price that they pay has left the config', async () => {
    const shop = await openShop();
    const member = await buy(shop.url);
    const offers = [
      { id: 'new', tier: 'paid', price: 'USD 9', period: 'monthly', checkout: { stripe: 'price_new' } },
    ];
    await shop.restart({ offers });
    const readAt = async () =>
      (await runSql(shop.database, 'select updated_at from memberships'))[0].updated_at;
    const before = await readAt();
    await member.play('renew');
    await eventually(async () => expect(await readAt()).toBeGreaterThan(before));
    expect((await getFeed(member.feed_url)).text).toContain('Paid words');
  });
});

describe("a checkout under a member's address", () => {
  it('yields a membership of its own, and nothing of theirs', async () => {
    const { url } = await openShop();
    const founder = await buy(url, { offer_id: 'founding-yearly' }, { email: 'same@example.com' });
    const other = await buy(url, { customer_email: 'same@example.com' }, { email: 'same@example.com' });
    expect(other.feed_url).not.toBe(founder.feed_url);
    expect((await getFeed(other.feed_url)).text).not.toContain('Founding words');
  });

  it('joins them only with a token that opens their account', async () => {
    const { url } = await openShop();
    const member = await buy(url);
    const reading = await (await postJson(`${url}/api/om/token`, { feed_token: member.feed_token })).json();
    const upgrade = (token) => buy(url, { offer_id: 'founding-yearly' }, {}, bearer(token));
    expect((await upgrade(reading.token)).feed_url).not.toBe(member.feed_url);
    expect((await upgrade(member.token)).feed_url).toBe(member.feed_url);
    expect((await getFeed(member.feed_url)).text).toContain('Founding words');
  });
});

it('sells from below a path of the host', async () => {
  const { url } = await openShop({ path: '/members' });
  const discovery = await (await fetch(`${new URL(url).origin}/.well-known/open-membership/members`)).json();
  expect(discovery.provider).toBe(url);
  const { item } = await getFeed((await buy(url)).feed_url);
  expect(await bytesAt(item('Episode').enclosures[0].url)).toEqual(AUDIO);
});
