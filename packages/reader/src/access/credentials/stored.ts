import { createHash } from 'node:crypto';
import type { JsonObject } from '@open-membership/core';
import type { HolderSecret } from '@open-membership/credentials/bbs/holder';
import type { Claims } from '@open-membership/credentials/vc';
import { z } from 'zod';
import { ReaderError } from '../../public/error.ts';
import type { HeldCredential, StoredKey } from '../../state/records.ts';
import { credentialsOf, type Holding } from '../holdings.ts';
import { loadVc } from './libraries.ts';

// Between a record's credential and what the libraries take.

export type CredentialType = HeldCredential['type'];

export const PROFILES = {
  'OM-VC': 'https://purl.org/rss/modules/membership/vc-profile/1.0',
  'OM-VC-SD': 'https://purl.org/rss/modules/membership/vc-sd-profile/1.0',
};

const scalar = z.string().regex(/^[0-9a-f]{1,64}$/);
/** Portability 1.0 fixes only its `kty`. */
const secretShape = z.object({ d: scalar, blind: scalar, commitment: z.string() });

export function jwkOfSecret({ proverNym, proverBlind, commitment }: HolderSecret): StoredKey {
  return { kty: 'BBS+', d: proverNym, blind: proverBlind, commitment };
}

export function secretIn(jwk: StoredKey): HolderSecret {
  const { data } = secretShape.safeParse(jwk);
  if (!data) throw new ReaderError('unsupported', "The pseudonym's secret is in another reader's form.");
  return { proverNym: data.d, proverBlind: data.blind, commitment: data.commitment };
}

export function credentialIn(holding: Holding, type: CredentialType): HeldCredential | undefined {
  return credentialsOf(holding).find((each) => each.type === type);
}

export function holderKeyOf(credential: HeldCredential): StoredKey {
  return credential.type === 'OM-VC' ? credential.holder_key_jwk : credential.holder_secret_jwk;
}

/** It stays the same through renewals. */
export function holderOf(credential: HeldCredential): string {
  return createHash('sha256')
    .update(String(holderKeyOf(credential).d))
    .digest('base64url');
}

/** A record holds JSON-LD, so a JWT goes in VC 2.0's envelope. */
export function asJsonLd(credential: JsonObject | string): JsonObject {
  if (typeof credential !== 'string') return credential;
  return {
    '@context': 'https://www.w3.org/ns/credentials/v2',
    id: `data:application/vc+jwt,${credential}`,
    type: 'EnvelopedVerifiableCredential',
  };
}

/** Not verified. Undefined for a form that we do not know, which is then the publisher's to judge. */
export async function claimsOf(credential: JsonObject): Promise<Claims | undefined> {
  const { readClaims, unwrap } = await loadVc();
  try {
    return readClaims(credential.proof ? credential : unwrap('vc', credential).document);
  } catch {
    return undefined;
  }
}
