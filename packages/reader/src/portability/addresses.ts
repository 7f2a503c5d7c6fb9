import { findAuthorizationServer } from '../access/authorization-server.ts';
import { requireVouchedUrl } from '../access/grant.ts';
import { type Holding, isBundle, isTokens } from '../access/holdings.ts';
import type { Offer } from '../access/offer.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import type { Discovery } from '../publisher/discovery.ts';
import { hostOf, isOnOriginOf } from '../publisher/origins.ts';

/** Anyone can write a file. So each address in it that would be sent a secret must be one that the publisher names. */
export async function requireOwnAddresses(
  context: ReaderContext,
  holding: Holding,
  discovery: Discovery,
): Promise<void> {
  const { provider } = discovery;
  const offer: Offer = { provider, discovery, authMethods: discovery.auth_methods };
  const foreign = (field: string, url: string): ReaderError =>
    new ReaderError(
      'refused',
      `The file's ${field} is at ${hostOf(url)}, which ${hostOf(provider)} does not name. Nothing was sent there.`,
    );
  const feedUrl = isBundle(holding) ? undefined : holding.feed_url;
  if (!isBundle(holding)) {
    if (holding.auth_method === 'url-token') requireVouchedUrl(holding.feed_url, offer);
    else if (!isOnOriginOf(provider, holding.feed_url)) throw foreign('feed_url', holding.feed_url);
    if (holding.private_feed_url !== undefined) requireVouchedUrl(holding.private_feed_url, offer);
  }
  for (const { token_endpoint, client_id } of [holding.credential, holding.account].filter(isTokens)) {
    if (token_endpoint === undefined || isOnOriginOf(provider, token_endpoint)) continue;
    if (token_endpoint === discovery.endpoints.token) continue;
    const server = client_id === undefined ? undefined : await signInServer(context, offer, feedUrl);
    if (token_endpoint !== server) throw foreign('token_endpoint', token_endpoint);
  }
}

/** The token endpoint of the publisher's OAuth server, which may be another party's. */
async function signInServer(
  context: ReaderContext,
  offer: Offer,
  feedUrl?: string,
): Promise<string | undefined> {
  try {
    const resource = isOnOriginOf(offer.provider, feedUrl) ? feedUrl : undefined;
    return (await findAuthorizationServer(context, offer, resource)).metadata.token_endpoint;
  } catch (error) {
    if (error instanceof ReaderError && error.code === 'unreachable') throw error;
    return undefined;
  }
}
