import { hash, randomUUID } from 'node:crypto';
import { exportJWK, SignJWT } from 'jose';
import { expect, it } from 'vitest';
import { MIGRATION_NAMES } from '../../../packages/store/src/migrations/migrate.ts';
import { buyCredential, presentationFor, readsWith, send } from '../../credentials/support.ts';
import { accessOf, bearer, buy, collect, eventually, postJson, startCheckout } from '../../support/client.ts';
import { oauthReader } from '../../support/oauth.ts';
import { OWNER, openDashboard, openMember } from '../../support/owner.ts';
import { listener } from '../../support/portcast.ts';
import { post, writeFiles } from '../../support/shop.ts';
import { askToSignIn, lettersTo, nextLetter, signIn, visitor } from '../../support/visitor.ts';
import { shortestPause } from './cluster.ts';
import { startSellingCluster } from './selling-cluster.ts';

const PATIENCE = 20_000;
const statusesOf = async (requests) => (await Promise.all(requests)).map(({ status }) => status).sort();
const settled = (cluster) =>
  eventually(async () => {
    expect(await cluster.sql(`select id from jobs where run_at <= ${Date.now()}`)).toEqual([]);
  }, PATIENCE);

// Starting processes is most of the cost, so the steps of a test share them.

it('three nodes that start at once are one shop', async () => {
  const cluster = await startSellingCluster(3, {
    owners: OWNER,
    auth_methods: ['url-token', 'bearer', 'dpop', 'vc-presentation'],
    limits: { checkouts_per_minute: 40 },
    portcast: { sync: true },
  });
  await haveOneSchemaAndOneKey(cluster);
  await doEachJobOnce(cluster);
  await redeemAGiftOnce(cluster);
  await takeEachNonceOnce(cluster);
  await showARevocationAtOnce(cluster);
  await keepOneRateLimit(cluster);
  await eachReadTheFolder(cluster);
  // The episode is not real audio, which each node remarks on.
  const logged = cluster.nodes.flatMap(({ output }) => output.stderr.split('\n'));
  expect(
    logged.filter((line) => /"level":"(warn|error)"/.test(line) && !line.includes('episode.mp3')),
  ).toEqual([]);
});

async function haveOneSchemaAndOneKey(cluster) {
  const migrations = await cluster.sql('select name from kysely_migration order by name');
  expect(migrations.map(({ name }) => name)).toEqual(MIGRATION_NAMES);
  const keys = await Promise.all(
    cluster.atEach(`${cluster.url}/.well-known/jwks.json`).map(async (url) => (await fetch(url)).json()),
  );
  expect(keys[0].keys).not.toEqual([]);
  expect(keys).toEqual([keys[0], keys[0], keys[0]]);
  // There is no member yet, by whose token the keys could be tested.
  await expect(cluster.startNode({ keys: './keys-of-its-own.json' })).rejects.toThrow(
    /Another process is using this database with other keys/,
  );
}

async function doEachJobOnce(cluster) {
  const addresses = ['a', 'b', 'c', 'd', 'e', 'f'].map((name) => `${name}@example.com`);
  const members = await Promise.all(
    addresses.map(async (email) => {
      const checkout = await startCheckout(cluster.url);
      await checkout.play('pay?webhooks=twice', { email });
      return collect(checkout);
    }),
  );
  await settled(cluster);
  expect(await cluster.sql('select id from memberships')).toHaveLength(addresses.length);
  for (const address of addresses) expect(await lettersTo(cluster, address, /^Welcome/)).toHaveLength(1);
  const letters = (await cluster.mail()).map(({ to, subject }) => `${to} ${subject}`);
  expect(letters).toEqual([...new Set(letters)]);

  const feeds = await Promise.all(cluster.atEach(members[0].feed_url).map((url) => fetch(url)));
  expect(new Set(feeds.map(({ headers }) => headers.get('etag'))).size).toBe(1);
  const texts = new Set(await Promise.all(feeds.map((feed) => feed.text())));
  expect([...texts]).toEqual([expect.stringContaining('Paid words.')]);
}

async function redeemAGiftOnce(cluster) {
  const gift = { offer_id: 'paid-yearly', as_gift: true, gift_recipient_email: 'friend@example.com' };
  const checkout = await startCheckout(cluster.url, gift);
  const { text } = await nextLetter(cluster, 'friend@example.com', /./, () =>
    checkout.play('pay', { email: 'giver@example.com' }),
  );
  const [, token] = /token=(\w+)/.exec(text);
  const doors = cluster.atEach(`${cluster.url}/gift/redeem`);
  expect(await statusesOf([...doors, ...doors].map((url) => postJson(url, { token })))).toEqual([
    200, 409, 409, 409, 409, 409,
  ]);
}

async function takeEachNonceOnce(cluster) {
  const held = await buyCredential(cluster, { email: 'once@example.com' });
  const presentation = await presentationFor(cluster, held);
  expect(await statusesOf(cluster.nodes.map((node) => send(node, presentation)))).toEqual([200, 401, 401]);

  const browser = visitor();
  await browser.open((await askToSignIn(cluster, 'once@example.com', browser)).link);
  const copies = cluster.nodes.map(() => visitor());
  const { action, fields } = browser.formWith('Sign in');
  await Promise.all(
    cluster.atEach(action.href).map((url, index) => {
      for (const cookie of browser.cookies) copies[index].cookies.set(...cookie);
      return copies[index].open(url, { method: 'POST', body: new URLSearchParams(fields) });
    }),
  );
  const signedIn = copies.filter(({ page }) => page.text.includes('Your account'));
  expect(signedIn).toHaveLength(1);

  const feed = `${cluster.url}/feed/om/`;
  const app = await (await oauthReader(feed, { dpop: true })).signIn(signedIn[0]);
  const token = app.tokens.access_token;
  const dpop = await new SignJWT({ htm: 'GET', htu: feed, ath: hash('sha256', token, 'base64url') })
    .setJti(randomUUID())
    .setIssuedAt()
    .setProtectedHeader({ alg: 'ES256', typ: 'dpop+jwt', jwk: await exportJWK(app.keys.publicKey) })
    .sign(app.keys.privateKey);
  const headers = { authorization: `DPoP ${token}`, dpop };
  expect(await statusesOf(cluster.atEach(feed).map((url) => fetch(url, { headers })))).toEqual([
    200, 401, 401,
  ]);

  const callback = await app.askConsent(signedIn[0]);
  await app.redeem(callback);
  // The balancer sends this to the next node.
  await expect(app.redeem(callback)).rejects.toMatchObject({ error: 'invalid_grant' });
}

/** Each node is asked before, so that a cache would show, and once after, with no waiting. */
async function showARevocationAtOnce(cluster) {
  const email = 'revoked@example.com';
  const member = await buyCredential(cluster, { email });
  const pass = await (await send(cluster, await presentationFor(cluster, member))).json();
  const feed = `${cluster.url}/feed/om/`;
  const app = await (await oauthReader(feed)).signIn(await signIn(cluster, email));
  const [episode] = /http[^"]+\/media\/om\/[^"]+\.mp3/.exec(await (await fetch(member.feed_url)).text());
  const everywhere = (url, init) => statusesOf(cluster.atEach(url).map((each) => fetch(each, init)));
  const passes = () => Promise.all(cluster.nodes.map((node) => readsWith(node, pass)));

  expect(await everywhere(feed, bearer(app.tokens.access_token))).toEqual([200, 200, 200]);
  await app.revoke(app.tokens.refresh_token);
  expect(await everywhere(feed, bearer(app.tokens.access_token))).toEqual([401, 401, 401]);

  const doors = [[member.feed_url], [episode], [feed, bearer(member.token)]];
  for (const door of doors) expect(await everywhere(...door)).toEqual([200, 200, 200]);
  expect(await passes()).toEqual([true, true, true]);
  const owner = await openDashboard(cluster);
  await openMember(cluster, owner, email);
  await owner.follow('Revoke');
  await owner.press('Revoke');
  for (const door of doors) expect(await everywhere(...door)).toEqual([403, 403, 403]);
  expect(await passes()).toEqual([401, 401, 401]);
}

async function keepOneRateLimit(cluster) {
  const doors = cluster.atEach(`${cluster.url}/api/om/checkout`);
  const flood = (address, count) =>
    statusesOf(
      Array.from({ length: count }, (_, index) =>
        postJson(doors[index % doors.length], {}, { headers: { 'x-forwarded-for': address } }),
      ),
    );
  expect(await flood('203.0.113.7', 90)).toEqual([...Array(40).fill(400), ...Array(50).fill(429)]);
  // Each write gives its row a new version.
  const rows = () => cluster.sql('select xmin::text, * from tallies order by digest');
  const before = await rows();
  expect(await flood('203.0.113.7', 90)).toEqual(Array(90).fill(429));
  expect(await rows()).toEqual(before);
  expect(JSON.stringify(before)).not.toMatch(/203\.0\.113|127\.0\.0/);
  expect(await flood('203.0.113.8', 3)).toEqual([400, 400, 400]);

  const { app } = await listener(cluster, 'listener@example.com');
  const remaining = [];
  for (const url of cluster.atEach(`${cluster.url}/portcast/v1/queue`)) {
    const { headers } = await fetch(url, bearer(app.tokens.access_token));
    remaining.push(/remaining=(\d+)/.exec(headers.get('ratelimit'))[1]);
  }
  expect(remaining).toEqual(['1199', '1198', '1197']);
}

async function eachReadTheFolder(cluster) {
  writeFiles(cluster.folder, { 'posts/new.md': post('New', { date: '2026-02-01' }, 'New words.') });
  for (const feed_url of cluster.atEach(`${cluster.url}/feed/om/`))
    await eventually(async () => expect(await accessOf({ feed_url }, 'New')).toBe('full'), PATIENCE);
}

it('one node reconciles in each interval, and another takes up the run of one that dies', async () => {
  const cluster = await startSellingCluster(2, {
    reconcile_every: '1 second',
    revocation: { policy: 'chargeback-revocation' },
  });
  const { stripe } = cluster;
  // The runs that the starts asked for are over.
  await settled(cluster);
  const since = Date.now();
  const isListing = ({ path }) => path.endsWith('/v1/subscriptions');
  const runs = () => stripe.calls.filter((call) => isListing(call) && call.at > since).map(({ at }) => at);
  await eventually(() => expect(runs().length).toBeGreaterThanOrEqual(3), PATIENCE);
  expect(shortestPause(runs())).toBeGreaterThanOrEqual(1000);

  const member = await buy(cluster.url);
  await holdNextAnswer(stripe, isListing);
  await member.play('dispute?webhooks=drop');
  await cluster.kill(await cluster.holderOf('job reconcile stripe'));
  await eventually(async () => expect(await accessOf(member)).toBe(403), PATIENCE);
});

/** Once such an answer is being held back, gives what lets it go. */
function holdNextAnswer(stripe, isWanted) {
  return new Promise((held) => {
    stripe.hold = (call) => {
      if (!isWanted(call)) return undefined;
      stripe.hold = undefined;
      return new Promise((letGo) => held(letGo));
    };
  });
}
