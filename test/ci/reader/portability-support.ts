import { createHash, randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Encrypter } from 'age-encryption';
import canonicalize from 'canonicalize';
import { CompactEncrypt, compactDecrypt } from 'jose';
import { openReader } from '../../../packages/reader/src/index.ts';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { readerContext } from './support.ts';

export const PASSPHRASE = 'six wrens on a café roof';

export const urlToken = (provider = 'https://notes.example', more = {}) => ({
  provider,
  discovery: `${provider}/.well-known/open-membership`,
  feed_url: `${provider}/feed/om/s3cr3t/`,
  auth_method: 'url-token',
  added_at: '2026-03-01T09:00:00Z',
  updated_at: '2026-04-20T09:00:00Z',
  ...more,
});

export function withChecksum({ integrity: _, ...body }) {
  const value = createHash('sha256').update(canonicalize(body)).digest('hex');
  return { ...body, integrity: { checksum: { alg: 'sha-256', canonicalization: 'jcs', value } } };
}

/** As another reader would write it. */
export const documentOf = (fields = {}) =>
  withChecksum({
    '@context': [
      'https://www.w3.org/ns/credentials/v2',
      'https://purl.org/rss/modules/membership/portability/v1',
    ],
    type: 'OMMembershipExport',
    spec_version: '1.0',
    exported_at: '2026-04-24T10:00:00Z',
    exported_by: { reader: 'Other', reader_instance_id: 'urn:uuid:other-reader' },
    subject: { local_id: 'urn:uuid:other-user', display_name: 'Zoë' },
    memberships: [urlToken()],
    ...fields,
  });

export function saved(content) {
  const path = join(temporaryFolder(), randomUUID());
  const isRaw = typeof content === 'string' || content instanceof Uint8Array;
  writeFileSync(path, isRaw ? content : JSON.stringify(content, null, 2));
  return path;
}

// With hardly any stretching, so that tests can afford many.

export function quickAge(document, passphrase = PASSPHRASE) {
  const encrypter = new Encrypter();
  encrypter.setPassphrase(passphrase);
  encrypter.setScryptWorkFactor(2);
  return encrypter.encrypt(JSON.stringify(document));
}

export const quickJwe = (document, passphrase = PASSPHRASE, header = {}) =>
  new CompactEncrypt(Buffer.from(JSON.stringify(document)))
    .setProtectedHeader({ alg: 'PBES2-HS512+A256KW', enc: 'A256GCM', ...header })
    .setKeyManagementParameters({ p2c: 10 })
    .encrypt(Buffer.from(passphrase));

/** A reader, and beside it the context of the same file, to set it up and look inside. */
export function anotherReader() {
  const context = readerContext();
  return { ...context, reader: openReader({ file: context.path, fetch: context.fetch, warn: context.warn }) };
}

export const freshPath = (ending) => join(temporaryFolder(), `mine.${ending}`);

export const statusesIn = ({ results }) => results.map(({ status }) => status);

export const agreeToAll = ({ entries }) => entries;

/** Imports records as another reader's encrypted file. */
export const importRecords = async ({ reader }, fields, options = {}) =>
  reader.importMemberships(saved(await quickJwe(documentOf(fields))), { passphrase: PASSPHRASE, ...options });

/** Exports as JWE, and opens that with a library alone. */
export async function exported({ reader }, options = {}) {
  const path = freshPath('ommem.jwe');
  const summary = await reader.exportMemberships(path, { passphrase: PASSPHRASE, ...options });
  const limits = { keyManagementAlgorithms: ['PBES2-HS512+A256KW'], maxPBES2Count: 600_000 };
  const { plaintext, protectedHeader } = await compactDecrypt(
    readFileSync(path),
    Buffer.from(PASSPHRASE),
    limits,
  );
  return { ...summary, path, protectedHeader, document: JSON.parse(Buffer.from(plaintext)) };
}
