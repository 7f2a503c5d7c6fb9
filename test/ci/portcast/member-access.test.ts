import express from 'express';
import { decodeJwt } from 'jose';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createOpenMembership } from '../../../packages/cli/src/express.ts';
import { listen } from '../../../packages/cli/src/index.ts';
import { ENGINES, recordingLog, runSql } from '../../../packages/store/src/testing/databases.ts';
import { bearer, collect, eventually, startCheckout } from '../../support/client.ts';
import { ALL_METHODS, oauthReader } from '../../support/oauth.ts';
import { ALL_SCOPES, LISTENING, listener, SHOW, syncApp } from '../../support/portcast.ts';
import { openShop, withoutMollie } from '../../support/shop.ts';
import { signIn } from '../../support/visitor.ts';

const ON = { portcast: {} };
const SECRET = 's'.repeat(32);

async function receiver() {
  const received = [];
  const server = await listen('127.0.0.1', 0, (request, response) => {
    received.push(request.url);
    response.end();
  });
  onTestFinished(() => server.close());
  const webhook = (path) => ({
    url: `http://127.0.0.1:${server.port}${path}`,
    secret: SECRET,
    events: ['subscription.added'],
  });
  return { received, webhook };
}

describe('consent to PortCast sync', () => {
  it('asks for the history separately, and gives only what was agreed to', async () => {
    const shop = await openShop({ config: ON });
    const { app, browser } = await listener(shop);
    expect(browser.page.text).toContain('detailed listening history');
    expect(browser.page.text).not.toContain('Read and play');
    expect(decodeJwt(app.tokens.access_token)).toMatchObject({ tier_id: '', entitlements: [] });
    await app.call('POST', '/import', LISTENING);

    const modest = await syncApp(shop, browser, { button: 'Connect without my history' });
    await modest.refresh();
    expect(modest.tokens.scope).toBe('portcast.read portcast.write');
    expect((await modest.exported()).episodes[0]).not.toHaveProperty('events');

    const player = await syncApp(shop, browser, { scope: 'feed portcast.read' });
    expect(browser.page.text).not.toContain('history');
    expect(await (await player.fetch()).text()).toContain('Paid words');
    expect((await player.call('POST', '/import', LISTENING)).status).toBe(403);
    const { text } = await browser.open(`${shop.url}/account`);
    expect(text).toContain('It can read, and sync your listening.');
    expect(text).toContain('It can sync your listening with its detailed history.');
  });

  it('takes a bound token only with its proof, and counts no sync app as a device', async () => {
    const sharing = { enforcement: 'hard', max_devices: 1 };
    const shop = await openShop({ config: { ...ON, auth_methods: ALL_METHODS, sharing } });
    const { app, browser } = await listener(shop);
    const bound = await syncApp(shop, browser, { dpop: true });
    await app.call('POST', '/import', LISTENING);
    expect((await bound.exported()).subscriptions).toMatchObject([SHOW]);
    for (const scheme of ['Bearer', 'DPoP']) {
      const headers = { authorization: `${scheme} ${bound.tokens.access_token}` };
      const answer = await fetch(`${shop.url}/portcast/v1/export`, { headers });
      expect([answer.status, (await answer.json()).error.code]).toEqual([401, 'unauthorized']);
      expect(answer.headers.get('www-authenticate')).toContain(`${scheme} error=`);
    }
    const reader = await (await oauthReader(`${shop.url}/feed/om/`)).signIn(browser);
    expect(await reader.status()).toBe(200);
  });

  it('lets a lapsed member fetch and delete, also from a new app, but store nothing more', async () => {
    const shop = await openShop({ config: { ...ON, revocation: { grace_hours: 0 } } });
    const checkout = await startCheckout(shop.url);
    await checkout.play('pay', { email: 'reader@example.com' });
    await collect(checkout);
    const browser = await signIn(shop, 'reader@example.com');
    const scope = `feed account ${ALL_SCOPES}`;
    const app = await syncApp(shop, browser, { scope });
    await app.call('POST', '/import', LISTENING);
    await checkout.play('cancel');
    await eventually(async () => expect((await app.call('POST', '/import', LISTENING)).status).toBe(403));

    await app.refresh();
    const later = await syncApp(shop, browser, { scope });
    expect(browser.page.text).toContain('can only fetch and delete');
    expect([app.tokens.scope, later.tokens.scope]).toEqual([ALL_SCOPES, ALL_SCOPES]);
    expect(await later.exported()).toMatchObject(LISTENING);
    expect((await later.call('DELETE', '/data')).status).toBe(204);
    expect((await app.exported()).subscriptions).toEqual([]);
  });
});

describe("a member's webhooks", () => {
  it.each(ENGINES)('are sent, and end with their app, on %s', async (engine) => {
    const shop = await openShop({ engine, config: { portcast: { allow_private: true } } });
    const { received, webhook } = await receiver();
    const { app, browser } = await listener(shop);
    expect((await app.call('POST', '/webhooks', webhook('/first'))).status).toBe(201);
    await browser.open(`${shop.url}/account`);
    const second = await syncApp(shop, await signIn(shop, 'reader@example.com'));
    await second.call('POST', '/webhooks', webhook('/second'));
    await browser.press('Disconnect');
    expect((await app.call('GET', '/export')).status).toBe(401);

    await shop.restart();
    await second.call('POST', '/import', LISTENING);
    await shop.settled();
    expect(received).toEqual(['/second']);
    await second.revoke(second.tokens.refresh_token);
    expect(await runSql(shop.database, 'select id from portcast_webhooks')).toEqual([]);
  });

  it('go to no private address unless the operator allows it', async () => {
    const shop = await openShop({ config: ON });
    const { app } = await listener(shop);
    const answer = await app.call('POST', '/webhooks', (await receiver()).webhook('/'));
    expect([answer.status, await answer.text()]).toEqual([400, expect.stringContaining('private address')]);
  });
});

describe('where PortCast sync is served', () => {
  it("is found below a path, also in someone's Express app, and only over HTTPS behind a proxy", async () => {
    const shop = await openShop({ path: '/members', config: (demo) => ({ ...ON, ...withoutMollie(demo) }) });
    const { app } = await listener(shop);
    await app.call('POST', '/import', LISTENING);
    await shop.stop();
    const config = `${shop.folder}/open-membership.yaml`;
    const membership = await createOpenMembership({ config, log: recordingLog() });
    const server = await listen('127.0.0.1', 0, express().use(membership.router).use(express.json()));
    onTestFinished(() => server.close().then(membership.close));
    const host = `http://127.0.0.1:${server.port}`;

    for (const path of [
      '/.well-known/portcast',
      '/.well-known/portcast/members',
      '/members/.well-known/portcast',
    ])
      expect(await (await fetch(host + path)).json(), path).toMatchObject({
        base: `${shop.url}/portcast/v1`,
        auth: { type: 'oauth2', issuer: shop.url, tokenEndpoint: app.server.token_endpoint },
      });
    const { headers } = bearer(app.tokens.access_token);
    const through = (protocol) =>
      fetch(`${host}/members/portcast/v1/export`, { headers: { ...headers, 'x-forwarded-proto': protocol } });
    expect(await (await through('https')).json()).toMatchObject(LISTENING);
    expect((await through('http')).status).toBe(403);
  });

  it('is nowhere until it is configured, and an app that asks only to sync then gets nothing', async () => {
    const shop = await openShop({ config: ON });
    const { app, browser } = await listener(shop);
    await shop.restart({ portcast: undefined });
    for (const path of ['/.well-known/portcast', '/portcast/v1/export', '/account/shows.portcast.json'])
      expect((await browser.open(shop.url + path)).status, path).toBe(404);
    expect((await browser.open(`${shop.url}/account`)).text).not.toContain('Your listening');
    const refused = await browser.open(await app.authorizationUrl({ scope: ALL_SCOPES }));
    expect([refused.status, refused.text]).toEqual([400, expect.stringContaining('does not offer PortCast')]);
    await expect(app.refresh()).rejects.toMatchObject({ error: 'invalid_grant' });
    expect((await syncApp(shop, browser, { scope: 'account portcast.read' })).tokens.scope).toBe('account');
  });

  it('refuses a config that it cannot honour', async () => {
    const shop = await openShop({ config: ON });
    for (const [changes, reason] of [
      [{ privacy_mode: 'pseudonymous' }, 'keeps what a named member listens to'],
      [{ privacy_mode: 'pseudonymous-required' }, 'keeps what a named member listens to'],
      [{ mail: undefined }, 'needs "mail"'],
      [{ auth_methods: ['url-token'] }, 'needs bearer or dpop'],
      [{ url: 'http://members.example' }, 'https://'],
    ])
      await expect(shop.restart(changes)).rejects.toThrow(reason);
  });
});
