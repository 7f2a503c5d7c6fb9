import type { IncomingMessage } from 'node:http';
import {
  CHALLENGING_TOKEN,
  type Entitlement,
  entitlementOf,
  type Instant,
  NO_ENTITLEMENT,
  tokenSegment,
} from '@open-membership/core';
import type { AnyGrant, Grant } from '@open-membership/credentials';
import type { Buyer } from '@open-membership/payments';
import type { Connection, MemberFacts } from '@open-membership/store';
import { HttpError } from '../http/errors.ts';
import { refuseIdentifiedReader } from '../pseudonyms/posture.ts';
import type { Services } from '../services.ts';
import { grantInHeaders, invalidToken } from './authorization.ts';
import { enforceSharingPolicy } from './sharing.ts';

/** Someone who has shown a credential. One who came with a presentation need not be a member here. */
export interface Requester {
  grant: AnyGrant;
  /** Whose devices this request counts among. Absent where we do not know who it is. */
  memberId?: string;
  entitlement: Entitlement;
  /** The app that holds the credential. A feed token belongs to none. */
  connection?: Connection;
  /** What goes into the URLs that we give back: their feed token, if that is what they showed. */
  segment: string;
}

/** Undefined for the public. A credential that does not hold is an error, never a quiet fall back to previews. */
export async function identify(
  services: Services,
  request: IncomingMessage,
  tokenInPath: string | undefined,
  now: Instant,
): Promise<Requester | undefined> {
  const feedToken = tokenInPath ?? tokenInQuery(request);
  if (feedToken !== undefined && feedToken !== CHALLENGING_TOKEN)
    return byFeedToken(services, feedToken, now);
  const grant = await grantInHeaders(services, request, now);
  if (!grant && feedToken === undefined) return undefined;
  if (!grant) throw new HttpError('authentication_required', 'This address is for members. Sign in.');
  const requester = await byGrant(services, grant, now);
  if (!requester) throw invalidToken();
  return { ...requester, segment: tokenSegment(feedToken) };
}

/** Like `identify`, for feeds, unlock and media, which are closed to a revoked member and held to the sharing policy. */
export async function identifyReader(
  services: Services,
  request: IncomingMessage,
  tokenInPath: string | undefined,
  now: Instant,
  wants: 'feed' | 'item' = 'item',
): Promise<Requester | undefined> {
  const requester = await identify(services, request, tokenInPath, now);
  refuseIdentifiedReader(services.catalog, requester?.grant);
  if (requester && !requester.grant.scopes.includes('feed'))
    throw new HttpError('insufficient_scope', 'This token does not read. Send one with the scope "feed".');
  if (requester?.entitlement.state === 'revoked') throw revoked();
  if (requester && services.catalog.sharingPolicy)
    await enforceSharingPolicy(services, request, requester, wants === 'feed', now);
  return requester;
}

export async function byFeedToken(
  services: Services,
  feedToken: string,
  now: Instant,
): Promise<Requester & { grant: Grant }> {
  const isOn = services.catalog.authMethods.includes('url-token');
  const member = isOn && (await services.credentials.feedTokens.holderOf(feedToken));
  if (!member) throw invalidToken();
  const grant: Grant = { memberId: member.id, scopes: ['feed'], feedTokenGeneration: member.tokenGeneration };
  return {
    grant,
    memberId: member.id,
    entitlement: entitlementNow(services, member, now),
    segment: tokenSegment(feedToken),
  };
}

/** Undefined once what the grant came from is gone: the member, their feed token, the app's connection, or a credential. */
export async function byGrant(
  services: Services,
  grant: AnyGrant,
  now: Instant,
): Promise<Requester | undefined> {
  if (grant.pass) {
    const standing = await services.vc?.verifier.standingOf(grant.pass, now);
    return standing && { ...standing, grant, segment: '' };
  }
  const { members, connections } = services.store;
  const { memberId, connectionId, feedTokenGeneration } = grant;
  const [member, connection] = await Promise.all([
    members.factsById(memberId),
    connectionId === undefined ? undefined : connections.get(connectionId),
  ]);
  if (!member || (feedTokenGeneration ?? member.tokenGeneration) !== member.tokenGeneration) return undefined;
  if (connectionId !== undefined && !connection) return undefined;
  return { grant, memberId, connection, entitlement: entitlementNow(services, member, now), segment: '' };
}

/** For a member who is known already, by a session or a stored token. One who is gone has none. */
export async function entitlementOfMember(
  services: Services,
  memberId: string,
  now: Instant,
): Promise<Entitlement> {
  const member = await services.store.members.factsById(memberId);
  return member ? entitlementNow(services, member, now) : NO_ENTITLEMENT;
}

/** In grace a member can still read what came before the end, which takes a token. */
export function stillOpensSomething({ state }: Entitlement): boolean {
  return state === 'active' || state === 'grace';
}

/** The buyer whose billing the requester may act on. */
export function accountOf(requester: Requester | undefined): Buyer {
  if (!requester) throw new HttpError('authentication_required', 'Send a token with the scope "account".');
  if (requester.grant.pass || !requester.grant.scopes.includes('account')) {
    throw new HttpError(
      'insufficient_scope',
      'This credential only reads. Send a token with the scope "account".',
    );
  }
  const { signedInAt, kind } = requester.connection ?? {};
  return {
    memberId: requester.grant.memberId,
    signedInAt: signedInAt ?? undefined,
    isDelegate: kind === 'oauth',
  };
}

/** The same where signing in is optional. A reader may send whatever token it has, and one that only reads makes it a stranger. */
export function accountIfAny(requester: Requester | undefined): Buyer | undefined {
  return requester?.grant.scopes.some((scope) => scope === 'account') ? accountOf(requester) : undefined;
}

export function revoked(): HttpError {
  return new HttpError('membership_revoked', 'This membership was revoked. Contact the publisher.');
}

function entitlementNow({ policy }: Services, { memberships }: MemberFacts, now: Instant): Entitlement {
  return entitlementOf(memberships, policy, now);
}

/** A feed token only reads, so the `token` of a POST is something else, such as a gift's code. */
function tokenInQuery({ method, url = '' }: IncomingMessage): string | undefined {
  if (method === 'POST') return undefined;
  const start = url.indexOf('?');
  return start < 0 ? undefined : (new URLSearchParams(url.slice(start)).get('token') ?? undefined);
}
