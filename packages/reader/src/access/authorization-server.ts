import { publicClient } from '@open-membership/outbound/oauth';
import * as oauth from 'oauth4webapi';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { bytesOf, fitToShow, send } from '../publisher/http.ts';
import { hostOf, requireEncryption } from '../publisher/origins.ts';
import type { Offer } from './offer.ts';

const LARGEST_ANSWER = 256 * 1024;

export interface AuthorizationServer {
  metadata: oauth.AuthorizationServer;
  /** RFC 8707's, where the publisher describes one. */
  resource?: string;
  scopes: string[];
}

/** The library's requests, with our limits. It may use plain HTTP, since we refuse that outside loopback. */
function through(context: ReaderContext): oauth.HttpRequestOptions<string, string | undefined> {
  return {
    [oauth.allowInsecureRequests]: true,
    async [oauth.customFetch](url, { method, headers, body }) {
      const answer = await send(context, url, { method, headers, body, checkUrl: requireEncryption });
      const bytes = await bytesOf(answer, LARGEST_ANSWER);
      return new Response(bytes.length > 0 ? new Uint8Array(bytes) : null, answer);
    },
  };
}

/** For what the library throws. */
export function oauthFailure(error: unknown, provider: string): ReaderError {
  if (error instanceof ReaderError) return error;
  const isRefusal =
    error instanceof oauth.AuthorizationResponseError || error instanceof oauth.ResponseBodyError;
  const cause = isRefusal ? (error.error_description ?? error.error) : Object(error).message;
  const message = `Signing in at ${hostOf(provider)} failed: ${fitToShow(String(cause))}`;
  return new ReaderError(isRefusal ? 'refused' : 'bad_answer', message);
}

/** RFC 9728 for the feed, then for the provider, and else what the discovery document names. */
export async function findAuthorizationServer(
  context: ReaderContext,
  { provider, discovery }: Offer,
  feedUrl: string | undefined,
): Promise<AuthorizationServer> {
  const resource = (await describe(context, feedUrl)) ?? (await describe(context, provider));
  const named = resource?.authorization_servers?.[0] ?? discovery?.authorization_servers[0];
  if (named === undefined)
    throw new ReaderError(
      'unsupported',
      `${hostOf(provider)} has no sign-in for apps. Add your private feed URL.`,
    );
  const issuer = new URL(named);
  let answer = await oauth.discoveryRequest(issuer, { ...through(context), algorithm: 'oauth2' });
  if (answer.status === 404) answer = await oauth.discoveryRequest(issuer, through(context));
  const metadata = await oauth.processDiscoveryResponse(issuer, answer);
  const supported = resource?.scopes_supported ?? metadata.scopes_supported ?? [];
  const scopes = ['feed', 'account', 'offline_access'].filter((scope) => supported.includes(scope));
  return {
    metadata,
    resource: resource?.resource,
    scopes: scopes.length > 0 ? scopes : (resource?.scopes_supported ?? []),
  };
}

async function describe(
  context: ReaderContext,
  url: string | undefined,
): Promise<oauth.ResourceServer | undefined> {
  if (url === undefined) return undefined;
  const answer = await oauth.resourceDiscoveryRequest(new URL(url), through(context));
  return oauth.processResourceDiscoveryResponse(new URL(url), answer).catch(() => undefined);
}

/** RFC 7591, as a public client. */
export async function register(
  context: ReaderContext,
  { metadata }: AuthorizationServer,
  redirectUri: string,
): Promise<oauth.Client> {
  if (metadata.registration_endpoint === undefined)
    throw new ReaderError('unsupported', `${hostOf(metadata.issuer)} lets no new app register.`);
  const client = publicClient('open-membership reader', redirectUri);
  return oauth.processDynamicClientRegistrationResponse(
    await oauth.dynamicClientRegistrationRequest(metadata, client, through(context)),
  );
}
