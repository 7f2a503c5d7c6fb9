import { MINUTE } from '@open-membership/core';
import * as oauth from 'oauth4webapi';
import { listenForCallback } from './callback.ts';

export { SignInAbandoned } from './callback.ts';

/** Signing in may take a mail. */
const LONGEST_WAIT = 15 * MINUTE;

export interface Consent {
  metadata: oauth.AuthorizationServer;
  /** Its authorization endpoint, which the caller has judged. */
  page: URL;
  scopes: string[];
  /** RFC 8707's. */
  resource?: string;
  clientFor(redirectUri: string): Promise<oauth.Client>;
  /** Shows the page in the user's browser. */
  open(url: string): unknown;
  signal?: AbortSignal;
}

/** The browser's part of the code flow with PKCE. Gives the form that the token endpoint takes. */
export async function askForConsent(consent: Consent): Promise<URLSearchParams> {
  const { metadata, scopes, resource } = consent;
  const state = oauth.generateRandomState();
  const code_verifier = oauth.generateRandomCodeVerifier();
  const callback = await listenForCallback(state, consent.signal ?? AbortSignal.timeout(LONGEST_WAIT));
  try {
    const client = await consent.clientFor(callback.redirectUri);
    const { client_id } = client;
    const common = { client_id, redirect_uri: callback.redirectUri, ...(resource && { resource }) };
    const query = {
      ...common,
      response_type: 'code',
      state,
      code_challenge: await oauth.calculatePKCECodeChallenge(code_verifier),
      code_challenge_method: 'S256',
      ...(scopes.length > 0 && { scope: scopes.join(' ') }),
    };
    const page = new URL(consent.page);
    for (const [name, value] of Object.entries(query)) page.searchParams.set(name, value);
    // `open` may last as long as the browser does, so only its failure is waited for.
    const opening = Promise.resolve(consent.open(page.href));
    const arrival = await Promise.race([callback.arrival, opening.then(() => callback.arrival)]);
    const code = oauth.validateAuthResponse(metadata, client, arrival, state).get('code') ?? '';
    return new URLSearchParams({ ...common, grant_type: 'authorization_code', code, code_verifier });
  } finally {
    callback.close();
  }
}

/** What a program on the user's device says of itself when it registers (RFC 7591). */
export function publicClient(
  name: string,
  redirectUri: string,
): Partial<oauth.OmitSymbolProperties<oauth.Client>> {
  return {
    client_name: name,
    redirect_uris: [redirectUri],
    grant_types: ['authorization_code', 'refresh_token'],
    token_endpoint_auth_method: 'none',
  };
}
