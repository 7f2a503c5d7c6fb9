import type { Instant } from '@open-membership/core';
import { ReaderError } from '../public/error.ts';
import { hostOf, isOnOriginOf } from '../publisher/origins.ts';
import type { Method, Tokens } from '../state/records.ts';
import { feedTokenIn } from './feed-urls.ts';
import { methodsIn, type Offer } from './offer.ts';
import { expiryAfter } from './token-request.ts';

/** What a checkout or a gift gave, under the names of its answer; or a private feed URL; or a password. */
export interface Grant {
  feed_url?: string;
  token?: string;
  access_token?: string;
  refresh_token?: string;
  expires_in?: number;
  session_id?: string;
  tier_id?: string;
  features?: string[];
  group_id?: string;
  user?: string;
  password?: string;
}

export function tokensIn(grant: Grant, { tokenEndpoint }: Offer, now: Instant): Tokens | undefined {
  const { token, access_token = token, refresh_token } = grant;
  const session_id =
    refresh_token === undefined && tokenEndpoint !== undefined ? grant.session_id : undefined;
  if ((access_token ?? refresh_token ?? session_id) === undefined) return undefined;
  const expires_at = expiryAfter(grant.expires_in, now);
  return {
    type: 'bearer_token',
    access_token,
    refresh_token,
    session_id,
    expires_at,
    token_endpoint: tokenEndpoint,
  };
}

/** Or any feed could put its own URL in the place of another provider's membership. */
export function requireVouchedUrl(feedUrl: string, { provider, discovery }: Offer): void {
  if ([provider, ...(discovery?.feed_urls ?? [])].some((own) => isOnOriginOf(own, feedUrl))) return;
  throw new ReaderError(
    'refused',
    `The feed at ${hostOf(feedUrl)} says that it belongs to ${hostOf(provider)}, which does not list it.`,
  );
}

/** The methods that a grant can lead to, the best first. */
export function methodsFor(grant: Grant, tokens: Tokens | undefined, offer: Offer): Method[] {
  const offered = methodsIn(offer);
  if (grant.password !== undefined) return ['http-basic'];
  const byUrl: Method[] = grant.feed_url === undefined ? [] : ['url-token'];
  const canExchange = offer.tokenEndpoint !== undefined && feedTokenIn(grant.feed_url) !== undefined;
  if (!tokens) {
    // A token that a feed URL buys is no safer than that URL, which would have to be kept.
    const bought = offered.filter((method) => canExchange && (method === 'dpop' || method === 'bearer'));
    return offered.includes('url-token') ? [...byUrl, ...bought] : [...bought, ...byUrl];
  }
  const isRenewable = canExchange || (tokens.refresh_token ?? tokens.session_id) !== undefined;
  const byTokens = offered.filter((method) => method !== 'http-basic' && method !== 'url-token');
  return isRenewable ? [...byTokens, ...byUrl] : [...byUrl, ...byTokens];
}
