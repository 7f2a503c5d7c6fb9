import { hash, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { describe, expect, it } from 'vitest';
import { ENGINES } from '../../packages/store/src/testing/databases.ts';
import { bearer, buy, getFeed, postJson, refusal } from '../support/client.ts';
import { start } from '../support/command.ts';
import { ALL_METHODS, oauthReader } from '../support/oauth.ts';
import { openShop, withoutMollie } from '../support/shop.ts';
import { signIn } from '../support/visitor.ts';

const READER = 'reader@example.com';
const config = { auth_methods: ALL_METHODS };
const BAD_PROOF = [401, 'invalid_dpop_proof'];

async function proofBy({ privateKey, publicKey }, claims, header = {}) {
  const jwk = await exportJWK(publicKey);
  return new SignJWT({ jti: randomUUID(), htm: 'GET', iat: Math.floor(Date.now() / 1000), ...claims })
    .setProtectedHeader({ alg: 'ES256', typ: 'dpop+jwt', jwk, ...header })
    .sign(privateKey);
}

/** A checkout's tokens, bound to a new key. */
async function boundTokens(shop) {
  const keys = await generateKeyPair('ES256', { extractable: true });
  const endpoint = `${shop.url}/api/om/token`;
  const ask = async (body, by = keys) =>
    postJson(endpoint, body, { headers: { dpop: await proofBy(by, { htm: 'POST', htu: endpoint }) } });
  const bought = await buy(shop.url);
  const tokens = await (await ask({ session_id: bought.session_id })).json();
  const ath = hash('sha256', tokens.token, 'base64url');
  const init = async (claims, header, by = keys) => ({
    headers: {
      authorization: `DPoP ${tokens.token}`,
      dpop: await proofBy(by, { htu: `${shop.url}/feed/om/`, ath, ...claims }, header),
    },
  });
  return { keys, bought, tokens, ask, init };
}

describe('DPoP', () => {
  it('refuses every proof but a fresh one, for this request and token, by the bound key', async () => {
    const shop = await openShop({ config });
    const { keys, bought, tokens, ask, init } = await boundTokens(shop);
    const feed = `${shop.url}/feed/om/`;
    const stranger = await generateKeyPair('ES256', { extractable: true });
    const seconds = Math.floor(Date.now() / 1000);
    const jwk = await exportJWK(keys.publicKey);
    const wrong = {
      'another URL': init({ htu: `${feed}main.json` }),
      'another host': init({ htu: 'https://example.com/feed/om/' }),
      'another method': init({ htm: 'POST' }),
      'another token': init({ ath: 'x' }),
      old: init({ iat: seconds - 360 }),
      early: init({ iat: seconds + 360 }),
      'no id': init({ jti: undefined }),
      'another type': init({}, { typ: 'JWT' }),
      'another key': init({}, {}, stranger),
      'a key that did not sign': init({}, { jwk }, stranger),
      'a private key': init({}, { jwk: await exportJWK(keys.privateKey) }),
      'a broken key': init({}, { jwk: { kty: 'EC', crv: 'P-256', x: 'AA', y: 'AA' } }),
      'a key with a list for a coordinate': init({}, { jwk: { ...jwk, x: [jwk.x] } }),
      none: { headers: { authorization: `DPoP ${tokens.token}` } },
    };
    for (const [name, request] of Object.entries(wrong))
      expect(await refusal(fetch(feed, await request)), name).toEqual(BAD_PROOF);
    expect((await getFeed(`${feed}?page=1`, await init())).text).toContain('Paid words');

    expect(await refusal(fetch(feed, bearer(tokens.token)))).toEqual([401, 'invalid_token']);
    const unbound = { ...(await init()).headers, authorization: `DPoP ${bought.token}` };
    expect(await refusal(fetch(feed, { headers: unbound }))).toEqual([401, 'invalid_token']);
    const refresh = { grant_type: 'refresh_token', refresh_token: tokens.refresh_token };
    for (const attempt of [postJson(`${shop.url}/api/om/token`, refresh), ask(refresh, stranger)])
      expect(await refusal(attempt)).toEqual([400, 'invalid_dpop_proof']);
    expect(await (await ask(refresh)).json()).toMatchObject({ token_type: 'DPoP' });
  });

  it('tells an app to sign in again once the publisher has switched it off', async () => {
    const shop = await openShop({ config });
    const { tokens, ask } = await boundTokens(shop);
    await shop.restart({ auth_methods: ['url-token', 'bearer'] });
    const refresh = { grant_type: 'refresh_token', refresh_token: tokens.refresh_token };
    expect(await refusal(ask(refresh))).toEqual([400, 'invalid_grant']);
  });

  it.each(ENGINES)('takes a proof once among two processes on %s', async (engine) => {
    const shop = await openShop({ engine, config: (demo) => ({ ...config, ...withoutMollie(demo) }) });
    const second = await start([
      'serve',
      '--config',
      join(shop.folder, 'open-membership.yaml'),
      '--port',
      '0',
    ]);
    const request = await (await boundTokens(shop)).init();
    const answers = await Promise.all(
      [shop, second, shop, second].map(({ url }) => fetch(`${url}/feed/om/`, request)),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 401, 401, 401]);
    expect(answers.find(({ ok }) => !ok).headers.get('www-authenticate')).toMatch(
      /DPoP error="invalid_dpop_proof", algs="ES256/,
    );
  });
});

describe('an app password', () => {
  it('reads the feed and its episodes after a challenge, and nothing else, until it is removed', async () => {
    const shop = await openShop({ config });
    await buy(shop.url);
    const browser = await signIn(shop, READER);
    const { feed_url: feed, text } = await browser.press('Make an app password', { name: 'Podcast Addict' });
    const password = /(\w{4}-){5}\w{4}/.exec(text)[0];
    const basic = (typed) => ({ headers: { authorization: `Basic ${btoa(`${READER}:${typed}`)}` } });

    expect((await fetch(feed)).headers.get('www-authenticate')).toMatch(
      /^Basic realm=.*Bearer resource_metadata=.*DPoP/,
    );
    const read = await getFeed(feed, basic(` ${password.toUpperCase()}`));
    const { url: episode } = read.item('Episode').enclosures[0];
    expect([read.text.includes('Paid words'), read.text.includes(`href="${feed}"`)]).toEqual([true, true]);
    expect([(await fetch(episode)).status, (await fetch(episode, basic(password))).status]).toEqual([
      401, 200,
    ]);
    expect(await refusal(fetch(`${shop.url}/api/om/portal`, basic(password)))).toEqual([
      403,
      'insufficient_scope',
    ]);
    expect((await fetch(`${shop.url}/apps/private/`, basic(password))).status).toBe(401);
    expect(await refusal(fetch(feed, basic('wrong')))).toEqual([401, 'invalid_token']);

    await shop.restart({ auth_methods: ['url-token', 'bearer'] });
    expect((await fetch(feed, basic(password))).headers.get('www-authenticate')).toMatch(/^Bearer/);
    expect((await getFeed(`${shop.url}/feed/om/`, basic(password))).text).not.toContain('Paid words');
    await shop.restart();
    expect((await browser.open(`${shop.url}/account`)).html).not.toContain(password);
    await browser.press('Disconnect App password: Podcast Addict');
    expect((await fetch(feed, basic(password))).status).toBe(401);
  });
});

describe('a method that the config does not declare', () => {
  it('does not work, and is not advertised', async () => {
    const shop = await openShop({ config });
    const { bought, init, ask } = await boundTokens(shop);
    const feed = `${shop.url}/feed/om/`;
    const statuses = () =>
      Promise.all(
        [[bought.feed_url], [feed, bearer(bought.token)]].map(
          async (request) => (await fetch(...request)).status,
        ),
      );
    const metadata = (name) => fetch(`${shop.url}/.well-known/${name}`);

    await shop.restart({ auth_methods: ['dpop'] });
    expect([...(await statuses()), (await fetch(feed, await init())).status]).toEqual([401, 401, 200]);
    expect(await refusal(postJson(`${shop.url}/api/om/token`, { session_id: bought.session_id }))).toEqual([
      400,
      'invalid_dpop_proof',
    ]);
    expect(await refusal(ask({ feed_token: bought.feed_token }))).toEqual([401, 'invalid_token']);
    expect(await (await bought.poll()).json()).not.toHaveProperty('token');
    expect(await (await metadata('oauth-protected-resource')).json()).toMatchObject({
      dpop_bound_access_tokens_required: true,
    });
    const reader = await (await oauthReader(feed, { dpop: 'Ed25519' })).signIn(await signIn(shop, READER));
    expect(await reader.status()).toBe(200);

    await shop.restart({ auth_methods: ['bearer'] });
    expect([...(await statuses()), await reader.status()]).toEqual([401, 200, 401]);
    expect(await (await ask({ session_id: bought.session_id })).json()).toMatchObject({
      token_type: 'Bearer',
    });

    await shop.restart({ auth_methods: ['url-token'] });
    expect([...(await statuses()), (await metadata('oauth-authorization-server')).status]).toEqual([
      200, 401, 404,
    ]);
    expect(await (await metadata('open-membership')).json()).not.toHaveProperty('authorization_servers');
    const replaced = await fetch(`${feed}${'0'.repeat(40)}/`);
    const itsPage = await fetch(`${shop.url}/apps/${'0'.repeat(40)}/`);
    expect(itsPage.headers.get('www-authenticate')).toContain('oauth-protected-resource/apps/"');
    expect(replaced.headers.get('www-authenticate')).toContain('oauth-protected-resource/feed/om/"');
  });
});
