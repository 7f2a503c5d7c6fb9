import { createHmac, createPrivateKey, createPublicKey, type KeyObject } from 'node:crypto';
import type { JWK } from 'jose';
import type { CurrentKeys } from './live-keyring.ts';

export interface IssuerKey {
  /** The fragment of its id in our DID document, and its `kid` in our JWKS. */
  name: string;
  privateKey: KeyObject;
  publicJwk: JWK;
}

/** What stands before the seed in an Ed25519 key's PKCS #8 form (RFC 8410 §7). */
const ED25519_PREFIX = Buffer.from('302e020100300506032b657004220420', 'hex');

/**
 * The keys that sign credentials. They follow from the key file as it is, so they rotate and retire with it.
 * In each list the first is in use, and the others are still or already trusted.
 */
export class IssuerKeys {
  readonly #keys: CurrentKeys;

  constructor(keys: CurrentKeys) {
    this.#keys = keys;
  }

  /** 32 bytes from each secret, different for each purpose. */
  seeds(purpose: string): { version: number; seed: Buffer }[] {
    return this.#keys()
      .secrets.filter(({ retired }) => !retired)
      .map(({ version, secret }) => ({
        version,
        seed: createHmac('sha256', Buffer.from(secret, 'base64url')).update(`issuer ${purpose}`).digest(),
      }));
  }

  get ed25519(): IssuerKey[] {
    return this.seeds('ed25519').map(({ version, seed }) => {
      const key = Buffer.concat([ED25519_PREFIX, seed]);
      return issuerKey(`ed25519-${version}`, createPrivateKey({ key, format: 'der', type: 'pkcs8' }));
    });
  }

  get es256(): IssuerKey[] {
    return this.#keys().signing.map((key) => issuerKey(key.kid, createPrivateKey({ key, format: 'jwk' })));
  }
}

function issuerKey(name: string, privateKey: KeyObject): IssuerKey {
  return { name, privateKey, publicJwk: createPublicKey(privateKey).export({ format: 'jwk' }) as JWK };
}
