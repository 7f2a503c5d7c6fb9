import { describe, expect, it } from 'vitest';
import { MINUTE } from '../../packages/core/src/index.ts';
import { readFeed } from '../../packages/feeds/src/index.ts';
import { ENGINES } from '../../packages/store/src/testing/databases.ts';
import { bearer, buy, eventually, postJson, refusal } from '../support/client.ts';
import { passTime } from '../support/clock.ts';
import { ALL_METHODS, leaveBy, oauthReader, REDIRECT } from '../support/oauth.ts';
import { AUDIO, openShop } from '../support/shop.ts';
import { nextLetter, signIn, visitor } from '../support/visitor.ts';

const READER = 'reader@example.com';
const INVALID_GRANT = { error: 'invalid_grant' };

async function openWithMember(options = {}) {
  const shop = await openShop({ config: { auth_methods: ALL_METHODS }, ...options });
  return { shop, feed: `${shop.url}/feed/om/`, bought: await buy(shop.url) };
}

describe.each(ENGINES)('a reader that knows only the feed URL, on %s,', (engine) => {
  it.each([
    ['without DPoP', false, '', 'bearer'],
    ['with DPoP', true, '/members', 'dpop'],
  ])('discovers the server, signs in, refreshes and reads a paid item %s', async (_how, dpop, path, type) => {
    const { shop, feed } = await openWithMember({ engine, path });
    const reader = await oauthReader(feed, { dpop });
    const inApp = visitor();
    expect((await inApp.open(await reader.authorizationUrl())).text).toContain(
      'To connect your app, sign in',
    );
    const { link } = await nextLetter(shop, READER, /^Sign in/, () =>
      inApp.press('Mail me', { email: READER }),
    );
    const fromMail = visitor();
    await fromMail.open(link);
    expect((await fromMail.press('Sign in')).text).toMatch(
      /calls itself Test reader.*a program on this device/,
    );
    await reader.redeem(await leaveBy(fromMail, 'Connect'));
    await reader.refresh();
    expect(reader.tokens).toMatchObject({ token_type: type, scope: 'feed' });

    const { items } = readFeed(Buffer.from(await (await reader.fetch()).arrayBuffer()), { url: feed }).feed;
    const paid = items.find(({ title }) => title === 'Paid');
    expect(paid.content).toContain('Paid words');
    expect(await (await reader.fetch(paid.om.unlock)).text()).toContain('Paid words');
    const { url: episode } = items.find(({ title }) => title === 'Episode').enclosures[0];
    expect(Buffer.from(await (await reader.fetch(episode)).arrayBuffer())).toEqual(AUDIO);
    expect(await reader.status(`${shop.url}/api/om/memberships`)).toBe(403);

    const challenge = (await fetch(episode)).headers.get('www-authenticate');
    const metadata = await (await fetch(/resource_metadata="(.*?)"/.exec(challenge)[1])).json();
    expect(metadata).toMatchObject({ resource: episode, authorization_servers: [shop.url] });
  });

  it('is cut off at once by reuse, by revoking either token, and from the account page', async () => {
    const { shop, feed, bought } = await openWithMember({ engine });
    const browser = await signIn(shop, READER);
    const connect = async (name) => (await oauthReader(feed, { name })).signIn(browser);
    const bystander = await connect('Bystander');
    const endings = {
      async reuse(reader) {
        const { refresh_token } = reader.tokens;
        await reader.refresh();
        await expect(reader.refresh(refresh_token)).rejects.toMatchObject(INVALID_GRANT);
      },
      refreshRevoked: (reader) => reader.revoke(reader.tokens.refresh_token),
      accessRevoked: (reader) => reader.revoke(reader.tokens.access_token),
      async '<disconnected>'() {
        await browser.open(`${shop.url}/account`);
        await browser.press('Disconnect <disconnected>');
      },
    };
    for (const [name, end] of Object.entries(endings)) {
      const reader = await connect(name);
      expect(await reader.status()).toBe(200);
      await end(reader);
      expect(await reader.status(), name).toBe(401);
      await expect(reader.refresh(), name).rejects.toMatchObject(INVALID_GRANT);
    }
    await bystander.revoke('no such token');
    await bought.poll();
    expect((await browser.open(`${shop.url}/account`)).text.match(/Disconnect \w+/g).sort()).toEqual([
      'Disconnect Bystander',
      'Disconnect The',
    ]);
    await browser.press('Disconnect The app in which you paid');
    expect([(await fetch(feed, bearer(bought.token))).status, await bystander.status()]).toEqual([401, 200]);
    await browser.follow('Replace my feed');
    await browser.press('Replace it');
    expect(await bystander.status()).toBe(401);
  });
});

describe('the code flow', () => {
  it("refuses a used or expired code, a wrong verifier or redirect URI, and another client's code or refresh token", async () => {
    const { shop, feed } = await openWithMember();
    const browser = await signIn(shop, READER);
    const [reader, other] = [await oauthReader(feed), await oauthReader(feed)];
    const refused = (attempt) => expect(attempt).rejects.toMatchObject(INVALID_GRANT);
    const post = (fields) => refusal(postJson(`${shop.url}/api/om/token`, fields));

    await refused(reader.redeem(await reader.askConsent(browser), { codeVerifier: other.verifier }));
    await refused(reader.redeem(await reader.askConsent(browser), { uri: 'http://127.0.0.1:81/callback' }));
    const fields = async () => ({
      grant_type: 'authorization_code',
      code: (await reader.askConsent(browser)).searchParams.get('code'),
      redirect_uri: REDIRECT,
      client_id: reader.client.client_id,
    });
    expect(await post(await fields())).toEqual([400, 'invalid_grant']);
    expect(
      await post({ ...(await fields()), code_verifier: reader.verifier, client_id: other.client.client_id }),
    ).toEqual([400, 'invalid_grant']);

    const callback = await reader.askConsent(browser);
    await reader.redeem(callback);
    await refused(other.refresh(reader.tokens.refresh_token));
    await refused(other.revoke(reader.tokens.refresh_token));
    expect(await reader.status()).toBe(200);
    await refused(reader.redeem(callback));
    expect(await reader.status()).toBe(401);

    const late = await reader.askConsent(browser);
    passTime(MINUTE);
    await refused(reader.redeem(late));
  });

  it('redirects only where the client registered, and only at a press', async () => {
    const { shop, feed } = await openWithMember();
    const browser = await signIn(shop, READER);
    const register = (uri) => postJson(`${shop.url}/api/om/register`, { redirect_uris: [uri] });
    for (const uri of [
      'http://example.com/',
      'javascript:alert(1)',
      'https://example.com/#a',
      'https://a@example.com/',
      '/relative',
      7,
    ])
      expect(await refusal(register(uri)), uri).toEqual([400, 'invalid_redirect_uri']);

    const app = await oauthReader(feed, { redirectUri: 'com.example.reader:/done?from=om' });
    expect((await app.askConsent(browser)).href).toMatch(
      /^com\.example\.reader:\/done\?from=om&code=\w+&state=.+&iss=http/,
    );
    expect((await app.askConsent(browser, {}, 'Cancel')).searchParams.get('error')).toBe('access_denied');
    const reader = await oauthReader(feed);
    const uri = 'http://127.0.0.1:54321/callback';
    await reader.redeem(await reader.askConsent(browser, { redirect_uri: uri }), { uri });

    const wrong = [
      [{ redirect_uri: 'http://127.0.0.1/other' }, undefined],
      [{ redirect_uri: 'http://127.0.0.1:1@example.com/callback' }, undefined],
      [{ client_id: 'unknown' }, undefined],
      [{ code_challenge: undefined }, 'invalid_request'],
      [{ code_challenge_method: undefined }, 'invalid_request'],
      [{ code_challenge_method: 'plain' }, 'invalid_request'],
      [{ response_type: 'token' }, 'unsupported_response_type'],
      [{ resource: `${shop.url}.example.com/feed` }, 'invalid_target'],
    ];
    for (const [change, error] of wrong) {
      const { status, html } = await browser.open(await reader.authorizationUrl(change));
      expect([status, /callback\?error=(\w+)/.exec(html)?.[1]], JSON.stringify(change)).toEqual([400, error]);
    }
    await browser.open(await reader.authorizationUrl());
    expect((await browser.press('Connect', { form_token: '' })).status).toBe(403);
    expect((await visitor().open(`${shop.url}/sign-in?next=//example.com`)).html).not.toContain(
      'example.com',
    );
  });

  it('opens billing only with the account scope, and stops refreshing when the membership has ended', async () => {
    const { shop, feed, bought } = await openWithMember({ config: {} });
    const browser = await signIn(shop, READER);
    const reader = await (await oauthReader(feed)).signIn(browser, { scope: 'openid account' });
    expect(browser.page.text).toContain('change or cancel the plan');
    expect((await (await reader.fetch(`${shop.url}/api/om/memberships`)).json()).memberships).toHaveLength(1);
    await bought.play('cancel');
    await eventually(async () => expect(await (await reader.fetch()).text()).not.toContain('Paid words'));
    await expect(reader.refresh()).rejects.toMatchObject(INVALID_GRANT);
    expect((await browser.open(await reader.authorizationUrl())).text).toContain('no membership at present');
  });
});
