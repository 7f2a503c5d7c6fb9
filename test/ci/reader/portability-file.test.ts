import { generateKeyPairSync } from 'node:crypto';
import * as ed25519 from '@digitalbazaar/ed25519-multikey';
import { base58 } from '@scure/base';
import { armor, Encrypter, generateIdentity, identityToRecipient } from 'age-encryption';
import canonicalize from 'canonicalize';
import { describe, expect, it } from 'vitest';
import { integrityOf } from '../../../packages/reader/src/portability/file/integrity.ts';
import { openExport } from '../../../packages/reader/src/portability/file/open.ts';
import { documentOf, PASSPHRASE, quickAge, quickJwe, saved, urlToken } from './portability-support.ts';

const open = (content, passphrase = PASSPHRASE) => openExport(saved(content), passphrase);
const notAsked = () => expect.unreachable('the passphrase was asked for');
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

it('recognises each envelope by its content, also as mail and editors leave it', async () => {
  const document = documentOf();
  const [age, jwe] = [await quickAge(document), await quickJwe(document)];
  const armored = armor.encode(age);
  const files = [
    age,
    armored,
    `\uFEFF\r\n${armored.replaceAll('\n', ' \r\n')}`,
    utf16(armored),
    `${jwe}\n`,
    jwe.replace(/.{72}/g, '$&\r\n'),
    utf16(jwe),
  ];
  for (const file of files) expect((await open(file)).memberships).toEqual([urlToken()]);
  expect(await open(utf16(JSON.stringify(document)), notAsked)).toMatchObject({ displayName: 'Zoë' });
});

describe.each([
  ['age', quickAge],
  ['JWE', quickJwe],
])('%s', (_name, encrypt) => {
  it('opens whichever way an accent was typed', async () => {
    const [composed, decomposed] = [PASSPHRASE.normalize('NFC'), PASSPHRASE.normalize('NFD')];
    expect((await open(await encrypt(documentOf(), composed), decomposed)).reader).toBe('Other');
    expect((await open(await encrypt(documentOf(), decomposed), composed)).reader).toBe('Other');
  });

  it('tells a wrong passphrase from a damaged file', async () => {
    const file = Buffer.from(await encrypt(documentOf()));
    await expect(open(file, `${PASSPHRASE} `)).rejects.toThrow('The passphrase is wrong');
    await expect(open(file, '')).rejects.toThrow('needs a passphrase');
    await expect(open(file.subarray(0, -40))).rejects.toThrow('The file is damaged');
    file[400] = file[400] === 65 ? 66 : 65;
    await expect(open(file)).rejects.toThrow('The file is damaged');
  });

  it('refuses a change anywhere', async () => {
    const file = Buffer.from(await encrypt(documentOf()));
    const places = [...file.keys()].filter((place) => place % 7 === 0 || place >= file.length - 2);
    for (const place of places) {
      const changed = Buffer.from(file);
      changed[place] ^= 1;
      await expect(open(changed), `byte ${place}`).rejects.toThrow(/\. Nothing was imported\.$/);
    }
  });
});

it('refuses what would cost too much, or has no passphrase, before it asks for one', async () => {
  const age = Buffer.from(await quickAge(documentOf())).toString('latin1');
  const [header, ...rest] = (await quickJwe(documentOf())).split('.');
  const costly = { ...JSON.parse(Buffer.from(header, 'base64url')), p2c: 2_000_001 };
  const toKey = new Encrypter();
  toKey.addRecipient(await identityToRecipient(await generateIdentity()));
  for (const [file, cause] of [
    [Buffer.from(age.replace(' 2\n', ' 21\n'), 'latin1'), 'work factor is over 20'],
    [
      [Buffer.from(JSON.stringify(costly)).toString('base64url'), ...rest].join('.'),
      'count is over 2,000,000',
    ],
    [
      await quickJwe(documentOf(), PASSPHRASE, { enc: 'A128GCM' }),
      'not that of PBES2-HS512+A256KW with A256GCM',
    ],
    [await toKey.encrypt('{}'), 'encrypted to an age key'],
    [Buffer.alloc(8 * 1024 * 1024 + 1, ' '), 'over 8 MB'],
    [`{"a":${'['.repeat(100_000)}${']'.repeat(100_000)}}`, 'more than 64 levels'],
    [documentOf({ memberships: Array(1001).fill({}) }), 'more than 1000 records'],
  ])
    await expect(open(file, notAsked)).rejects.toThrow(cause);
});

it.each([
  ['is empty', ''],
  ['not age, JWE or JSON', '<opml version="2.0"/>'],
  ['JSON, but no export', '[]'],
  ['has no checksum', { ...documentOf(), integrity: undefined }],
  ['too large for its checksum', '{"a":1e999}'],
  ['checksum does not match', JSON.stringify(documentOf()).replace('s3cr3t', 's3cr3u')],
  ['checksum does not match', { ...documentOf(), spec_version: '2.0' }],
  ['not sha-256 over jcs', { ...documentOf(), integrity: { checksum: { alg: 'md5', value: '00' } } }],
  ['version 2.0, and this reader knows version 1', documentOf({ spec_version: '2.0', memberships: {} })],
  ['version 10.0', documentOf({ spec_version: '10.0' })],
  ['type: must include OMMembershipExport', documentOf({ type: 'VerifiableCredential' })],
  ['@context: must include', documentOf({ '@context': [] })],
  ['memberships: ', documentOf({ memberships: undefined })],
])('says that a file %s', (cause, file) => expect(open(file)).rejects.toThrow(cause));

it('reads a later minor version, and a list of types', async () => {
  const document = documentOf({
    spec_version: '1.3.1',
    type: ['Other', 'OMMembershipExport'],
    colour: 'green',
  });
  expect((await open(document)).extensions).toEqual({ colour: 'green' });
});

const JWT = 'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln';
const holding = (more) => ({ memberships: [urlToken(undefined, more)] });

it.each([
  ['a bearer membership', holding({ auth_method: 'bearer' })],
  ['a http-basic membership', holding({ auth_method: 'http-basic' })],
  ["a bundle's credential", { bundles: [{}] }],
  ["a gift's token", { gifts_pending: [{}] }],
  ['memberships.0.credential', holding({ credential: { type: 'bearer_token', access_token: 'abc' } })],
  ['memberships.0.x.0.refreshToken', holding({ x: [{ refreshToken: 'abc' }] })],
  ['memberships.0.note', holding({ note: JWT })],
  ['memberships.0.feed_url', holding({ feed_url: 'https://me:abc@notes.example/feed' })],
  ['in device', { device: { kty: 'OKP', d: 'abc' } }],
])('refuses a plain file that holds %s, and takes it encrypted', async (cause, fields) => {
  await expect(open(documentOf(fields))).rejects.toThrow(new RegExp(`not encrypted, yet holds .*${cause}`));
  expect((await open(await quickJwe(documentOf(fields)))).memberships).toHaveLength(1);
});

it('takes a plain file whose fields only sound like secrets', async () => {
  const more = {
    feed_url: `https://notes.example/feed/${JWT}/`,
    credential: null,
    has_token: true,
    token_endpoint: 'x',
  };
  expect((await open(documentOf({ ...holding(more), bundles: [] }))).memberships).toHaveLength(1);
});

it('signs as others verify, and refuses a file whose checksum was mended after a change', async () => {
  const { integrity: _, ...body } = documentOf();
  const integrity = integrityOf(body, generateKeyPairSync('ed25519').privateKey.export({ format: 'jwk' }));
  const { publicKeyMultibase, signatureValue } = integrity.signature;
  const verifier = (await ed25519.from({ type: 'Multikey', publicKeyMultibase })).verifier();
  const signature = base58.decode(signatureValue.slice(1));
  expect(await verifier.verify({ data: Buffer.from(canonicalize(body)), signature })).toBe(true);
  expect((await open({ ...body, integrity })).warnings).toEqual([]);

  const changed = documentOf({ memberships: [] });
  changed.integrity.signature = integrity.signature;
  await expect(open(changed)).rejects.toThrow('signature does not match');
  changed.integrity.signature = { alg: 'ES256' };
  expect((await open(changed)).warnings).toEqual([expect.stringContaining('only its checksum was checked')]);
});
