import { type Instant, requiresPseudonyms, SECOND } from '@open-membership/core';
import type { Scope } from '@open-membership/credentials';
import { z } from 'zod';
import { HttpError } from '../http/errors.ts';
import { parseInput } from '../http/input.ts';
import type { Services } from '../services.ts';
import { clientWith, type OAuthClient, redirectsTo } from './clients.ts';
import { storeCode } from './codes.ts';
import { asOAuthError, CODE_SECONDS, exchangeWith, oauthServer } from './library.ts';
import { scopesAskedBy } from './scopes.ts';

const SHA_256 = /^[\w-]{43}$/;
export const keyThumbprint = z
  .string()
  .regex(SHA_256, 'must be the SHA-256 thumbprint of a key, in base64url');

const optional = z.string().max(1000).optional();
const parameterShape = z.object({
  client_id: z.string().max(3000),
  redirect_uri: z.string(),
  response_type: optional,
  scope: optional,
  state: optional,
  code_challenge: z.string().regex(SHA_256, 'must be an S256 challenge').optional(),
  code_challenge_method: optional,
  resource: optional,
  dpop_jkt: keyThumbprint.optional(),
});

export interface AuthorizationRequest {
  parameters: z.output<typeof parameterShape>;
  client: OAuthClient;
  scopes: Scope[];
}

/** What to tell the client of a request that is wrong in itself. */
export type Fault = { error: string; error_description: string };

/** Throws where there is no address that an error could safely go to (RFC 6749 §4.1.2.1). */
export function readAuthorizationRequest(services: Services, input: unknown): AuthorizationRequest {
  const parameters = parseInput(parameterShape, input);
  const client = clientWith(parameters.client_id);
  if (!client)
    throw new HttpError(
      'invalid_client',
      'The app that sent you here has not registered. Try again from the app.',
    );
  if (!redirectsTo(client, parameters.redirect_uri))
    throw new HttpError(
      'invalid_redirect_uri',
      'The app that sent you here asked for an address that it has not registered.',
    );
  return {
    parameters,
    client,
    scopes: scopesAskedBy(services, parameters.scope),
  };
}

/** Checks the request as `issueCode` would, and stores nothing. */
export async function faultIn(services: Services, request: AuthorizationRequest): Promise<Fault | undefined> {
  const { provider } = services.catalog;
  const { resource = provider, code_challenge, code_challenge_method } = request.parameters;
  // RFC 8707. A client that means to use the token elsewhere has been sent to us by an impostor.
  if (!`${resource}/`.startsWith(`${provider}/`))
    return { error: 'invalid_target', error_description: `Tokens from here are for ${provider} alone.` };
  if (request.scopes.length === 0)
    return {
      error: 'invalid_scope',
      error_description: requiresPseudonyms(services.catalog)
        ? 'This publisher is read only under a pseudonym. Ask for the scope account, and get a credential with it.'
        : 'This publisher does not offer PortCast sync.',
    };
  // RFC 7636 §4.3: without a method it would be plain.
  if (code_challenge !== undefined && code_challenge_method === undefined)
    return { error: 'invalid_request', error_description: 'Send code_challenge_method=S256.' };
  try {
    await authorize(request, async () => {});
    return undefined;
  } catch (error) {
    const { name, message } = asOAuthError(error);
    return { error: name, error_description: message };
  }
}

export function issueCode(
  services: Services,
  request: AuthorizationRequest,
  member: { memberId: string; signedInAt: Instant },
): Promise<string> {
  const { client_id, redirect_uri, code_challenge, dpop_jkt } = request.parameters;
  return authorize(request, (code, expiresAt) =>
    storeCode(services, code, {
      memberId: member.memberId,
      signedInAt: member.signedInAt,
      clientId: client_id,
      redirectUri: redirect_uri,
      scope: request.scopes,
      codeChallenge: code_challenge,
      keyThumbprint: dpop_jkt,
      expiresAt,
    }),
  );
}

async function authorize(
  { parameters }: AuthorizationRequest,
  save: (code: string, expiresAt: Instant) => Promise<void>,
): Promise<string> {
  const server = oauthServer({
    saveAuthorizationCode: async (code, client, user) => {
      await save(code.authorizationCode, Date.now() + CODE_SECONDS * SECOND);
      return { ...code, client, user };
    },
  });
  const code = await server.authorize(...exchangeWith(parameters), {
    authenticateHandler: { handle: () => ({}) },
  });
  return code.authorizationCode;
}

/** The client's address with our answer, and our name so that it cannot be taken for another's (RFC 9207). */
export function answerUrl(
  { catalog }: Services,
  { parameters }: AuthorizationRequest,
  answer: Record<string, string>,
): string {
  const { redirect_uri, state } = parameters;
  const query = new URLSearchParams({
    ...answer,
    ...(state !== undefined && { state }),
    iss: catalog.provider,
  });
  return `${redirect_uri}${redirect_uri.includes('?') ? '&' : '?'}${query}`;
}
