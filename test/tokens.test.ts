import { createHmac, createPublicKey } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DAY, HOUR } from '../packages/core/src/index.ts';
import { openStore } from '../packages/store/src/index.ts';
import { ENGINES, runSql } from '../packages/store/src/testing/databases.ts';
import { bearer, buy, getFeed, postJson, refusal, startCheckout } from './support/client.ts';
import { passTime } from './support/clock.ts';
import { openShop } from './support/shop.ts';

const exchange = (url, body) => postJson(`${url}/api/om/token`, body);
const refresh = (url, refresh_token) =>
  fetch(`${url}/api/om/token`, {
    method: 'POST',
    body: new URLSearchParams({ grant_type: 'refresh_token', refresh_token }),
  });

describe('a feed token', () => {
  it('only reads: neither it nor the bearer token that it buys opens billing', async () => {
    const { url, sandbox } = await openShop();
    const member = await buy(url);
    const bought = await (await exchange(url, { feed_token: member.feed_token })).json();
    expect(bought.token).toBe(bought.access_token);
    expect(bought).not.toHaveProperty('refresh_token');
    expect((await getFeed(`${url}/feed/om/`, bearer(bought.token))).text).toContain('Paid words');

    const portal = `${url}/api/om/portal`;
    expect(await refusal(fetch(portal))).toEqual([401, 'authentication_required']);
    expect(await refusal(fetch(`${portal}?token=${member.feed_token}`))).toEqual([403, 'insufficient_scope']);
    expect(await refusal(fetch(portal, bearer(bought.token)))).toEqual([403, 'insufficient_scope']);
    const opened = await fetch(portal, { ...bearer(member.token), redirect: 'manual' });
    expect([opened.status, new URL(opened.headers.get('location')).origin]).toEqual([303, sandbox.url]);
  });

  it('that is replaced stops at once, with the bearer tokens that it bought', async () => {
    const shop = await openShop();
    const member = await buy(shop.url);
    const bought = await (await exchange(shop.url, { feed_token: member.feed_token })).json();
    const store = await openStore(shop.database, shop.log);
    await store.members.retireToken((await runSql(shop.database, 'select id from members'))[0].id);
    await store.close();
    expect(await refusal(fetch(member.feed_url))).toEqual([401, 'invalid_token']);
    expect(await refusal(fetch(`${shop.url}/feed/om/`, bearer(bought.token)))).toEqual([
      401,
      'invalid_token',
    ]);
    expect(await (await member.poll()).json()).not.toHaveProperty('feed_url');
  });

  it('is never remade from other keys: a lost key file stops the start', async () => {
    const shop = await openShop();
    await buy(shop.url);
    rmSync(join(shop.folder, 'data', 'keys.json'));
    await expect(shop.restart()).rejects.toThrow(/Put the original key file there/);
  });
});

describe('a bearer token', () => {
  it('is refused when expired, altered, unsigned, under a swapped algorithm or from another publisher', async () => {
    const [{ url }, other] = [await openShop(), await openShop()];
    const [{ token }, foreign] = [await buy(url), await buy(other.url)];
    const [header, claims, signature] = token.split('.');
    const encode = (json) => Buffer.from(JSON.stringify(json)).toString('base64url');
    const altered = encode({ ...JSON.parse(Buffer.from(claims, 'base64url')), tier_id: 'founding' });
    const [jwk] = (await (await fetch(`${url}/.well-known/jwks.json`)).json()).keys;
    const swapped = `${encode({ alg: 'HS256', typ: 'at+jwt', kid: jwk.kid })}.${claims}`;
    const publicKey = createPublicKey({ key: jwk, format: 'jwk' }).export({ type: 'spki', format: 'pem' });
    const expectRefused = async (candidate) => {
      const response = await fetch(`${url}/feed/om/`, bearer(candidate));
      expect([response.status, response.headers.get('www-authenticate')]).toEqual([
        401,
        `Bearer error="invalid_token", resource_metadata="${url}/.well-known/oauth-protected-resource/feed/om/"`,
      ]);
    };
    for (const candidate of [
      `${header}.${altered}.${signature}`,
      `${encode({ alg: 'none' })}.${claims}.`,
      `${swapped}.${createHmac('sha256', publicKey).update(swapped).digest('base64url')}`,
      foreign.token,
      'x',
      '',
    ]) {
      await expectRefused(candidate);
    }
    passTime(HOUR + 1000);
    await expectRefused(token);
  });

  it.each(ENGINES)(
    'is refreshed once by each refresh token, and a second use ends them all (%s)',
    async (engine) => {
      const { url } = await openShop({ engine });
      const member = await buy(url);
      const next = await (await refresh(url, member.refresh_token)).json();
      expect((await getFeed(`${url}/feed/om/`, bearer(next.access_token))).text).toContain('Paid words');
      expect(await refusal(refresh(url, member.refresh_token))).toEqual([400, 'invalid_grant']);
      expect(await refusal(refresh(url, next.refresh_token))).toEqual([400, 'invalid_grant']);
    },
  );
});

describe('a session id', () => {
  it('yields credentials for an hour from the first time, and its status after that', async () => {
    const { url } = await openShop();
    const member = await buy(url);
    expect((await exchange(url, { session_id: member.session_id })).status).toBe(200);
    passTime(HOUR + 1000);
    expect(await (await member.poll()).json()).toEqual({
      status: 'active',
      active: true,
      tier_id: 'paid',
      features: ['full-feed'],
    });
    expect(await refusal(exchange(url, { session_id: member.session_id }))).toEqual([400, 'invalid_grant']);
    expect(await (await fetch(`${url}/thanks?session_id=${member.session_id}`)).text()).not.toContain(
      member.feed_token,
    );
  });

  it('yields nothing while unpaid or declined, and is gone once it has expired', async () => {
    const { url } = await openShop();
    const checkout = await startCheckout(url);
    await checkout.play('decline');
    expect(await checkout.status()).toBe('pending');
    expect(await refusal(exchange(url, { session_id: checkout.session_id }))).toEqual([400, 'invalid_grant']);
    passTime(2 * DAY);
    await expect.poll(async () => (await checkout.poll()).status, { timeout: 5000 }).toBe(410);
  });
});

it('each way to authenticate works only when the config declares it', async () => {
  const shop = await openShop();
  const member = await buy(shop.url);
  await shop.restart({ auth_methods: ['bearer'] });
  expect((await fetch(member.feed_url)).status).toBe(401);
  expect((await fetch(`${shop.url}/feed/om/`, bearer(member.token))).status).toBe(200);
  await shop.restart({ auth_methods: 'url-token' });
  expect((await fetch(member.feed_url)).status).toBe(200);
  expect((await fetch(`${shop.url}/feed/om/`, bearer(member.token))).status).toBe(401);
  const { endpoints } = await (await fetch(`${shop.url}/.well-known/open-membership`)).json();
  expect(Object.keys(endpoints)).toEqual(['checkout', 'entitlements']);
});
