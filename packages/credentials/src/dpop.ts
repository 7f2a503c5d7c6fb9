import { type Instant, MINUTE, SECOND } from '@open-membership/core';
import { hashSecret, type Records } from '@open-membership/store';
import { calculateJwkThumbprint, EmbeddedJWK, type JWK, type JWTPayload, jwtVerify } from 'jose';

export const DPOP_ALGORITHMS = ['ES256', 'EdDSA', 'Ed25519', 'PS256', 'RS256'];
/** Either way, since a phone's clock may be ahead as well as behind. */
const FRESH_FOR = 5 * MINUTE;

/** The message says what is wrong with the proof. */
export class ProofRefused extends Error {
  override readonly name = 'ProofRefused';
}

export interface ProvenRequest {
  method: string;
  url: string;
  /** The access token that it came with. */
  accessToken?: string;
}

export interface Proof {
  keyThumbprint: string;
  id: string;
  expiresAt: Instant;
}

/** RFC 9449 §4.3, but for replay: `spendProof` does that, once the request has shown a right to a write. */
export async function verifyProof(jwt: string, request: ProvenRequest, now: Instant): Promise<Proof> {
  const { claims, keyThumbprint } = await readProof(jwt, now);
  const { jti, htm, htu, iat = 0, ath } = claims;
  if (typeof jti !== 'string' || jti === '') throw new ProofRefused('The DPoP proof has no jti.');
  if (htm !== request.method || typeof htu !== 'string' || resourceAt(htu) !== resourceAt(request.url))
    throw new ProofRefused('The DPoP proof is for another method or URL. Make one for this request.');
  if (Math.abs(now - iat * SECOND) > FRESH_FOR)
    throw new ProofRefused('The DPoP proof is not from the last five minutes. Check your clock.');
  if (request.accessToken !== undefined && ath !== hashSecret(request.accessToken))
    throw new ProofRefused('The ath of the DPoP proof is not the hash of this access token.');
  return {
    keyThumbprint,
    id: jti,
    expiresAt: Math.ceil(iat) * SECOND + FRESH_FOR,
  };
}

/** In the database, so that no other process takes it either. A full disk does not stop one that `onlyReads`. */
export async function spendProof(
  { nonces }: Records,
  { keyThumbprint, id, expiresAt }: Proof,
  now: Instant,
  { onlyReads = false } = {},
): Promise<void> {
  const isFirst = await nonces[onlyReads ? 'spendEvenUnstored' : 'spend'](
    `dpop ${keyThumbprint} ${id}`,
    expiresAt,
    now,
  );
  if (!isFirst) throw new ProofRefused('The DPoP proof has been used. Make one for each request.');
}

async function readProof(jwt: string, now: Instant): Promise<{ claims: JWTPayload; keyThumbprint: string }> {
  try {
    const { payload, protectedHeader } = await jwtVerify(jwt, EmbeddedJWK, {
      algorithms: DPOP_ALGORITHMS,
      typ: 'dpop+jwt',
      requiredClaims: ['iat'],
      currentDate: new Date(now),
    });
    return { claims: payload, keyThumbprint: await calculateJwkThumbprint(protectedHeader.jwk as JWK) };
  } catch {
    // A malformed key fails in WebCrypto, with errors that are not jose's.
    throw new ProofRefused(
      `Send one DPoP header: a dpop+jwt signed by the public key in its jwk, with ${DPOP_ALGORITHMS.join(', ')}.`,
    );
  }
}

/** Normalised, and without query or fragment. */
function resourceAt(url: string): string | undefined {
  const parsed = URL.parse(url);
  return parsed ? parsed.origin + parsed.pathname : undefined;
}
