import type { Credential } from '@open-membership/outbound';
import type { ReaderContext } from '../context.ts';
import type { ReaderError } from '../public/error.ts';
import { isOnOriginOf, requireEncryption } from '../publisher/origins.ts';
import type { MembershipRecord, Method } from '../state/records.ts';
import type { AuthoritySource } from './authorized.ts';
import { passes } from './credentials/passes.ts';
import { type Entitlements, entitlementsOf } from './entitlements.ts';
import { privateCopyOf, withoutFeedToken } from './feed-urls.ts';
import { methodOf, nameOf, TYPE_OF } from './holdings.ts';
import type { Offer } from './offer.ts';
import { memberTokens, signInNeeded } from './tokens.ts';

/** One way to prove membership at one publisher. */
export interface Prover {
  method?: Method;
  /** Present for a bundle. */
  aggregator?: string;
  feedUrl: string;
  entitlements: Entitlements;
  authority: AuthoritySource;
}

function basicToken(user: string, password: string): string {
  return Buffer.from(`${user}:${password}`).toString('base64');
}

/** For `loadPublisher`, where a feed answers nothing without its password. */
export function basicCredential(feedUrl: string, user: string, password: string): Credential {
  return {
    origin: new URL(feedUrl).origin,
    headersFor(url) {
      requireEncryption(url);
      return { authorization: `Basic ${basicToken(user, password)}` };
    },
  };
}

export function membershipProver(
  context: ReaderContext,
  record: MembershipRecord,
  followedUrl: string,
  offer: () => Promise<Offer>,
): Prover {
  const method = methodOf(record);
  return {
    method,
    feedUrl: feedUrlOf(record, followedUrl),
    entitlements: entitlementsOf(record.entitlements),
    authority: authorityFor(context, record, method, offer),
  };
}

function feedUrlOf(
  { auth_method, provider, feed_url, private_feed_url }: MembershipRecord,
  followedUrl: string,
): string {
  if (auth_method === 'url-token') return privateCopyOf(followedUrl, feed_url);
  const url = withoutFeedToken(followedUrl);
  return isOnOriginOf(provider, url) && url !== private_feed_url ? url : feed_url;
}

function authorityFor(
  context: ReaderContext,
  record: MembershipRecord,
  method: Method,
  offer: () => Promise<Offer>,
): AuthoritySource {
  if (method === 'pseudonym' || method === 'credential')
    return passes(context, { provider: record.provider, offer, name: nameOf(record), type: TYPE_OF[method] });
  if (method === 'url-token') return async () => ({});
  if (method !== 'http-basic') return memberTokens(context, nameOf(record));
  return async () => {
    if (!record.basic) throw signInNeeded(record.provider);
    return { scheme: 'Basic', token: basicToken(record.basic.user, record.basic.password) };
  };
}

/** Keeps a failure until a request needs the prover. */
export function failingProver(error: ReaderError, feedUrl: string): Prover {
  return { feedUrl, entitlements: entitlementsOf(undefined), authority: () => Promise.reject(error) };
}
