import {
  type Entitlement,
  featuresOf,
  type HeldSeat,
  type Holding,
  type Instant,
  isFreeTierId,
  NO_ENTITLEMENT,
  seatsHeld,
  type Tier,
} from '@open-membership/core';
import { type AnyGrant, connect, grantOf, isPortcastScope, lifetimeOf } from '@open-membership/credentials';
import type { Checkout, Connection, Member } from '@open-membership/store';
import { scopesLeftTo } from '../oauth/scopes.ts';
import { memberScopes } from '../pseudonyms/posture.ts';
import type { Services } from '../services.ts';

export interface TokenResponse {
  access_token: string;
  /** The same again, under the name that the reference reader looks for. */
  token: string;
  token_type: 'Bearer' | 'DPoP';
  expires_in: number;
  scope: string;
  refresh_token?: string;
}

/** The tier to show for an entitlement, and the features of all that it still opens. */
export function whatIsHeld(
  { state, holdings }: Entitlement,
  tiers: Tier[],
): { tier: string; features: string[]; seat?: HeldSeat } {
  const current = holdings.filter((holding) => holding.state === state);
  // A free tier never ends, so it would come first.
  const isPaid = ({ tier }: Holding): boolean => !isFreeTierId(tiers, tier);
  return {
    tier: (current.find(isPaid) ?? current[0])?.tier ?? '',
    features: [...new Set(current.flatMap((holding) => featuresOf(holding, tiers)))],
    seat: seatsHeld({ state, holdings })[0],
  };
}

export async function issueAccessToken(
  services: Services,
  wanted: AnyGrant,
  entitlement: Entitlement,
  now: Instant,
): Promise<TokenResponse> {
  const { credentials, catalog } = services;
  const grant = wanted.pass
    ? wanted
    : { ...wanted, scopes: scopesLeftTo(services, entitlement, wanted.scopes) };
  // An app that only syncs is not told what its member pays for.
  const held = whatIsHeld(grant.scopes.every(isPortcastScope) ? NO_ENTITLEMENT : entitlement, catalog.tiers);
  const token = await credentials.accessTokens.sign(grant, held, now);
  return {
    access_token: token,
    token,
    token_type: grant.keyThumbprint === undefined ? 'Bearer' : 'DPoP',
    expires_in: lifetimeOf(grant, now),
    scope: grant.scopes.join(' '),
  };
}

/** An access token, and the first of a connection's refresh tokens. */
export async function issueTokens(
  services: Services,
  connection: Connection,
  entitlement: Entitlement,
  keyThumbprint: string | undefined,
  now: Instant,
): Promise<TokenResponse> {
  return {
    ...(await issueAccessToken(services, grantOf(connection, keyThumbprint), entitlement, now)),
    refresh_token: await services.credentials.refreshTokens.issue(connection, keyThumbprint, now),
  };
}

/** However often its buyer collects tokens, a checkout is one connection. */
export function connectBuyer(
  { store, catalog }: Services,
  member: Member,
  checkout: Checkout,
): Promise<Connection> {
  return connect(
    store,
    { memberId: member.id, kind: 'checkout', handle: checkout.id, scope: memberScopes(catalog).join(' ') },
    Date.now(),
  );
}
