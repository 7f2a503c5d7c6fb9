import type { Answer, RequestOptions } from '@open-membership/outbound';
import type { ReaderContext } from '../context.ts';
import { send } from '../publisher/http.ts';
import { ownEndpoint } from '../publisher/origins.ts';
import type { Method } from '../state/records.ts';
import type { FollowedFeed } from '../state/state.ts';
import { sendRenewing } from './authorized.ts';
import { type Entitlements, entitlementsInToken, entitlementsOf } from './entitlements.ts';
import { holdingsFrom, membershipAt, nameOf, tokensOf } from './holdings.ts';
import { membershipProver } from './provers.ts';
import { memberTokens, signInNeeded } from './tokens.ts';

/** Any status is an answer. Where none comes, or no token can be had, it throws a `ReaderError`. */
type Request = (url: string | URL, options?: Omit<RequestOptions, 'credential' | 'fetch'>) => Promise<Answer>;

export interface Access {
  /** Absent for someone who reads the public feed. */
  readonly method?: Method;
  /** Present where a bundle gives the access. */
  readonly aggregator?: string;
  /** A secret with `url-token`. */
  readonly feedUrl: string;
  /** Read it after a request, which may have brought a newer token. */
  readonly entitlements: Entitlements;
  /** Whether there are tokens for `accountRequest`. */
  readonly hasAccount: boolean;
  /** For feeds, items and media. Only the publisher's own origin is shown a credential. */
  request: Request;
  /** For billing, and a checkout that is to join the member. It names them, also where they read under a pseudonym. */
  accountRequest: Request;
}

/** It gets no token until a request needs one, so billing still works where reading does not. */
export async function accessTo(
  context: ReaderContext,
  feed: Pick<FollowedFeed, 'url' | 'provider'>,
): Promise<Access> {
  const provider = feed.provider ?? feed.url;
  const state = await context.file.read();
  const membership = feed.provider === undefined ? undefined : membershipAt(state, provider);
  const prover = membership && membershipProver(context, membership, feed.url);
  const account = feed.provider === undefined ? undefined : holdingsFrom(state, provider).find(tokensOf);
  let entitlements = prover?.entitlements ?? entitlementsOf(undefined);
  return {
    method: prover?.method,
    aggregator: prover?.aggregator,
    feedUrl: prover?.feedUrl ?? feed.url,
    get entitlements() {
      return entitlements;
    },
    hasAccount: account !== undefined,
    request(url, options) {
      if (!prover) return send(context, url, options);
      const source: typeof prover.authority = async (rejected) => {
        const authority = await prover.authority(rejected);
        entitlements = entitlementsInToken(authority.token) ?? entitlements;
        return authority;
      };
      return sendRenewing(context, provider, source, url, options);
    },
    async accountRequest(url, options) {
      if (!account) throw signInNeeded(provider);
      const endpoint = ownEndpoint(provider, String(url), 'your account');
      return sendRenewing(context, provider, memberTokens(context, nameOf(account)), endpoint, options);
    },
  };
}
