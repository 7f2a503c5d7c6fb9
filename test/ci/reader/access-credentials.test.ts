import { expect, it } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../../packages/core/src/index.ts';
import { accessTo, tryRecord } from '../../../packages/reader/src/access/index.ts';
import { openIssuer } from '../../credentials/support.ts';
import { REQUIRED } from '../../pseudonyms/support.ts';
import { eventually } from '../../support/client.ts';
import { passTime } from '../../support/clock.ts';
import { openShop } from '../../support/shop.ts';
import { openBundle } from '../pseudonyms/bundle.ts';
import { feedOf, joinShop, readerContext, readsInFull } from './support.ts';

const sentTo = ({ requests }, path) => requests.filter(({ url }) => url.endsWith(path));
const membershipOf = async ({ file }) => (await file.read()).memberships[0];

it('reads by a credential, reuses its token, renews it, and knows a revoked one from its status list', async () => {
  const shop = await openIssuer({ revocation: { policy: 'chargeback-revocation' } });
  const context = readerContext();
  const { sale, adopted } = await joinShop(context, shop);
  expect(adopted.method).toBe('credential');
  expect(await Promise.all([1, 2, 3].map(() => readsInFull(context, shop)))).toEqual([true, true, true]);
  const nextRun = readerContext(context.path);
  expect(await readsInFull(nextRun, shop)).toBe(true);
  expect([context, nextRun].map((each) => sentTo(each, '/presentation').length)).toEqual([1, 0]);
  expect(context.warnings).toEqual([]);

  const first = (await membershipOf(context)).credential;
  passTime(29 * DAY);
  expect(await readsInFull(context, shop)).toBe(true);
  const second = (await membershipOf(context)).credential;
  expect(second.credential_jsonld.validFrom > first.credential_jsonld.validFrom).toBe(true);
  expect(second.holder_key_jwk).toEqual(first.holder_key_jwk);

  await sale.play('dispute');
  await eventually(() => expect(readsInFull(context, shop)).rejects.toMatchObject({ code: 'revoked' }));
  passTime(2 * HOUR);
  const later = readerContext(context.path);
  await expect(readsInFull(later, shop)).rejects.toMatchObject({ code: 'revoked' });
  expect(sentTo(later, '/presentation')).toEqual([]);
});

it('reads under a pseudonym that outlasts renewals and a move, and shows the account only to get credentials', async () => {
  const shop = await openShop({ config: REQUIRED });
  const context = readerContext();
  expect((await joinShop(context, shop)).adopted.method).toBe('pseudonym');
  const { credential, account } = await membershipOf(context);
  const pseudonym = credential.per_publisher_pseudonyms[shop.url];
  expect(await readsInFull(context, shop)).toBe(true);
  const [{ body }] = sentTo(context, '/presentation');
  expect(body).toContain(pseudonym);
  expect(body).not.toContain(credential.credential_jsonld.proof.proofValue);
  const named = context.requests.filter(({ headers }) =>
    headers.authorization?.includes(account.access_token),
  );
  expect(named.map(({ url }) => url)).toEqual([`${shop.url}/api/om/credentials`]);

  passTime(Date.parse(credential.credential_jsonld.validFrom) + 50 * MINUTE - Date.now());
  expect(await readsInFull(context, shop)).toBe(true);
  expect(['/credentials', '/presentation'].map((path) => sentTo(context, path).length)).toEqual([2, 1]);

  passTime(2 * HOUR);
  const other = readerContext();
  const moved = await membershipOf(context);
  const { record, outcomes } = await tryRecord(other, moved);
  expect(outcomes).toEqual([
    { provider: shop.url, isDiscovered: true, feedUrl: feedOf(shop).url, title: 'Test' },
  ]);
  expect(sentTo(other, '/presentation')[0].body).toContain(pseudonym);
  expect(record.updated_at).toBe(moved.updated_at);
  expect(record.account.refresh_token).not.toBe(moved.account.refresh_token);
  expect([...context.warnings, ...other.warnings]).toEqual([]);
});

it('keeps a paid grant when no credential can be had, and does not read by name meanwhile', async () => {
  const shop = await openShop({ config: { privacy_mode: 'pseudonymous' } });
  const context = readerContext();
  const broken = {
    ...context,
    fetch: async (url, init) =>
      String(url).endsWith('/credentials') ? new Response('', { status: 503 }) : context.fetch(url, init),
  };
  await joinShop(broken, shop);
  expect(context.warnings).toEqual([expect.stringMatching(/is saved, but pseudonym is not set up yet.*503/)]);
  const { spare_secret_jwk } = await membershipOf(context);
  await expect(readsInFull(broken, shop)).rejects.toMatchObject({ code: 'unreachable' });
  expect(context.requests.filter(({ headers }) => headers.authorization)).toEqual([]);
  const access = await accessTo(broken, feedOf(shop));
  expect((await access.accountRequest(`${shop.url}/api/om/memberships`)).status).toBe(200);

  expect(await readsInFull(context, shop)).toBe(true);
  expect((await membershipOf(context)).credential.holder_secret_jwk).toEqual(spare_secret_jwk);
});

it('refuses a credential whose signature does not hold, and reads by token until it has a good one', async () => {
  const shop = await openIssuer();
  const context = readerContext();
  const altering = {
    ...context,
    async fetch(url, init) {
      const response = await context.fetch(url, init);
      if (!String(url).endsWith('/credentials')) return response;
      return new Response((await response.text()).replace('"tier":"paid"', '"tier":"founding"'));
    },
  };
  expect((await joinShop(altering, shop)).adopted.method).toBe('dpop');
  expect(context.warnings[0]).toMatch(/signature does not hold/);
  expect(await readsInFull(altering, shop)).toBe(true);
  expect((await accessTo(context, feedOf(shop))).method).toBe('credential');
});

it('takes up a pseudonym when its publisher comes to require one', async () => {
  const shop = await openShop();
  const context = readerContext();
  await joinShop(context, shop, { method: 'url-token' });
  await shop.restart(REQUIRED);
  expect(await readsInFull(readerContext(context.path), shop)).toBe(true);
  expect(await membershipOf(context)).toMatchObject({
    auth_method: 'vc-presentation',
    feed_url: feedOf(shop).url,
  });
});

it('opens the ordinary and the pseudonymous publishers of a bundle, and shows it to no other', async () => {
  const ordinary = { auth_methods: ['dpop', 'vc-presentation'] };
  const misled = (url) => ({
    ...ordinary,
    bundled_from: [{ url, tier: 'paid', did: 'did:web:other.example' }],
  });
  const { aggregator, publishers } = await openBundle([
    ordinary,
    REQUIRED,
    { ...ordinary, bundled_from: [] },
  ]);
  const [plain, hidden, left] = publishers;
  const context = readerContext();
  const { adopted } = await joinShop(context, aggregator);
  expect(adopted.bundle).toEqual({ id: 'indie-news', audience: publishers.map(({ url }) => url) });
  expect((await context.file.read()).memberships).toEqual([]);

  for (const shop of [plain, hidden, aggregator]) expect(await readsInFull(context, shop)).toBe(true);
  expect(await accessTo(context, feedOf(plain))).toMatchObject({
    method: 'pseudonym',
    aggregator: aggregator.url,
  });
  expect(await accessTo(context, feedOf(hidden))).toMatchObject({ method: 'pseudonym', hasAccount: false });
  const billing = await accessTo(context, feedOf(aggregator));
  expect((await billing.accountRequest(`${aggregator.url}/api/om/memberships`)).status).toBe(200);
  const [{ body }] = sentTo(context, `${hidden.url}/api/om/presentation`);
  expect(body).not.toMatch(/did:key/);
  expect(body).not.toContain(`"${plain.url}"`);
  const [bundle] = (await context.file.read()).bundles;
  expect(Object.keys(bundle.second_credential.per_publisher_pseudonyms)).toEqual([
    plain.url,
    hidden.url,
    aggregator.url,
  ]);

  expect(await readsInFull(context, left)).toBe(false);
  expect(context.warnings).toEqual([expect.stringMatching(/does not list that aggregator/)]);
  await left.restart(misled(aggregator.url));
  const other = readerContext();
  const { aggregator: url, bundle_id, audience, added_at, updated_at } = bundle;
  const { renew_at: _ours, ...credential } = bundle.credential;
  const { outcomes } = await tryRecord(other, {
    aggregator: url,
    bundle_id,
    audience,
    credential,
    added_at,
    updated_at,
  });
  expect(outcomes.map(({ error }) => error?.message)).toEqual([
    undefined,
    expect.stringMatching(/is read under a pseudonym/),
    expect.stringMatching(/trusts another issuer/),
  ]);
  expect(sentTo(other, '/presentation').map(({ url }) => url)).toEqual([`${plain.url}/api/om/presentation`]);
  expect(sentTo(context, `${left.url}/api/om/presentation`)).toEqual([]);
});

it("prefers the subscriber's own membership, and goes on by a bundle when that has ended", async () => {
  const { aggregator, publishers } = await openBundle([{ auth_methods: ['bearer', 'vc-presentation'] }]);
  const [shop] = publishers;
  const context = readerContext();
  const { sale } = await joinShop(context, shop, { method: 'bearer' });
  await joinShop(context, aggregator);
  const through = async () => {
    const access = await accessTo(context, feedOf(shop));
    expect(String(await (await access.request(access.feedUrl)).bytes(1e6))).toContain('Paid words.');
    return access.aggregator;
  };
  expect(await through()).toBeUndefined();
  await sale.play('refund');
  await shop.settled();
  passTime(2 * HOUR);
  expect(await through()).toBe(aggregator.url);
});
