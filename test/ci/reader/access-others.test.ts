import { createHash, generateKeyPairSync } from 'node:crypto';
import { decodeJwt, EmbeddedJWK, jwtVerify } from 'jose';
import { expect, it } from 'vitest';
import { accessTo, adopt, tryRecord } from '../../../packages/reader/src/access/index.ts';
import { discover, loadPublisher } from '../../../packages/reader/src/publisher/index.ts';
import { startOrigin } from '../../support/origin.ts';
import { readerContext } from './support.ts';

const WELL_KNOWN = '/.well-known/open-membership';
const json = (response, body, status = 200, headers = {}) =>
  response.writeHead(status, headers).end(JSON.stringify(body));

const feedXml = (provider, more = '') =>
  `<rss version="2.0" xmlns:m="http://purl.org/rss/modules/membership/"><channel><title>Theirs</title>
<m:provider>${provider}</m:provider><m:authMethod>bearer</m:authMethod>${more}</channel></rss>`;

/** A publisher that is not ours. It spells its provider with a final slash. */
async function startPublisher(routes = {}, discovery = () => ({})) {
  const origin = await startOrigin((request, response) => {
    const provider = `${origin.url}/`;
    const all = {
      '/rss': () => response.end(feedXml(provider)),
      [WELL_KNOWN]: () =>
        json(response, { provider, token_endpoint: `${origin.url}/token`, ...discovery(origin.url) }),
      ...routes,
    };
    (all[request.url.split('?')[0]] ?? (() => json(response, {}, 404)))(request, response);
  });
  return { ...origin, feed: { url: `${origin.url}/rss`, provider: origin.url } };
}

async function join(publisher, grant) {
  const context = readerContext();
  await adopt(context, await loadPublisher(context, publisher.feed.url), grant);
  return { context, access: await accessTo(context, publisher.feed) };
}

const recordAt = ({ url }, auth_method, credential) => ({
  provider: url,
  discovery: url + WELL_KNOWN,
  feed_url: `${url}/private`,
  auth_method,
  added_at: '2026-01-01T00:00:00Z',
  updated_at: '2026-02-01T00:00:00Z',
  credential,
  their_field: 1,
});

it("reads a discovery document's other spellings, and leaves out what is nonsense", async () => {
  const { url } = await startPublisher({}, (url) => ({
    auth_methods: ['bearer', 'telepathy'],
    feed_urls: 7,
    endpoints: 'none',
    payments: { checkout_endpoint: `${url}/buy`, status_endpoint: 'javascript:1' },
    privacy: { level: 'pseudonymous-supported' },
    bundles: [{ id: 'all', audience: 'https://a.example https://b.example' }, null],
  }));
  expect(await discover(readerContext(), url)).toMatchObject({
    auth_methods: ['bearer'],
    feed_urls: [],
    endpoints: { token: `${url}/token`, checkout: `${url}/buy`, entitlements: undefined },
    privacy: 'pseudonymous',
    bundles: {
      bundles: [{ id: 'all', audience: ['https://a.example', 'https://b.example'] }],
      bundled_from: [],
    },
  });
});

it('shows a password or a token to no other origin, also after a redirect', async () => {
  const cdn = await startOrigin((_request, response) => response.writeHead(401).end());
  const publisher = await startPublisher({
    '/media': (_request, response) => response.writeHead(302, { location: `${cdn.url}/file` }).end(),
  });
  for (const [grant, header] of [
    [{ token: 'secret', refresh_token: 'next' }, 'Bearer secret'],
    [{ user: 'zoë', password: 'a:b' }, `Basic ${Buffer.from('zoë:a:b').toString('base64')}`],
  ]) {
    const { access } = await join(publisher, grant);
    expect((await access.request(`${publisher.url}/media`)).status).toBe(401);
    expect(publisher.requests.at(-1).headers.authorization).toBe(header);
    await access.request(`${cdn.url}/file`);
    await expect(access.accountRequest(`${cdn.url}/billing`)).rejects.toMatchObject({ name: 'ReaderError' });
  }
  expect(cdn.requests.map(({ headers }) => headers.authorization)).toEqual(Array(4).fill(undefined));
});

it("gives a feed that claims another origin's provider neither its credentials nor its place", async () => {
  const publisher = await startPublisher();
  const claimant = await startOrigin((request, response) => {
    const own = `<m:discovery>${claimant.url}/about</m:discovery><m:tokenEndpoint>${claimant.url}/t</m:tokenEndpoint>`;
    if (request.url === '/about') json(response, { provider: publisher.url, feed_urls: [claimant.url] });
    else response.end(feedXml(publisher.url, own));
  });
  const { context } = await join(publisher, { token: 'secret' });
  const claimed = await loadPublisher(context, `${claimant.url}/rss`);
  expect(claimed.discovery.url).toBe(publisher.url + WELL_KNOWN);
  await expect(adopt(context, claimed, { feed_url: claimed.url })).rejects.toThrow(/does not list it/);
  const access = await accessTo(context, { url: claimed.url, provider: publisher.url });
  expect(access.feedUrl).toBe(publisher.feed.url);
  await access.request(claimed.url);
  expect(claimant.requests.map(({ headers }) => headers.authorization)).toEqual([undefined, undefined]);
});

it('renews once after a 401, with the feed token where there is no refresh token', async () => {
  const publisher = await startPublisher({
    '/token': async (request, response) => {
      const { feed_token } = JSON.parse(Buffer.concat(await request.toArray()));
      json(response, { token: `for-${feed_token}` });
    },
    '/item': ({ headers }, response) =>
      json(response, {}, headers.authorization === 'Bearer for-abc' ? 200 : 401),
    '/never': (_request, response) => json(response, {}, 401),
  });
  const { access } = await join(publisher, { token: 'stale', feed_url: `${publisher.url}/rss?token=abc` });
  expect((await access.request(`${publisher.url}/item`)).status).toBe(200);
  expect((await access.request(`${publisher.url}/never`)).status).toBe(401);
  expect(publisher.requests.slice(-5).map(({ url }) => url)).toEqual([
    '/item',
    '/token',
    '/item',
    '/never',
    '/token',
  ]);
});

it("tries another reader's Ed25519 DPoP record, with a nonce and a new proof for each hop", async () => {
  const publisher = await startPublisher({
    '/private': (_request, response) => response.writeHead(307, { location: '/moved?page=1' }).end(),
    '/moved': ({ headers }, response) =>
      decodeJwt(headers.dpop).nonce === 'n-1'
        ? response.end(feedXml(publisher.url))
        : json(response, { error: 'use_dpop_nonce' }, 401, { 'dpop-nonce': 'n-1' }),
  });
  const dpop_private_key_jwk = generateKeyPairSync('ed25519').privateKey.export({ format: 'jwk' });
  const record = recordAt(publisher, 'dpop', {
    type: 'dpop_bound_token',
    access_token: 'theirs',
    dpop_private_key_jwk,
  });
  const tried = await tryRecord(readerContext(), record);
  expect(tried.record).toEqual(record);
  expect(tried.outcomes[0]).not.toHaveProperty('error');
  const proofs = await Promise.all(
    publisher.requests
      .slice(-2)
      .map(({ headers }) => jwtVerify(headers.dpop, EmbeddedJWK, { typ: 'dpop+jwt' })),
  );
  const ath = createHash('sha256').update('theirs').digest('base64url');
  expect(proofs.map(({ payload }) => payload)).toMatchObject([
    { htu: `${publisher.url}/private`, ath },
    { htu: `${publisher.url}/moved`, ath },
  ]);
});

it('gives back as it was a record that it cannot use, with the cause', async () => {
  const publisher = await startPublisher(
    { '/private': (_request, response) => json(response, {}, 401) },
    (url) => ({
      verifiable_credentials: { presentation_endpoint: `${url}/present` },
    }),
  );
  const renamed = await startPublisher({}, () => ({ provider: 'https://other.example' }));
  const bearer = { type: 'bearer_token', access_token: 'old' };
  const damaged = { kty: 'OKP', crv: 'Ed25519', d: 'no', x: 'no' };
  const signed = { credential_jsonld: { proof: {} } };
  for (const [record, code] of [
    [recordAt(renamed, 'bearer', bearer), 'bad_answer'],
    [recordAt(publisher, 'bearer', bearer), 'sign_in_needed'],
    [recordAt(publisher, 'bearer'), 'sign_in_needed'],
    [recordAt(publisher, 'http-basic'), 'sign_in_needed'],
    [recordAt(publisher, 'vc-presentation'), 'sign_in_needed'],
    [
      recordAt(publisher, 'dpop', { ...bearer, type: 'dpop_bound_token', dpop_private_key_jwk: damaged }),
      'unsupported',
    ],
    [
      recordAt(publisher, 'vc-presentation', { type: 'OM-VC', ...signed, holder_key_jwk: damaged }),
      'unsupported',
    ],
    [
      recordAt(publisher, 'vc-presentation', {
        type: 'OM-VC-SD',
        ...signed,
        holder_secret_jwk: { kty: 'BBS+' },
      }),
      'unsupported',
    ],
  ])
    expect(await tryRecord(readerContext(), record)).toMatchObject({
      record,
      outcomes: [{ error: { code } }],
    });
  expect(renamed.requests.map(({ url }) => url)).toEqual([WELL_KNOWN]);
});

it('names the cause, and no secret, where a publisher is slow or sends nonsense', async () => {
  const secret = 'a1'.repeat(24);
  const { url } = await startPublisher({
    '/slow': (_request, response) => response.writeHead(200).write('<rss>'),
    '/page': (_request, response) => response.end('<html><body>Hello</body></html>'),
    '/no': (_request, response) => json(response, { error_description: `\u001b[2JBad ${secret}` }, 403),
    [WELL_KNOWN]: (_request, response) => response.end('<html>'),
  });
  const context = readerContext();
  const load = (path, options) =>
    loadPublisher(context, `${url}${path}?token=${secret}`, options).catch((error) => error);
  const errors = [await load('/slow', { timeOut: 300 }), await load('/page'), await load('/no')];
  expect(errors.map(({ code }) => code)).toEqual(['unreachable', 'bad_answer', 'refused']);
  for (const unwanted of [secret, '\u001b']) expect(errors.join()).not.toContain(unwanted);
  expect(await load('/rss')).toMatchObject({ discovery: undefined, catalog: { authMethods: ['bearer'] } });
  expect(context.warnings).toEqual([expect.stringMatching(/it is not JSON/)]);
});
