import * as oauth from 'oauth4webapi';
import { expect } from 'vitest';

export const ALL_METHODS = ['url-token', 'http-basic', 'bearer', 'dpop'];
export const REDIRECT = 'http://127.0.0.1/callback';
const ON_LOOPBACK = { [oauth.allowInsecureRequests]: true };

/** A reader built on oauth4webapi, which knows nothing of the publisher but the URL of a feed. */
export async function oauthReader(
  feedUrl,
  { dpop = false, redirectUri = REDIRECT, name = 'Test reader' } = {},
) {
  const resource = new URL(feedUrl);
  const { authorization_servers } = await oauth.processResourceDiscoveryResponse(
    resource,
    await oauth.resourceDiscoveryRequest(resource, ON_LOOPBACK),
  );
  const issuer = new URL(authorization_servers[0]);
  const server = await oauth.processDiscoveryResponse(
    issuer,
    await oauth.discoveryRequest(issuer, { ...ON_LOOPBACK, algorithm: 'oauth2' }),
  );
  const client = await oauth.processDynamicClientRegistrationResponse(
    await oauth.dynamicClientRegistrationRequest(
      server,
      { client_name: name, redirect_uris: [redirectUri] },
      ON_LOOPBACK,
    ),
  );
  const keys = dpop
    ? await oauth.generateKeyPair(dpop === true ? 'ES256' : dpop, { extractable: true })
    : undefined;
  const withProof = keys ? { ...ON_LOOPBACK, DPoP: oauth.DPoP(client, keys) } : ON_LOOPBACK;
  const verifier = oauth.generateRandomCodeVerifier();
  const state = oauth.generateRandomState();

  const self = {
    server,
    client,
    keys,
    verifier,
    tokens: undefined,
    async authorizationUrl(more = {}) {
      const parameters = {
        client_id: client.client_id,
        redirect_uri: redirectUri,
        response_type: 'code',
        code_challenge: await oauth.calculatePKCECodeChallenge(verifier),
        code_challenge_method: 'S256',
        resource: feedUrl,
        state,
        ...more,
      };
      const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
      return `${server.authorization_endpoint}?${new URLSearchParams(given)}`;
    },
    /** Where a signed-in browser is sent after pressing a button on the consent page. */
    async askConsent(browser, more = {}, button = 'Connect') {
      await browser.open(await self.authorizationUrl(more));
      return leaveBy(browser, button);
    },
    async redeem(callback, { uri = redirectUri, codeVerifier = verifier } = {}) {
      const answer = oauth.validateAuthResponse(server, client, callback, state);
      const response = await oauth.authorizationCodeGrantRequest(
        server,
        client,
        oauth.None(),
        answer,
        uri,
        codeVerifier,
        withProof,
      );
      self.tokens = await oauth.processAuthorizationCodeResponse(server, client, response);
      return self;
    },
    signIn: async (browser, more) => self.redeem(await self.askConsent(browser, more)),
    async refresh(token = self.tokens.refresh_token) {
      const response = await oauth.refreshTokenGrantRequest(server, client, oauth.None(), token, withProof);
      self.tokens = await oauth.processRefreshTokenResponse(server, client, response);
    },
    revoke: async (token) =>
      oauth.processRevocationResponse(
        await oauth.revocationRequest(server, client, oauth.None(), token, ON_LOOPBACK),
      ),
    /** A refusal is an answer here, though the library throws for one. */
    fetch: (url = feedUrl, method = 'GET', body = undefined) =>
      oauth
        .protectedResourceRequest(self.tokens.access_token, method, new URL(url), undefined, body, withProof)
        .catch((error) => {
          if (error instanceof oauth.WWWAuthenticateChallengeError) return error.response;
          throw error;
        }),
    status: async (url) => (await self.fetch(url)).status,
  };
  return self;
}

/** Presses a button whose form sends the browser on to an app, and answers with that address. */
export async function leaveBy(browser, button) {
  const { action, fields } = browser.formWith(button);
  const cookie = [...browser.cookies].map((pair) => pair.join('=')).join('; ');
  const response = await fetch(action, {
    method: 'POST',
    headers: { cookie },
    body: new URLSearchParams(fields),
    redirect: 'manual',
  });
  expect(response.status).toBe(303);
  return new URL(response.headers.get('location'));
}
