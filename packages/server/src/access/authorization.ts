import type { IncomingMessage } from 'node:http';
import type { Instant } from '@open-membership/core';
import { givesMembersBearerTokens } from '@open-membership/core';
import {
  type AnyGrant,
  connectionByPassword,
  type Grant,
  grantOf,
  type Proof,
  ProofRefused,
  spendProof,
  verifyProof,
} from '@open-membership/credentials';
import { HttpError } from '../http/errors.ts';
import { isToRead, pathOf } from '../http/input.ts';
import type { Services } from '../services.ts';

/** What the Authorization header proves. Undefined if there is none that is meant for us. */
export async function grantInHeaders(
  services: Services,
  request: IncomingMessage,
  now: Instant,
): Promise<AnyGrant | undefined> {
  const { authMethods } = services.catalog;
  const [, scheme = '', credential = ''] =
    /^(\w+)(?: +|$)(.*)/.exec(request.headers.authorization ?? '') ?? [];
  switch (scheme.toLowerCase()) {
    case 'bearer': {
      const grant = await services.credentials.accessTokens.verify(credential, now);
      // A presentation yields a bearer token, unless DPoP is the only kind that is on.
      const isOn =
        givesMembersBearerTokens(services.catalog) || (grant?.pass && !authMethods.includes('dpop'));
      if (!grant || !isOn) throw invalidToken();
      // RFC 9449 §7.2.
      if (grant.keyThumbprint !== undefined)
        throw new HttpError(
          'invalid_token',
          'This token is bound to a key. Send it with the scheme DPoP, and a proof.',
        );
      return grant;
    }
    case 'dpop':
      if (!authMethods.includes('dpop')) throw invalidToken();
      return byDpop(services, request, credential, now);
    case 'basic':
      // Where it is off, the header is likely meant for a proxy before us.
      return authMethods.includes('http-basic') ? byPassword(services, credential, now) : undefined;
    default:
      return undefined;
  }
}

async function byDpop(
  services: Services,
  request: IncomingMessage,
  token: string,
  now: Instant,
): Promise<AnyGrant> {
  const grant = await services.credentials.accessTokens.verify(token, now);
  if (grant?.keyThumbprint === undefined) throw invalidToken();
  const proof = await proofIn(services, request, now, token);
  if (proof.keyThumbprint !== grant.keyThumbprint)
    throw new ProofRefused('The DPoP proof is not by the key of this token.');
  await spendProof(services.store, proof, now, { onlyReads: isToRead(services.catalog.provider, request) });
  return grant;
}

/** The URL is made from the config, since a proxy may have changed the host and the scheme. */
export function proofIn(
  { catalog }: Services,
  request: IncomingMessage,
  now: Instant,
  accessToken?: string,
): Promise<Proof> {
  const url = new URL(catalog.provider).origin + pathOf(request);
  return verifyProof(String(request.headers.dpop), { method: request.method ?? '', url, accessToken }, now);
}

async function byPassword({ store }: Services, credential: string, now: Instant): Promise<Grant> {
  const login = Buffer.from(credential, 'base64').toString();
  const connection = await connectionByPassword(store, login.slice(login.lastIndexOf(':') + 1), now);
  if (!connection)
    throw new HttpError(
      'invalid_token',
      'This app password is unknown or was removed. Make one on your account page.',
    );
  return grantOf(connection);
}

export function invalidToken(): HttpError {
  return new HttpError('invalid_token', 'This token is unknown, replaced or expired. Get a new one.');
}
