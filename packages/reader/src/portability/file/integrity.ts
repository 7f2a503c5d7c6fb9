import { createHash, createPrivateKey, type JsonWebKey, sign, verify } from 'node:crypto';
import { canonicalJson, type JsonObject } from '@open-membership/core';
import { base58 } from '@scure/base';
import { z } from 'zod';
import { refusedFile } from './refusal.ts';

/** The multicodec prefix of an Ed25519 public key. */
const ED25519_PUBLIC = Buffer.from([0xed, 0x01]);

const integrityShape = z.object({
  checksum: z.object({ alg: z.string(), canonicalization: z.string().default('jcs'), value: z.string() }),
  signature: z.unknown().optional(),
});

const signatureShape = z.object({
  alg: z.enum(['EdDSA', 'Ed25519']),
  publicKeyMultibase: z.string().regex(/^z6Mk[1-9A-HJ-NP-Za-km-z]{44}$/),
  signatureValue: z.string().startsWith('z'),
});

/** Portability §7 */
export function integrityOf(body: JsonObject, signingKey?: JsonWebKey): JsonObject {
  const text = canonicalJson(body);
  return {
    checksum: { alg: 'sha-256', canonicalization: 'jcs', value: checksumOf(text) },
    signature: signingKey && signatureOf(text, signingKey),
  };
}

/** Gives warnings, and throws for a document that was changed. */
export function checkIntegrity({ integrity, ...body }: JsonObject): string[] {
  const { data } = integrityShape.safeParse(integrity);
  if (!data) throw refusedFile('The file has no checksum, so it is damaged or is no export of memberships.');
  const { checksum, signature } = data;
  if (checksum.alg.toLowerCase() !== 'sha-256' || checksum.canonicalization.toLowerCase() !== 'jcs')
    throw refusedFile("The file's checksum cannot be checked, since it is not sha-256 over jcs.");
  const text = canonicalJson(body);
  if (checksum.value.toLowerCase() !== checksumOf(text))
    throw refusedFile("The file's checksum does not match: it was changed after it was exported.");
  if (signature === undefined || signature === null) return [];
  const { data: known } = signatureShape.safeParse(signature);
  if (!known) return ["The file's signature is of an unknown kind, so only its checksum was checked."];
  if (isSigned(text, known)) return [];
  throw refusedFile("The file's signature does not match: it was changed after it was signed.");
}

function checksumOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

function signatureOf(text: string, key: JsonWebKey): z.infer<typeof signatureShape> {
  const publicKey = Buffer.concat([ED25519_PUBLIC, Buffer.from(key.x ?? '', 'base64url')]);
  const signature = sign(null, Buffer.from(text), createPrivateKey({ key, format: 'jwk' }));
  return {
    alg: 'EdDSA',
    publicKeyMultibase: `z${base58.encode(publicKey)}`,
    signatureValue: `z${base58.encode(signature)}`,
  };
}

function isSigned(
  text: string,
  { publicKeyMultibase, signatureValue }: z.infer<typeof signatureShape>,
): boolean {
  try {
    const x = Buffer.from(base58.decode(publicKeyMultibase.slice(1)).subarray(ED25519_PUBLIC.length));
    const key = { kty: 'OKP', crv: 'Ed25519', x: x.toString('base64url') };
    return verify(null, Buffer.from(text), { key, format: 'jwk' }, base58.decode(signatureValue.slice(1)));
  } catch {
    return false;
  }
}
