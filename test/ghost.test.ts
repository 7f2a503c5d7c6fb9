import { createHmac } from 'node:crypto';
import { expect, it } from 'vitest';
import { post } from '../adapters/ghost/src/testing/posts.ts';
import { failure, newId, startStandIn } from '../adapters/ghost/src/testing/stand-in.ts';
import { ENGINES, runSql } from '../packages/store/src/testing/databases.ts';
import { accessOf, eventually, expectAccess, getFeed, refusal } from './support/client.ts';
import { oauthReader } from './support/oauth.ts';
import { openShop } from './support/shop.ts';
import { askToSignIn, signIn, visitor } from './support/visitor.ts';

// What real Ghost will not do on demand. The rest is in test/ci/ghost.

const tier = (slug, more) => ({ id: newId(), slug, name: slug, active: true, visibility: 'public', ...more });

async function ghostWith(memberCount) {
  const ghost = await startStandIn();
  const gold = tier('gold', { type: 'paid', currency: 'EUR', monthly_price: 500 });
  ghost.rows.tiers = [tier('free', { type: 'free' }), gold];
  ghost.rows.posts = [post('Paid', { html: '<p>Paid words.</p>', visibility: 'paid' })];
  ghost.rows.members = Array.from({ length: memberCount }, (_, index) => ({
    id: newId(),
    email: `m${index}@example.com`,
    status: 'comped',
    created_at: '2026-01-01T00:00:00.000Z',
    tiers: [gold],
    subscriptions: [],
  }));
  for (const member of ghost.rows.members) {
    ghost.routes[`GET members/${member.id}/`] = () =>
      ghost.rows.members.includes(member)
        ? { body: { members: [member] } }
        : failure(404, 'Resource not found error, cannot read member.', 'Member not found.');
  }
  ghost.routes['POST webhooks/'] = () => ({ status: 201, body: {} });
  return ghost;
}

const shopBeside = ({ site }, config, engine) =>
  openShop({
    engine,
    files: {},
    config: {
      source: { type: 'ghost', url: site.url, admin_key: site.adminKey, refresh: '1 hour' },
      ...{
        tiers: undefined,
        features: undefined,
        offers: undefined,
        payments: undefined,
        revocation: undefined,
      },
      ...config,
    },
  });

const logged = (shop, text) => eventually(() => expect(shop.log.lines.join('\n')).toContain(text), 15_000);

it('a listing that fails on page 3 of 4 says so, and removes nobody', async () => {
  const ghost = await ghostWith(301);
  const shop = await shopBeside(ghost);
  const { page } = await signIn(shop, 'm300@example.com');
  await shop.settled();

  const third = ghost.rows.members[199].id;
  ghost.fault = ({ query }) => (query.filter?.includes(third) ? failure(500, 'Out of memory') : undefined);
  await shop.restart();
  await logged(shop, 'on page 3 of 4 of its members, it answered with status 500 (Out of memory)');
  expect(await runSql(shop.database, 'select id from members where email is not null')).toHaveLength(301);
  expect(await accessOf(page)).toBe('full');
});

it('a member who is missing from a listing loses nothing, until Ghost itself says that they are gone', async () => {
  const ghost = await ghostWith(1);
  const shop = await shopBeside(ghost);
  const { page } = await signIn(shop, 'm0@example.com');
  const [member] = ghost.rows.members.splice(0);
  ghost.fault = ({ path }) => (path.includes(member.id) ? failure(404, 'No such route') : undefined);
  await shop.restart();
  await logged(shop, 'status 404 (No such route)');
  expect(await accessOf(page)).toBe('full');

  ghost.fault = undefined;
  await shop.restart();
  await expectAccess(page, 'withdrawn');
  ghost.rows.members.push(member);
  await shop.restart();
  await expectAccess(page, 'full');
});

it.each(ENGINES)(
  "an address that has passed to another member never opens the first one's account, on %s",
  async (engine) => {
    const ghost = await ghostWith(2);
    const [first, second] = ghost.rows.members;
    second.tiers = [];
    const shop = await shopBeside(ghost, {}, engine);
    const { page } = await signIn(shop, first.email);
    await shop.settled();

    // No webhook tells us of this.
    [first.email, second.email] = ['moved@example.com', first.email];
    const successor = (await signIn(shop, second.email)).page;
    expect(await accessOf(successor)).toBe('preview');
    expect((await signIn(shop, first.email)).page.feed_url).toBe(page.feed_url);
  },
);

it('two members who seem to share an address, since one cannot be read, are never joined', async () => {
  const ghost = await ghostWith(2);
  const [first, second] = ghost.rows.members;
  first.tiers = [];
  const shop = await shopBeside(ghost);
  const browser = await signIn(shop, first.email);
  await shop.settled();
  [first.email, second.email] = ['moved@example.com', first.email];
  ghost.fault = ({ path }) => (path.includes(first.id) ? failure(403, 'Not now') : undefined);
  await shop.restart();
  await logged(shop, 'Not now');

  const successor = visitor();
  await successor.open((await askToSignIn(shop, second.email, successor)).link);
  expect((await successor.press('Sign in')).status).toBe(503);
  expect(await accessOf(await browser.open(`${shop.url}/account`))).toBe('preview');
});

it('a member who joins another account is signed out of their apps, as of their browsers', async () => {
  const ghost = await ghostWith(1);
  const [member] = ghost.rows.members;
  const shop = await shopBeside(ghost);
  const app = await (await oauthReader(`${shop.url}/feed/om/`)).signIn(await signIn(shop, member.email));
  expect(await app.status()).toBe(200);
  const { members } = shop.billing.store;
  await members.update((await members.create('own@example.com', Date.now())).id, { provenAt: Date.now() });

  member.email = 'own@example.com';
  const browser = await signIn(shop, member.email);
  expect(await app.status()).toBe(401);
  expect(await (await (await app.signIn(browser)).fetch()).text()).toContain('Paid words');
});

it('a webhook counts only with a fresh signature, and what it says of a member is not believed', async () => {
  const ghost = await ghostWith(1);
  const shop = await shopBeside(ghost);
  const { page } = await signIn(shop, 'm0@example.com');
  await shop.settled();
  const [{ target_url, secret }] = ghost.calls.find(({ path }) => path === 'webhooks/').body.webhooks;
  const [member] = ghost.rows.members;
  const body = JSON.stringify({ member: { current: member, previous: {} } });
  const send = ({ url = target_url, key = secret, at = Date.now() } = {}) => {
    const signature = createHmac('sha256', key).update(`${body}${at}`).digest('hex');
    return fetch(url, {
      method: 'POST',
      body,
      headers: { 'x-ghost-signature': `sha256=${signature}, t=${at}` },
    });
  };
  member.tiers = [];

  expect(await refusal(send({ key: 'another' }))).toEqual([400, 'invalid_webhook']);
  expect(await refusal(send({ at: Date.now() - 600_000 }))).toEqual([400, 'invalid_webhook']);
  expect(await refusal(fetch(target_url, { method: 'POST', body }))).toEqual([400, 'invalid_webhook']);
  expect(await refusal(send({ url: `${target_url}0` }))).toEqual([410, 'obsolete_webhook']);
  await shop.settled();
  const calls = ghost.calls.length;
  expect(await accessOf(page)).toBe('full');
  expect(ghost.calls).toHaveLength(calls);

  expect((await send()).status).toBe(200);
  await expectAccess(page, 'withdrawn');
  expect((await getFeed(page.feed_url)).titles).toEqual([expect.stringContaining('renew to continue')]);
});

it.each([
  [{ rules: [{ category: 'x', tier: 'silver' }] }, /yaml:\d+: rules\[0\]\.tier: .*"silver".*gold/],
  [{ tiers: [{ id: 'fans', name: 'Fans', free: true }] }, /tiers\[0\]\.free: .*only free tier is its own/],
])("a config that does not fit Ghost's tiers is refused at its line: %j", async (config, message) => {
  await expect(shopBeside(await ghostWith(0), config)).rejects.toThrow(message);
});

it('a wrong key stops the first start, with what to do', async () => {
  const { site } = await ghostWith(0);
  const adminKey = site.adminKey.replace(/.$/, '0');
  await expect(shopBeside({ site: { ...site, adminKey } })).rejects.toThrow(
    /refuses the key.*Settings > Integrations/,
  );
});
