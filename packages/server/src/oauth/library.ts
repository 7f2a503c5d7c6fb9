import OAuth2Server from '@node-oauth/oauth2-server';
import { clientWith, redirectsTo } from './clients.ts';

export const CODE_SECONDS = 60;

/** The library runs the authorization-code grant. `model` holds the steps that one request of it needs from us. */
export function oauthServer(model: Partial<OAuth2Server.AuthorizationCodeModel>): OAuth2Server {
  const clients: Partial<OAuth2Server.AuthorizationCodeModel> = {
    getClient: async (id) => {
      const client = clientWith(id);
      return client && { ...client, grants: ['authorization_code'] };
    },
    validateRedirectUri: async (uri, { id }) => {
      const client = clientWith(id);
      return client !== undefined && redirectsTo(client, uri);
    },
  };
  return new OAuth2Server({
    // Its types ask for the steps of every request at once.
    model: { ...clients, ...model } as OAuth2Server.AuthorizationCodeModel,
    authorizationCodeLifetime: CODE_SECONDS,
    requirePKCE: true,
    allowEmptyState: true,
    requireClientAuthentication: { authorization_code: false },
  });
}

/** A request and a response for the library, from parameters that are known to be text. */
export function exchangeWith(
  parameters: Record<string, string | undefined>,
): [OAuth2Server.Request, OAuth2Server.Response] {
  const headers = { 'content-type': 'application/x-www-form-urlencoded', 'transfer-encoding': 'chunked' };
  return [
    new OAuth2Server.Request({ method: 'POST', headers, query: {}, body: parameters }),
    new OAuth2Server.Response(),
  ];
}

/** Rethrows a failure of ours, such as the database's, which the library wraps as if the client had erred. */
export function asOAuthError(error: unknown): OAuth2Server.OAuthError {
  if (error instanceof OAuth2Server.OAuthError && !(error instanceof OAuth2Server.ServerError)) return error;
  throw (error as { inner?: unknown }).inner ?? error;
}
