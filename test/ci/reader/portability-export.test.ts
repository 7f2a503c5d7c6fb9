import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { openIssuer } from '../../credentials/support.ts';
import { buy } from '../../support/client.ts';
import {
  anotherReader,
  exported,
  freshPath,
  importRecords,
  statusesIn,
  urlToken,
  withChecksum,
} from './portability-support.ts';
import { joinShop, readsInFull } from './support.ts';

const [A, B] = ['https://a.example', 'https://b.example'];
const confirm = () => true;

async function holding(records) {
  const source = anotherReader();
  await source.file.update((state) => Object.assign(state, records));
  return source;
}

/** What `confirm` is shown, for the price of no encryption. */
async function previewOf({ reader }, options = {}) {
  let preview = null;
  const path = freshPath('ommem.age');
  const declining = (shown) => {
    preview = shown;
    return false;
  };
  await expect(reader.exportMemberships(path, { ...options, confirm: declining })).rejects.toThrow(
    'Nothing was written',
  );
  expect(existsSync(path)).toBe(false);
  return preview;
}

async function plain({ reader }, options = {}) {
  const path = freshPath('ommem');
  const summary = await reader.exportMemberships(path, { confirm, ...options });
  return { ...summary, path, document: JSON.parse(readFileSync(path, 'utf8')) };
}

const presenting = (provider, credential, more = {}) =>
  urlToken(provider, {
    auth_method: 'vc-presentation',
    credential: { credential_jsonld: {}, ...credential },
    ...more,
  });

const pseudonymous = (provider, pseudonym) =>
  presenting(
    provider,
    {
      type: 'OM-VC-SD',
      holder_secret_jwk: { kty: 'BBS+' },
      per_publisher_pseudonyms: { [provider]: pseudonym },
    },
    { privacy_mode: 'pseudonymous-required' },
  );

it('writes a plain file for its user alone, with confirmation, and without the sign-in', async () => {
  const shop = await openIssuer();
  const [source, destination] = [anotherReader(), anotherReader()];
  const { sale } = await joinShop(source, shop, { method: 'url-token' });
  await expect(plain(source, { confirm: undefined })).rejects.toThrow('needs confirm');
  const { path, document, entries, warnings } = await plain(source);
  expect(entries).toEqual([{ kind: 'membership', publisher: shop.url, method: 'url-token' }]);
  expect(warnings.join()).toMatch(/cannot hold your sign-in.*list of your private feed URLs/);
  expect(document).toEqual(withChecksum(document));
  expect(document.exported_at).toMatch(/Z$/);
  for (const secret of [sale.token, sale.refresh_token])
    expect(JSON.stringify(document)).not.toContain(secret);
  expect(statSync(path).mode & 0o777).toBe(0o600);
  expect(statusesIn(await destination.reader.importMemberships(path))).toEqual(['imported']);
  expect(await readsInFull(destination, shop)).toBe(true);
});

it.each([
  ['a vc-presentation membership', { memberships: [pseudonymous(A, 'one')] }],
  ["a gift's token", { gifts_pending: [{ redemption_url: `${A}/gift`, redemption_token: 'abc' }] }],
  ['x_session_token', { memberships: [urlToken(A, { x_session_token: 'abc' })] }],
  ['spare_secret_jwk', { memberships: [urlToken(A, { spare_secret_jwk: { kty: 'BBS+', d: 'abc' } })] }],
])('writes no plain file with %s', async (cause, records) => {
  await expect(plain(await holding(records))).rejects.toThrow(
    new RegExp(`for ${A} the file would hold .*${cause}`),
  );
});

it('overwrites only when asked to, and then takes away what others could read', async () => {
  const { reader } = await holding({ memberships: [urlToken()] });
  const path = freshPath('ommem');
  writeFileSync(path, 'earlier', { mode: 0o644 });
  await expect(reader.exportMemberships(path, { confirm })).rejects.toThrow('exists already');
  expect(readFileSync(path, 'utf8')).toBe('earlier');
  await reader.exportMemberships(path, { confirm, overwrite: true });
  expect([statSync(path).mode & 0o777, readFileSync(path, 'utf8')]).toEqual([
    0o600,
    expect.stringContaining('s3cr3t'),
  ]);
});

it('refuses an empty passphrase, an unknown ending, a missing folder and an empty reader', async () => {
  const { reader } = await holding({ memberships: [urlToken()] });
  await expect(reader.exportMemberships(freshPath('ommem.age'), { passphrase: ' ' })).rejects.toThrow(
    'not empty',
  );
  await expect(reader.exportMemberships(freshPath('json'))).rejects.toThrow('must end in');
  await expect(reader.exportMemberships(freshPath('d/a.ommem'))).rejects.toThrow('no such file or folder');
  await expect(plain(anotherReader())).rejects.toThrow('no membership to export');
});

it('leaves out what is excluded, and what cannot travel', async () => {
  const source = await holding({
    feeds: [{ name: 'a', title: 'A', url: `${A}/feed`, provider: A, added_at: '' }],
    memberships: [
      urlToken(A),
      urlToken(B),
      urlToken('https://c.example', { auth_method: 'http-basic', basic: { user: 'me', password: 'abc' } }),
    ],
    gifts_pending: [
      { redemption_url: `${A}/gift`, redemption_token: 'abc' },
      { redemption_url: `${B}/gift`, redemption_token: 'abc', transferable: false },
    ],
  });
  const { document, warnings } = await plain(source, { exclude: ['a'], move: true });
  expect([document.memberships, document.gifts_pending]).toEqual([[urlToken(B)], []]);
  expect(warnings.join()).toMatch(
    /c.example is left out.*password.*gift from https:\/\/b.example is left out/,
  );
  const left = await source.file.read();
  expect([left.memberships.map(({ provider }) => provider), left.gifts_pending.length]).toEqual([
    [A, 'https://c.example'],
    2,
  ]);
  await expect(plain(source, { exclude: ['aa'] })).rejects.toThrow('no membership "aa"');
});

it('refuses to link publishers by a key or pseudonym, and warns of a file with several pseudonyms', async () => {
  const sameKey = { type: 'OM-VC', holder_key_jwk: { kty: 'OKP', x: 'same' } };
  for (const memberships of [
    [presenting(A, sameKey), presenting(B, sameKey)],
    [pseudonymous(A, 'same'), pseudonymous(B, 'same')],
  ])
    await expect(exported(await holding({ memberships }))).rejects.toThrow(
      `${A} and ${B} know you by the same`,
    );
  const source = await holding({ memberships: [pseudonymous(A, 'one'), pseudonymous(B, 'two')] });
  expect((await previewOf(source)).warnings).toEqual([expect.stringContaining(`link you at ${A} and ${B}`)]);
  expect((await previewOf(source, { exclude: [B] })).warnings).toEqual([]);
});

it('passes on unknown fields, but no history and no customer id', async () => {
  const shop = await openIssuer();
  const { feed_url } = await buy(shop.url);
  const record = urlToken(shop.url, { feed_url, colour: { of: ['sky', null] }, entitlements: { seats: 2 } });
  const forbidden = { stripe_customer_id: '1', payer: 'cst_8wmqcHMN4U', starred_items: ['a'] };
  const between = anotherReader();
  await importRecords(between, {
    memberships: [{ ...record, ...forbidden }],
    folders: ['News'],
    read_items: [],
  });
  const { document, protectedHeader } = await exported(between, { sign: true });
  expect([document.memberships, document.folders, document.read_items]).toEqual([
    [record],
    ['News'],
    undefined,
  ]);
  expect(protectedHeader).toMatchObject({ alg: 'PBES2-HS512+A256KW', enc: 'A256GCM', p2c: 600_000 });
  const { publicKeyMultibase } = (await plain(between, { sign: true })).document.integrity.signature;
  expect(document.integrity.signature.publicKeyMultibase).toBe(publicKeyMultibase);
});

it('takes nothing that a record needs for a customer id, and encrypts for its user alone', async () => {
  const signed = { type: 'OM-VC', credential_jsonld: { customer: 'x' }, holder_key_jwk: { kty: 'OKP' } };
  const { added_at, updated_at } = urlToken();
  const bundle = {
    aggregator: A,
    bundle_id: 'sub_everything',
    audience: [B],
    credential: signed,
    second_credential: signed,
    added_at,
    updated_at,
  };
  const gift = { redemption_url: `${A}/gift`, redemption_token: 'abc', offer_reference: 'sub_yearly2026' };
  const { document, path } = await exported(await holding({ bundles: [bundle], gifts_pending: [gift] }));
  expect([document.bundles, document.gifts_pending]).toEqual([[bundle], [gift]]);
  expect(statSync(path).mode & 0o777).toBe(0o600);
});

it('forgets nothing for a file that is too large to import', async () => {
  const source = await holding({ memberships: [urlToken(A, { receipts: ['word '.repeat(1_700_000)] })] });
  await expect(plain(source, { move: true })).rejects.toThrow('over 8 MB');
  expect((await source.file.read()).memberships).toHaveLength(1);
});

it('forgets a private URL in a move, also where that is the feed which it follows', async () => {
  const followed = (provider, url) => ({
    name: new URL(provider).host,
    title: '',
    url,
    provider,
    added_at: '',
  });
  const feeds = [followed(A, urlToken(A).feed_url), followed(B, `${B}/feed/om/`)];
  const source = await holding({ feeds, memberships: [urlToken(A), urlToken(B)] });
  await plain(source, { move: true });
  expect((await source.file.read()).feeds).toEqual([feeds[1]]);
  expect(readFileSync(source.path, 'utf8')).not.toContain('s3cr3t');
});
