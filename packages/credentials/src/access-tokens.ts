import { createPrivateKey, type KeyObject, randomUUID } from 'node:crypto';
import { type HeldSeat, type Instant, SECOND } from '@open-membership/core';
import {
  createLocalJWKSet,
  errors,
  type JSONWebKeySet,
  type JWTVerifyGetKey,
  jwtVerify,
  SignJWT,
} from 'jose';
import type { Keyring } from './keyring.ts';
import type { CurrentKeys } from './live-keyring.ts';
import type { Pass, PassGrant } from './pass.ts';

const ACCESS_TOKEN_SECONDS = 3600;
const ALGORITHM = 'ES256';
/** RFC 9068 §2.1. It keeps anything else that our key signs from passing as an access token. */
const TOKEN_TYPE = 'at+jwt';

/** `feed` reads. `account` also opens billing, so a feed token never buys it. */
export const SCOPES = ['feed', 'account'] as const;
/** These open a member's listening data, and nothing else. */
export const PORTCAST_SCOPES = ['portcast.read', 'portcast.write', 'portcast.history'] as const;
export type Scope = (typeof SCOPES | typeof PORTCAST_SCOPES)[number];

export function isPortcastScope(scope: string): boolean {
  return PORTCAST_SCOPES.some((each) => each === scope);
}

/** What a token lets its bearer act as. What that member may read is looked up on every request. */
export interface Grant {
  memberId: string;
  scopes: Scope[];
  /** Of the feed token that bought it, so that replacing that token ends this one too. */
  feedTokenGeneration?: number;
  /** Of the app that holds it, so that disconnecting the app ends it too. */
  connectionId?: string;
  /** Of the DPoP key that must sign each request. */
  keyThumbprint?: string;
}

export type AnyGrant = (Grant & { pass?: undefined }) | PassGrant;

/** In seconds. A token from a presentation does not outlast the credential. */
export function lifetimeOf({ pass }: AnyGrant, now: Instant): number {
  const left = pass ? Math.floor(pass.validUntil / SECOND) - Math.floor(now / SECOND) : Infinity;
  return Math.min(ACCESS_TOKEN_SECONDS, left);
}

interface Claims {
  sub: string;
  scope: string;
  feed_token_generation?: number;
  sid?: string;
  pass?: Pass;
  /** RFC 9449 §6.1. */
  cnf?: { jkt: string };
}

interface SigningKeys {
  keyring: Keyring;
  jwks: JSONWebKeySet;
  keyId: string;
  privateKey: KeyObject;
  publicKeys: JWTVerifyGetKey;
}

function signingKeysOf(keyring: Keyring): SigningKeys {
  const { signing } = keyring;
  const jwks = {
    keys: signing.map(({ kty, crv, x, y, kid }) => ({ kty, crv, x, y, kid, alg: ALGORITHM, use: 'sig' })),
  };
  const privateKey = createPrivateKey({ key: signing[0], format: 'jwk' });
  return { keyring, jwks, keyId: signing[0].kid, privateKey, publicKeys: createLocalJWKSet(jwks) };
}

/** Bearer tokens: JWTs that anyone can check against our published keys. */
export class AccessTokens {
  readonly #provider: string;
  readonly #keys: CurrentKeys;
  #imported: SigningKeys;

  constructor(provider: string, keys: CurrentKeys) {
    this.#provider = provider;
    this.#keys = keys;
    this.#imported = signingKeysOf(keys());
  }

  get jwks(): JSONWebKeySet {
    return this.#signingKeys().jwks;
  }

  #signingKeys(): SigningKeys {
    const keyring = this.#keys();
    if (keyring !== this.#imported.keyring) this.#imported = signingKeysOf(keyring);
    return this.#imported;
  }

  /** `held` is there for readers to show; we never decide by it. */
  sign(
    grant: AnyGrant,
    held: { tier: string; features: string[]; seat?: HeldSeat },
    now: Instant,
  ): Promise<string> {
    const claims: Claims = {
      sub: grant.pass ? grant.pass.subject : grant.memberId,
      pass: grant.pass,
      scope: grant.scopes.join(' '),
      feed_token_generation: grant.feedTokenGeneration,
      sid: grant.connectionId,
      cnf: grant.keyThumbprint === undefined ? undefined : { jkt: grant.keyThumbprint },
    };
    const { keyId, privateKey } = this.#signingKeys();
    const issuedAt = Math.floor(now / SECOND);
    const seat = { group_id: held.seat?.group, org_id: held.seat?.orgId, seat_id: held.seat?.seatId };
    return new SignJWT({ ...claims, ...seat, tier_id: held.tier, entitlements: held.features })
      .setProtectedHeader({ alg: ALGORITHM, typ: TOKEN_TYPE, kid: keyId })
      .setIssuer(this.#provider)
      .setAudience(this.#provider)
      .setIssuedAt(issuedAt)
      .setExpirationTime(issuedAt + lifetimeOf(grant, now))
      .setJti(randomUUID())
      .sign(privateKey);
  }

  /** Undefined for anything but an unexpired token of ours. */
  async verify(token: string, now: Instant): Promise<AnyGrant | undefined> {
    try {
      const { payload } = await jwtVerify<Claims>(token, this.#signingKeys().publicKeys, {
        algorithms: [ALGORITHM],
        typ: TOKEN_TYPE,
        issuer: this.#provider,
        audience: this.#provider,
        requiredClaims: ['sub', 'exp', 'scope'],
        currentDate: new Date(now),
      });
      if (payload.pass) return { pass: payload.pass, scopes: ['feed'], keyThumbprint: payload.cnf?.jkt };
      return {
        memberId: payload.sub,
        scopes: payload.scope.split(' ') as Scope[],
        feedTokenGeneration: payload.feed_token_generation,
        connectionId: payload.sid,
        keyThumbprint: payload.cnf?.jkt,
      };
    } catch (error) {
      if (error instanceof errors.JOSEError) return undefined;
      throw error;
    }
  }
}
