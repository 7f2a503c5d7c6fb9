import { connect, ProofRefused } from '@open-membership/credentials';
import { hashSecret, nowOrAfterOutage } from '@open-membership/store';
import { z } from 'zod';
import { HttpError } from '../http/errors.ts';
import { parseInput } from '../http/input.ts';
import { type Exchange, entitlementBehind, keyToBind } from '../tokens/exchange.ts';
import { issueTokens, type TokenResponse } from '../tokens/issue.ts';
import { clientWith, placeOf } from './clients.ts';
import { type Consent, connectionIdOf, consentBehind, spendCode } from './codes.ts';
import { asOAuthError, exchangeWith, oauthServer } from './library.ts';

const codeRequest = z.object({
  grant_type: z.string(),
  client_id: z.string(),
  code: z.string(),
  redirect_uri: z.string(),
  code_verifier: z.string().optional(),
});

export async function fromCode(exchange: Exchange, body: unknown): Promise<TokenResponse> {
  const { services, proof, now } = exchange;
  const input = parseInput(codeRequest, body);
  const id = connectionIdOf(input.code);
  const consent = await consentBehind(services, input.code);
  if (!consent) throw await refuseSpent(exchange, id);
  if (consent.redirectUri !== input.redirect_uri)
    throw new HttpError('invalid_grant', 'This code was sent to another redirect_uri.');
  if (
    consent.keyThumbprint !== undefined &&
    consent.keyThumbprint !== proof?.keyThumbprint &&
    services.catalog.authMethods.includes('dpop')
  )
    throw new ProofRefused('This code is bound to a key. Send a DPoP proof by that key.');
  await verify(exchange, input, consent);

  const { memberId, signedInAt, clientId, redirectUri, scope } = consent;
  const entitlement = await entitlementBehind(exchange, memberId, scope);
  const keyThumbprint = await keyToBind(exchange);
  const name = `${clientWith(clientId)?.name ?? 'An unnamed app'} (${placeOf(redirectUri)})`;
  const fields = {
    id,
    memberId,
    name,
    clientDigest: hashSecret(clientId),
    scope: scope.join(' '),
    signedInAt,
  };
  const { store } = services;
  return store.locks.with(`connection ${id}`, async () => {
    // An outage may have cut an earlier try short.
    const connection =
      (await store.connections.get(id)) ?? (await connect(store, { ...fields, kind: 'oauth' }, now));
    const tokens = await issueTokens(services, connection, entitlement, keyThumbprint, now);
    // Last and on its own, as a refresh token is, so that an outage never costs the code.
    const wasUnspent = await nowOrAfterOutage(() => spendCode(services, input.code));
    if (wasUnspent === false) throw await refuseSpent(exchange, id);
    return tokens;
  });
}

/** RFC 6749 §4.1.2: if it has been used, someone else has it too. */
async function refuseSpent({ services: { store } }: Exchange, connectionId: string): Promise<HttpError> {
  if (await store.connections.get(connectionId)) await store.connections.end(connectionId);
  return new HttpError('invalid_grant', 'This code is unknown, used or expired.');
}

/** Checks the client and the verifier, which gets one try. The tokens that the library makes up are not used. */
async function verify(
  { services }: Exchange,
  input: z.output<typeof codeRequest>,
  consent: Consent,
): Promise<void> {
  let isTried = false;
  const server = oauthServer({
    getAuthorizationCode: async (authorizationCode) => ({
      authorizationCode,
      expiresAt: new Date(consent.expiresAt),
      redirectUri: consent.redirectUri,
      codeChallenge: consent.codeChallenge,
      codeChallengeMethod: 'S256',
      client: { id: consent.clientId, grants: [] },
      user: {},
    }),
    revokeAuthorizationCode: async () => {
      isTried = true;
      return true;
    },
    saveToken: async (token, client, user) => ({ accessToken: token.accessToken, client, user }),
  });
  try {
    await server.token(...exchangeWith(input));
  } catch (error) {
    const { name, message } = asOAuthError(error);
    if (isTried) await spendCode(services, input.code);
    throw new HttpError(
      name === 'invalid_client' || name === 'invalid_request' ? name : 'invalid_grant',
      message,
    );
  }
}
