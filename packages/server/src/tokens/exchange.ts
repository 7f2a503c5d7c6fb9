import type { Entitlement, Instant } from '@open-membership/core';
import { grantOf, type Proof, ProofRefused, spendProof } from '@open-membership/credentials';
import { collectCheckout } from '@open-membership/payments';
import { type Connection, hashSecret } from '@open-membership/store';
import { byFeedToken, entitlementOfMember, revoked, stillOpensSomething } from '../access/requester.ts';
import { HttpError } from '../http/errors.ts';
import { scopesLeftTo } from '../oauth/scopes.ts';
import type { Services } from '../services.ts';
import { connectBuyer, issueAccessToken, issueTokens, type TokenResponse } from './issue.ts';

// What the token endpoint gives for each kind of credential.

export interface Exchange {
  services: Services;
  /** What is issued is bound to its key. */
  proof: Proof | undefined;
  now: Instant;
}

const HAS_ENDED = 'The membership has ended. Renew it to get a token.';
const NO_LONGER_OFFERED = 'This publisher no longer offers what this app was connected for.';

/** Call it once the credential has held, so that no stranger makes us store anything. */
export async function keyToBind({ services, proof, now }: Exchange): Promise<string | undefined> {
  if (proof) await spendProof(services.store, proof, now);
  return proof?.keyThumbprint;
}

/** Throws unless the member can still be given one of the scopes. */
export async function entitlementBehind(
  { services, now }: Exchange,
  memberId: string,
  scopes: readonly string[],
): Promise<Entitlement> {
  const entitlement = await entitlementOfMember(services, memberId, now);
  if (scopesLeftTo(services, entitlement, scopes).length > 0) return entitlement;
  throw new HttpError('invalid_grant', stillOpensSomething(entitlement) ? NO_LONGER_OFFERED : HAS_ENDED);
}

/** Tokens from a checkout belong to no client. */
export function belongsTo({ clientDigest }: Connection, clientId: string | undefined): boolean {
  return clientDigest === null || clientDigest === hashSecret(clientId ?? '');
}

export async function fromRefreshToken(
  exchange: Exchange,
  token: string,
  clientId: string | undefined,
): Promise<TokenResponse> {
  const { services, proof, now } = exchange;
  const { refreshTokens } = services.credentials;
  const unusable = new HttpError(
    'invalid_grant',
    'This refresh token is unknown, used or expired, or of another client_id.',
  );
  const found = await refreshTokens.find(token, now);
  if (!found || !belongsTo(found.connection, clientId)) throw unusable;
  const { connection, stored } = found;
  if (stored.keyThumbprint !== null && !services.catalog.authMethods.includes('dpop'))
    throw new HttpError(
      'invalid_grant',
      'This refresh token is bound to a key, and DPoP is now off. Sign in again.',
    );
  // RFC 9449 §5.
  if (stored.keyThumbprint !== null && stored.keyThumbprint !== proof?.keyThumbprint)
    throw new ProofRefused('This refresh token is bound to a key. Send a DPoP proof by that key.');
  const entitlement = await entitlementBehind(exchange, connection.memberId, connection.scope.split(' '));
  const keyThumbprint = await keyToBind(exchange);
  const next = await refreshTokens.rotate(found, keyThumbprint, now);
  if (next === undefined) throw unusable;
  return {
    ...(await issueAccessToken(services, grantOf(connection, keyThumbprint), entitlement, now)),
    refresh_token: next,
  };
}

export async function fromFeedToken(exchange: Exchange, feedToken: string): Promise<TokenResponse> {
  const { services, now } = exchange;
  const { grant, entitlement } = await byFeedToken(services, feedToken, now);
  if (entitlement.state === 'revoked') throw revoked();
  if (!stillOpensSomething(entitlement)) throw new HttpError('not_entitled', HAS_ENDED);
  return issueAccessToken(services, { ...grant, keyThumbprint: await keyToBind(exchange) }, entitlement, now);
}

export async function fromCheckout(exchange: Exchange, sessionId: string): Promise<TokenResponse> {
  const { services, now } = exchange;
  const outcome = await collectCheckout(services.billing, sessionId);
  if (!outcome) throw new HttpError('invalid_token', 'This session_id is unknown.');
  if (outcome.status !== 'active' || !outcome.member) {
    const advice =
      outcome.status === 'pending' ? 'is not paid yet. Poll its entitlement.' : 'no longer yields tokens.';
    throw new HttpError('invalid_grant', `This checkout ${advice}`);
  }
  const keyThumbprint = await keyToBind(exchange);
  return issueTokens(
    services,
    await connectBuyer(services, outcome.member, outcome.checkout),
    outcome.entitlement,
    keyThumbprint,
    now,
  );
}
