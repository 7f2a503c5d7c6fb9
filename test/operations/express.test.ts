import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import express from 'express';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createOpenMembership } from '../../packages/cli/src/express.ts';
import { listen } from '../../packages/cli/src/index.ts';
import { recordingLog } from '../../packages/store/src/testing/databases.ts';
import { accessOf, buy, postJson } from '../support/client.ts';
import { openShop, withoutMollie, writeFiles } from '../support/shop.ts';
import { signIn } from '../support/visitor.ts';

/** A shop's config, served by someone's own app. `mount` makes that app anew. */
async function mountedAt(path) {
  const shop = await openShop({ config: withoutMollie });
  await shop.stop();
  let app = express();
  const server = await listen('127.0.0.1', 0, (request, response) => app(request, response));
  const origin = `http://127.0.0.1:${server.port}`;
  const config = join(shop.folder, 'open-membership.yaml');
  writeFiles(shop.folder, {
    'open-membership.yaml': readFileSync(config, 'utf8').replace(shop.url, origin + path),
  });
  shop.sandbox.sendWebhooksTo('stripe', `${origin}${path}/api/om/webhook`);
  const log = recordingLog();
  const { router, close } = await createOpenMembership({ config, log });
  onTestFinished(() => server.close().then(close));
  const mount = (arrange) => {
    app = arrange(express().set('json spaces', 1), router).use((request, response) =>
      response.json({ theirs: request.url, body: request.body, isTheirApp: request.app === app }),
    );
  };
  return { ...shop, url: origin + path, origin, log, mount };
}

async function answerTo(url, init) {
  const response = await fetch(url, init);
  const { date: _, ...headers } = Object.fromEntries(response.headers);
  return { headers, text: await response.text() };
}

describe('the router, in an app of your own', () => {
  it.each([
    ['', '/'],
    ['/members', ['/members', '/.well-known']],
  ])('sells at "%s", and leaves the rest of the app as it was', async (path, mounts) => {
    const site = await mountedAt(path);
    const theirs = [
      '/',
      '/about?a=1',
      '/membership',
      `${path}/account/theirs`,
      `${path}/api/om/theirs`,
      '/.well-known/security.txt',
    ];
    const post = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{"a":1}' };
    const answers = () =>
      Promise.all(
        theirs.flatMap((each) => [undefined, post].map((init) => answerTo(site.origin + each, init))),
      );
    site.mount((app) => app.use(express.json()));
    const without = await answers();
    site.mount((app, router) => app.use(mounts, router).use(express.json()));
    expect(await answers()).toEqual(without);

    const discovery = await (await fetch(`${site.origin}/.well-known/open-membership${path}`)).json();
    expect(JSON.stringify(discovery)).toContain(`${site.url}/api/om/token`);
    const member = await buy(site.url);
    expect(await accessOf(member)).toBe('full');
    expect((await signIn(site, 'reader@example.com')).page.feed_url).toBe(member.feed_url);
    expect(site.log.lines.join()).not.toContain('mounted at');
  });

  it('uses the bytes that a body parser kept, and otherwise says what to change', async () => {
    const site = await mountedAt('/members');
    const verify = (request, _response, rawBody) => Object.assign(request, { rawBody });
    site.mount((app, router) => app.use(express.json({ verify }), router));
    const member = await buy(site.url);
    await member.play('cancel');
    await expect.poll(member.status, { timeout: 5000 }).toBe('ended');

    site.mount((app, router) => app.use(express.json(), router));
    expect((await postJson(`${site.url}/api/om/webhook`, { id: 'evt_1' })).status).toBe(503);
    expect(site.log.lines.join()).toContain('router before express.json()');
    site.mount((app, router) => app.use('/paid', router));
    await fetch(`${site.origin}/paid/subscribe`);
    expect(site.log.lines.at(-1)).toContain('mounted at /paid');
  });
});
