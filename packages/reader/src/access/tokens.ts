import type { RequestOptions } from '@open-membership/outbound';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { discover } from '../publisher/discovery.ts';
import { Refused, withJson } from '../publisher/http.ts';
import { hostOf, ownEndpoint } from '../publisher/origins.ts';
import type { StoredKey, Tokens } from '../state/records.ts';
import type { AuthoritySource } from './authorized.ts';
import { createDpopKey } from './dpop.ts';
import { entitlementsInToken } from './entitlements.ts';
import { feedTokenIn } from './feed-urls.ts';
import {
  changeHolding,
  type Holding,
  type HoldingName,
  holdingIn,
  isBundle,
  isTokens,
  nameOf,
  tokensOf,
} from './holdings.ts';
import { authorityOf, isUsable, keyOf, requestTokens, tokenText } from './token-request.ts';

/** The tokens that name the member. They are renewed under the file's lock, and saved before they are used. */
export function memberTokens(context: ReaderContext, name: HoldingName): AuthoritySource {
  return async (rejected) => {
    const needsRenewal = (holding: Holding): boolean =>
      !isUsable(requireTokens(holding), context.now(), rejected) && renewalsOf(holding).length > 0;
    let holding = holdingIn(await context.file.read(), name);
    if (needsRenewal(holding)) {
      holding = await changeHolding(context, name, async (newest) => {
        if (needsRenewal(newest)) await renew(context, newest, keyOf(tokensOf(newest)));
        return newest;
      });
    }
    const tokens = requireTokens(holding);
    if (!tokenText.safeParse(tokens.access_token).success) throw signInNeeded(name.issuer);
    return authorityOf(tokens);
  };
}

/** Trades bearer tokens for bound ones, where there is a way to get new tokens. */
export function bindTokens(context: ReaderContext, name: HoldingName): Promise<void> {
  return changeHolding(context, name, async (holding) => {
    if (tokensOf(holding)?.type === 'bearer_token') await renew(context, holding, createDpopKey());
  });
}

export function signInNeeded(provider: string): ReaderError {
  return new ReaderError('sign_in_needed', `This needs your account at ${hostOf(provider)}. Sign in there.`);
}

function requireTokens(holding: Holding): Tokens {
  const tokens = tokensOf(holding);
  if (!tokens) throw signInNeeded(nameOf(holding).issuer);
  return tokens;
}

/** The requests that may give new tokens, in the order in which to try them. */
function renewalsOf(holding: Holding): RequestOptions[] {
  const { refresh_token, client_id, session_id } = requireTokens(holding);
  if (refresh_token !== undefined) {
    const form = { grant_type: 'refresh_token', refresh_token, ...(client_id && { client_id }) };
    return [{ headers: { accept: 'application/json' }, body: new URLSearchParams(form) }];
  }
  const feed_token = isBundle(holding) ? undefined : feedTokenIn(holding.private_feed_url);
  return [...(session_id ? [{ session_id }] : []), ...(feed_token ? [{ feed_token }] : [])].map(withJson);
}

async function renew(context: ReaderContext, holding: Holding, key: StoredKey | undefined): Promise<void> {
  const [renewal, fallback] = renewalsOf(holding);
  if (!renewal) return;
  const former = requireTokens(holding);
  const token_endpoint = former.token_endpoint ?? (await tokenEndpointOf(context, holding));
  const issued = await requestTokens(context, token_endpoint, renewal, key).catch((error) => {
    if (!fallback || !(error instanceof Refused)) throw error;
    return requestTokens(context, token_endpoint, fallback, key);
  });
  const tokens = { ...former, token_endpoint, ...issued };
  if (tokens.refresh_token !== undefined) delete tokens.session_id;
  if (isBundle(holding) || !isTokens(holding.credential)) {
    holding.account = tokens;
    return;
  }
  holding.credential = tokens;
  holding.auth_method = keyOf(tokens) ? 'dpop' : 'bearer';
  const entitlements = entitlementsInToken(tokens.access_token);
  if (entitlements) holding.entitlements = { ...holding.entitlements, ...entitlements };
}

async function tokenEndpointOf(context: ReaderContext, holding: Holding): Promise<string> {
  const { issuer } = nameOf(holding);
  return ownEndpoint(issuer, (await discover(context, issuer, holding.discovery)).endpoints.token, 'tokens');
}
