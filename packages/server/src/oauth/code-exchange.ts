import { connect, ProofRefused } from '@open-membership/credentials';
import { hashSecret } from '@open-membership/store';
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
  if (!consent) {
    // RFC 6749 §4.1.2: if it has been used, someone else has it too.
    if (await services.store.connections.get(id)) await services.store.connections.end(id);
    throw new HttpError('invalid_grant', 'This code is unknown, used or expired.');
  }
  if (consent.redirectUri !== input.redirect_uri)
    throw new HttpError('invalid_grant', 'This code was sent to another redirect_uri.');
  if (
    consent.keyThumbprint !== undefined &&
    consent.keyThumbprint !== proof?.keyThumbprint &&
    services.catalog.authMethods.includes('dpop')
  )
    throw new ProofRefused('This code is bound to a key. Send a DPoP proof by that key.');
  await redeem(exchange, input, consent);

  const { memberId, signedInAt, clientId, redirectUri, scope } = consent;
  const entitlement = await entitlementBehind(exchange, memberId, scope);
  const keyThumbprint = await keyToBind(exchange);
  const name = `${clientWith(clientId)?.name ?? 'An unnamed app'} (${placeOf(redirectUri)})`;
  const connection = await connect(
    services.store,
    {
      id,
      memberId,
      kind: 'oauth',
      name,
      clientDigest: hashSecret(clientId),
      scope: scope.join(' '),
      signedInAt,
    },
    now,
  );
  return issueTokens(services, connection, entitlement, keyThumbprint, now);
}

/** Spends the code, and checks its client and verifier. The tokens that the library makes up are not used. */
async function redeem(
  { services }: Exchange,
  input: z.output<typeof codeRequest>,
  consent: Consent,
): Promise<void> {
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
    revokeAuthorizationCode: ({ authorizationCode }) => spendCode(services, authorizationCode),
    saveToken: async (token, client, user) => ({ accessToken: token.accessToken, client, user }),
  });
  try {
    await server.token(...exchangeWith(input));
  } catch (error) {
    const { name, message } = asOAuthError(error);
    throw new HttpError(
      name === 'invalid_client' || name === 'invalid_request' ? name : 'invalid_grant',
      message,
    );
  }
}
