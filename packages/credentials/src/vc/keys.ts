import type { KeyObject } from 'node:crypto';
import * as ed25519 from '@digitalbazaar/ed25519-multikey';
import { asList, isJsonObject, type JsonObject } from '@open-membership/core';
import type { JWK } from 'jose';

/** A key as its owner publishes it: in one of these two forms. */
export interface PublishedKey {
  /** A JWKS's `kid`, or the fragment of a verification method's id. */
  name: string;
  jwk?: JWK;
  multibase?: string;
}

export interface Signer {
  /** The DID URL of its key. */
  id: string;
  privateKey: KeyObject;
}

const ED25519_DID_KEY = /^did:key:(z6Mk[1-9A-HJ-NP-Za-km-z]{44})$/;

export function nameOfKey(id: string): string {
  return id.slice(id.indexOf('#') + 1);
}

/** Undefined for any DID but an Ed25519 did:key. */
export function keyOfDid(did: string): PublishedKey | undefined {
  const multibase = ED25519_DID_KEY.exec(did)?.[1];
  return multibase === undefined ? undefined : { name: multibase, multibase };
}

export async function multibaseOf({ jwk = {}, multibase }: PublishedKey): Promise<string> {
  return multibase ?? (await ed25519.fromJwk({ jwk })).publicKeyMultibase;
}

export async function jwkOf({ jwk, multibase }: PublishedKey): Promise<JWK> {
  return (
    jwk ?? ed25519.toJwk({ keyPair: await ed25519.from({ type: 'Multikey', publicKeyMultibase: multibase }) })
  );
}

/** The keys with which a JWKS or a DID document says that credentials may be signed. */
export function keysIn(document: JsonObject): PublishedKey[] {
  if (Array.isArray(document.keys)) {
    return document.keys
      .filter(isJsonObject)
      .filter(({ use = 'sig' }) => use === 'sig')
      .map((jwk) => ({ name: nameOfKey(String(jwk.kid)), jwk }));
  }
  const methods = asList(document.verificationMethod).filter(isJsonObject);
  return asList(document.assertionMethod)
    .map((method) =>
      typeof method === 'string'
        ? methods.find(({ id }) => nameOfKey(String(id)) === nameOfKey(method))
        : method,
    )
    .filter(isJsonObject)
    .map(({ id, publicKeyJwk, publicKeyMultibase }) => ({
      name: nameOfKey(String(id)),
      jwk: isJsonObject(publicKeyJwk) ? publicKeyJwk : undefined,
      multibase: typeof publicKeyMultibase === 'string' ? publicKeyMultibase : undefined,
    }));
}
