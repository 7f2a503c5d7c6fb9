import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openIssuer } from '../../credentials/support.ts';
import { buy } from '../../support/client.ts';
import { SHARED_DATA } from '../outside.ts';
import {
  agreeToAll,
  anotherReader,
  documentOf,
  importRecords,
  PASSPHRASE,
  quickAge,
  quickJwe,
  saved,
  statusesIn,
  urlToken,
  withChecksum,
} from './portability-support.ts';
import { mockPublisher, theirFeed, theirItem } from './reading-support.ts';
import { joinShop, readsInFull } from './support.ts';

const LATER = '2026-05-01T00:00:00Z';

const bearerAt = (url, tokens = {}, more = {}) =>
  urlToken(url, {
    feed_url: `${url}/feed/om/`,
    auth_method: 'bearer',
    credential: { type: 'bearer_token', refresh_token: 'first', token_endpoint: `${url}/token`, ...tokens },
    ...more,
  });

const otherPublisher = (discovery = {}) =>
  mockPublisher((url) => ({
    '/.well-known/open-membership': {
      provider: url,
      feed_urls: [`${url}/feed/om/`],
      token_endpoint: `${url}/token`,
      ...discovery,
    },
    '/token': { access_token: 'access', refresh_token: 'second', expires_in: 3600 },
    '/feed/om/': theirFeed(url, ''),
    '/feed/om/s3cr3t/': theirFeed(url, ''),
  }));

const answering = (status) => (_request, response) => void response.writeHead(status).end();

it('reads the six public examples, in both envelopes', async () => {
  const folder = join(SHARED_DATA, 'portability');
  const found = {};
  for (const name of readdirSync(folder)) {
    const document = withChecksum(JSON.parse(readFileSync(join(folder, name), 'utf8')));
    for (const encrypt of [quickAge, quickJwe]) {
      const { reader } = anotherReader();
      const { results } = await reader.importMemberships(saved(await encrypt(document)), {
        passphrase: PASSPHRASE,
      });
      // The reader's fetch refuses their hosts, so a record that parses gets as far as waiting for its publisher.
      expect(results, name).toMatchObject([{ status: 'postponed' }]);
      found[name] = `${results[0].kind} ${results[0].method}`;
    }
  }
  expect(found).toEqual({
    'bearer.json': 'membership bearer',
    'bundle.json': 'bundle OM-VC',
    'dpop.json': 'membership dpop',
    'om-vc-sd.json': 'membership OM-VC-SD',
    'om-vc.json': 'membership OM-VC',
    'url-token.json': 'membership url-token',
  });
});

it('asks nobody and stores nothing from a file that is refused', async () => {
  const destination = anotherReader();
  const { url } = await otherPublisher();
  const path = saved(documentOf({ memberships: [urlToken(url), bearerAt('https://other.example')] }));
  await expect(destination.reader.importMemberships(path)).rejects.toThrow('holds a bearer membership');
  expect([destination.requests, (await destination.file.read()).memberships]).toEqual([[], []]);
});

it('reports on each record, and lets no bad one stop the others', async () => {
  const [impostor, ended, good] = await Promise.all([
    otherPublisher({ provider: 'https://else.example' }),
    otherPublisher(),
    otherPublisher({ sharing_policy: { enforcement: 'hard', max_devices: 3 } }),
  ]);
  ended.routes['/feed/om/s3cr3t/'] = answering(401);
  const destination = anotherReader();
  const gift = { redemption_url: `${good.url}/gift`, redemption_token: 'abc' };
  const report = await importRecords(destination, {
    memberships: [
      null,
      urlToken('https://a.example', { auth_method: 'dpop' }),
      urlToken('https://b.example', { feed_url: 'file:///feed' }),
      bearerAt(impostor.url),
      urlToken(ended.url),
      urlToken(good.url),
      urlToken(good.url, { updated_at: LATER, credential: null, privacy_mode: null }),
    ],
    gifts_pending: [{ ...gift, redemption_token: 'old', expires_at: '2020-01-01T00:00:00Z' }, gift],
  });
  expect(report.results.map(({ status, message }) => `${status} ${message}`)).toEqual(
    [
      /^failed The record is not valid/,
      /^failed .*dpop needs a credential/,
      /^failed .*feed_url/,
      /^failed .*another provider/,
      /^failed .*401.*subscribe there again/,
      /^skipped .*twice/,
      /^imported .*limits devices to 3/,
      /^failed The gift ran out/,
      /^imported/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(report.ok).toBe(false);
  expect(await destination.file.read()).toMatchObject({
    memberships: [urlToken(good.url, { updated_at: LATER })],
    gifts_pending: [gift],
    feeds: [{ provider: good.url, url: `${good.url}/feed/om/` }],
  });
  expect(JSON.stringify(report)).not.toContain('s3cr3t');
  expect(destination.requests.map(({ url }) => url)).not.toContain(`${impostor.url}/token`);
  expect(JSON.stringify([destination.requests, await destination.file.read()])).not.toMatch(
    /other-(reader|user)/,
  );
});

it('waits for a publisher that is down, and never spends a refresh token twice', async () => {
  const shop = await openIssuer();
  const { refresh_token } = await buy(shop.url);
  const memberships = [bearerAt(shop.url, { refresh_token, token_endpoint: `${shop.url}/api/om/token` })];
  const destination = anotherReader();
  const again = async () =>
    statusesIn(await importRecords(destination, { memberships }, { choose: agreeToAll }));
  await shop.stop();
  expect(await again()).toEqual(['postponed']);
  await shop.restart();
  expect([await again(), await again()]).toEqual([['imported'], ['unchanged']]);
  expect(await readsInFull(destination, shop)).toBe(true);
});

it('keeps the next refresh token when the feed fails after the first was spent', async () => {
  const publisher = await otherPublisher();
  publisher.routes['/feed/om/'] = answering(503);
  const destination = anotherReader();
  const { results } = await importRecords(destination, { memberships: [bearerAt(publisher.url)] });
  expect(results).toMatchObject([{ status: 'imported', message: expect.stringContaining('503') }]);
  expect((await destination.file.read()).memberships[0].credential.refresh_token).toBe('second');
});

it('replaces and merges only with consent, and asks the publisher nothing without it', async () => {
  const { url } = await otherPublisher();
  const destination = anotherReader();
  const held = async () => (await destination.file.read()).memberships;
  await importRecords(destination, { memberships: [urlToken(url, { receipts: ['a'] })] });
  const [first, asked] = [await held(), destination.requests.length];
  const newer = { memberships: [bearerAt(url, {}, { updated_at: LATER, receipts: ['b'] })] };
  expect(statusesIn(await importRecords(destination, newer))).toEqual(['skipped']);
  expect([await held(), destination.requests.length]).toEqual([first, asked]);

  expect(statusesIn(await importRecords(destination, newer, { choose: agreeToAll }))).toEqual(['replaced']);
  const [second] = await held();
  expect(second).toMatchObject({ auth_method: 'bearer', updated_at: LATER, receipts: ['b', 'a'] });

  const entitlements = { tiers: ['paid'] };
  const older = { memberships: [urlToken(`${url}/`, { receipts: ['a', 'c'], entitlements })] };
  expect(statusesIn(await importRecords(destination, older))).toEqual(['skipped']);
  expect(statusesIn(await importRecords(destination, older, { choose: agreeToAll }))).toEqual(['merged']);
  expect(await held()).toEqual([{ ...second, receipts: ['b', 'a', 'c'], entitlements }]);
});

it('keeps what it has when the newer record does not work', async () => {
  const publisher = await otherPublisher();
  publisher.routes['/token'] = answering(401);
  const destination = anotherReader();
  await importRecords(destination, { memberships: [urlToken(publisher.url)] });
  const memberships = [bearerAt(publisher.url, {}, { updated_at: LATER })];
  expect(statusesIn(await importRecords(destination, { memberships }, { choose: agreeToAll }))).toEqual([
    'failed',
  ]);
  expect((await destination.file.read()).memberships).toEqual([urlToken(publisher.url)]);
});

it('sends nothing to an origin that only the file names', async () => {
  const { url } = await otherPublisher();
  const stranger = (await otherPublisher({ provider: url })).url;
  const destination = anotherReader();
  const foreignTokens = bearerAt(url, { token_endpoint: `${stranger}/token`, client_id: 'app' });
  for (const record of [
    foreignTokens,
    urlToken(url, { account: foreignTokens.credential }),
    bearerAt(url, {}, { feed_url: `${stranger}/feed/om/` }),
    bearerAt(url, {}, { private_feed_url: `${stranger}/feed/om/s3cr3t/` }),
    { ...urlToken(stranger), provider: url },
  ]) {
    const { results } = await importRecords(destination, { memberships: [record] });
    expect(results).toMatchObject([
      { status: 'failed', message: expect.stringMatching(/does not (name|list)/) },
    ]);
  }
  expect(destination.requests.filter((request) => !request.url.startsWith(`${url}/.well-known/`))).toEqual(
    [],
  );
});

const FAR_AHEAD = '2999-01-01T00:00:00Z';

const bundleFor = (audience, more = {}) => ({
  aggregator: 'https://bundle.example',
  bundle_id: 'news',
  audience,
  credential: { type: 'OM-VC', credential_jsonld: {}, holder_key_jwk: { kty: 'OKP' } },
  added_at: LATER,
  updated_at: LATER,
  ...more,
});

it('lets no other provider take over a feed that is followed', async () => {
  const { url } = await otherPublisher();
  const feed_url = `${url}/feed/om/`;
  const stranger = await otherPublisher({ feed_urls: [feed_url] });
  const destination = anotherReader();
  await importRecords(destination, { memberships: [urlToken(url)] });
  const { feeds } = await destination.file.read();
  const { results } = await importRecords(destination, {
    memberships: [urlToken(stranger.url, { feed_url })],
  });
  expect(results).toMatchObject([{ status: 'failed', message: expect.stringContaining('as its provider') }]);

  // A neighbour on the same host, whose record is kept for its renewed tokens.
  const host = await otherPublisher();
  const neighbour = `${host.url}/neighbour`;
  host.routes['/neighbour/.well-known/open-membership'] = { provider: neighbour };
  await importRecords(destination, { memberships: [urlToken(host.url)] });
  const record = {
    ...bearerAt(host.url),
    provider: neighbour,
    discovery: `${neighbour}/.well-known/open-membership`,
  };
  expect(statusesIn(await importRecords(destination, { memberships: [record] }))).toEqual(['imported']);
  expect((await destination.file.read()).feeds).toMatchObject([...feeds, { provider: host.url }]);
});

it('keeps a working membership or bundle from a newer record that opens nothing', async () => {
  const shop = await openIssuer();
  const another = await buy(shop.url, {}, { email: 'another@example.com' });
  const ended = {
    memberships: [urlToken(shop.url, { feed_url: `${shop.url}/feed/om/`, updated_at: FAR_AHEAD })],
  };
  const [member, bundled, newcomer] = [anotherReader(), anotherReader(), anotherReader()];
  await joinShop(member, shop, { method: 'url-token' });
  await bundled.file.update((state) => state.bundles.push(bundleFor([shop.url])));
  for (const [destination, warning] of [
    [member, 'another credential than yours'],
    [bundled, 'with your bundle from bundle.example'],
  ]) {
    const before = await destination.file.read();
    expect(await importRecords(destination, ended, { choose: agreeToAll })).toMatchObject({
      results: [{ status: 'failed', message: expect.stringContaining('You keep what you read with') }],
      warnings: [expect.stringContaining(warning)],
    });
    expect(await destination.file.read()).toEqual(before);
  }
  expect((await importRecords(newcomer, ended)).results).toMatchObject([
    { status: 'imported', message: expect.stringContaining('may have ended') },
  ]);
  const working = urlToken(shop.url, {
    feed_url: another.feed_url,
    updated_at: FAR_AHEAD,
    entitlements: { tiers: ['stale'] },
  });
  expect(
    (await importRecords(member, { memberships: [working] }, { choose: agreeToAll })).results,
  ).toMatchObject([{ status: 'replaced', message: undefined }]);
});

it('counts an item that has to be unlocked as opened', async () => {
  const publisher = await otherPublisher();
  const { url, routes } = publisher;
  const terms = `<m:access>locked</m:access><m:preview>Start</m:preview><m:unlock>${url}/unlock</m:unlock>`;
  routes['/feed/om/s3cr3t/'] = theirFeed(url, theirItem('Paid', terms));
  const messages = [];
  for (const answer of [theirItem('Paid', '<description>All of it</description>'), answering(403)]) {
    routes['/unlock'] = answer;
    messages.push(
      (await importRecords(anotherReader(), { memberships: [urlToken(url)] })).results[0].message,
    );
  }
  expect(messages).toEqual([undefined, expect.stringContaining('may have ended')]);
});

it('warns before a pseudonym is replaced, and keeps its secret', async () => {
  const publisher = await otherPublisher();
  const destination = anotherReader();
  const secret = { kty: 'BBS+', d: 'abc' };
  const credential = { type: 'OM-VC-SD', credential_jsonld: {}, holder_secret_jwk: secret };
  await destination.file.update((state) =>
    state.memberships.push(urlToken(publisher.url, { auth_method: 'vc-presentation', credential })),
  );
  const choose = ({ entries, warnings }) => {
    expect(warnings).toEqual([expect.stringContaining('no longer read under your pseudonym')]);
    return entries;
  };
  await importRecords(
    destination,
    { memberships: [urlToken(publisher.url, { updated_at: LATER })] },
    { choose },
  );
  expect((await destination.file.read()).memberships).toMatchObject([
    { auth_method: 'url-token', spare_secret_jwk: secret },
  ]);
});

it('asks no publisher of a bundle that is not taken, or has too many', async () => {
  const { url } = await otherPublisher();
  const destination = anotherReader();
  await destination.file.update((state) => state.bundles.push(bundleFor([])));
  const bundles = [bundleFor([url]), bundleFor(Array(101).fill(url), { bundle_id: 'crowd' })];
  expect((await importRecords(destination, { memberships: [], bundles })).results).toMatchObject([
    { status: 'unchanged' },
    { status: 'failed', message: expect.stringContaining('over 100 publishers') },
  ]);
  expect([destination.requests, (await destination.file.read()).feeds]).toEqual([[], []]);
});
