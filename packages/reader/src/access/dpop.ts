import { createHash, createPrivateKey, createPublicKey, generateKeyPairSync, randomUUID } from 'node:crypto';
import { type Instant, SECOND } from '@open-membership/core';
import { calculateJwkThumbprint, SignJWT } from 'jose';
import { ReaderError } from '../public/error.ts';
import type { StoredKey } from '../state/records.ts';

const ALGORITHMS: Record<string, string> = {
  Ed25519: 'EdDSA',
  'P-256': 'ES256',
  'P-384': 'ES384',
  RSA: 'PS256',
};

/** ES256 is the algorithm that servers most often take. */
export function createDpopKey(): StoredKey {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  return { ...privateKey.export({ format: 'jwk' }), kty: 'EC' };
}

export async function thumbprintOf(key: StoredKey): Promise<string> {
  return `sha-256:${await calculateJwkThumbprint(key)}`;
}

interface ProofTerms {
  url: URL;
  method: string;
  now: Instant;
  token?: string;
  nonce?: string;
}

/** RFC 9449 §4.2. */
export async function dpopProof(
  key: StoredKey,
  { url, method, now, token, nonce }: ProofTerms,
): Promise<string> {
  const ath = token && createHash('sha256').update(token).digest('base64url');
  try {
    const privateKey = createPrivateKey({ key, format: 'jwk' });
    const jwk = createPublicKey(privateKey).export({ format: 'jwk' });
    const alg = ALGORITHMS[String(key.crv ?? key.kty)] ?? '';
    return await new SignJWT({ htm: method, htu: url.origin + url.pathname, ath, nonce })
      .setProtectedHeader({ typ: 'dpop+jwt', alg, jwk })
      .setJti(randomUUID())
      .setIssuedAt(Math.floor(now / SECOND))
      .sign(privateKey);
  } catch {
    throw new ReaderError('unsupported', `The DPoP key for ${url.host} is damaged, or of an unknown kind.`);
  }
}
