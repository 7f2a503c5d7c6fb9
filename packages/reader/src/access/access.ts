import type { Answer, RequestOptions } from '@open-membership/outbound';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { isOutage, send } from '../publisher/http.ts';
import { ownEndpoint } from '../publisher/origins.ts';
import type { Method } from '../state/records.ts';
import type { FollowedFeed } from '../state/state.ts';
import { type Authority, sendRenewing } from './authorized.ts';
import { type Choice, proversAt } from './choice.ts';
import { type Entitlements, entitlementsInToken, entitlementsOf } from './entitlements.ts';
import { type Holding, holdingsFrom, nameOf, tokensOf } from './holdings.ts';
import { failingProver } from './provers.ts';
import { memberTokens, signInNeeded } from './tokens.ts';

/** Any status is an answer. Where none comes, or no token can be had, it throws a `ReaderError`. */
type Request = (url: string | URL, options?: Omit<RequestOptions, 'credential' | 'fetch'>) => Promise<Answer>;

export interface Access {
  /** Absent for someone who reads the public feed. */
  readonly method?: Method;
  /** Present where a bundle gives the access. */
  readonly aggregator?: string;
  /** Why a bundle is not shown here. Without another way in, the public feed is read with a warning. */
  readonly withheld?: ReaderError;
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
  /** Present where a bundle could take over from a private URL or a password. It gives nothing if none is let in. */
  byBundle?(): Promise<Access | undefined>;
}

/** What stops reading is thrown by `request`, and not here, so that billing still works. */
export async function accessTo(
  context: ReaderContext,
  feed: Pick<FollowedFeed, 'url' | 'provider'>,
): Promise<Access> {
  const provider = feed.provider ?? feed.url;
  if (feed.provider === undefined) return accessBy(context, { provider, url: feed.url }, { provers: [] });
  const choice = await proversAt(context, provider, feed.url);
  const account = holdingsFrom(await context.file.read(), provider).find(tokensOf);
  return accessBy(context, { provider, url: feed.url, account }, choice);
}

function accessBy(
  context: ReaderContext,
  feed: { provider: string; url: string; account?: Holding },
  { provers, withheld }: Choice,
): Access {
  const { provider, account } = feed;
  let notice = withheld?.message;
  let [prover] = provers;
  let entitlements = prover?.entitlements ?? entitlementsOf(undefined);

  /** A bundle stands in for a membership that has ended. */
  async function authority(rejected?: string): Promise<Authority> {
    const failures: ReaderError[] = [];
    for (const each of provers) {
      try {
        const shown = await each.authority(rejected);
        prover = each;
        entitlements = entitlementsInToken(shown.token) ?? each.entitlements;
        return shown;
      } catch (error) {
        if (!(error instanceof ReaderError)) throw error;
        failures.push(error);
      }
    }
    throw failures[0];
  }

  async function byBundle(): Promise<Access | undefined> {
    for (const bundle of provers.slice(1)) {
      try {
        await bundle.authority();
        return accessBy(context, feed, { provers: [bundle] });
      } catch (error) {
        // After a passing failure, previews would overwrite an app's full copies.
        if (!(error instanceof ReaderError)) throw error;
        if (isOutage(error)) return accessBy(context, feed, { provers: [failingProver(error, feed.url)] });
      }
    }
    return undefined;
  }

  const isLasting = prover?.method === 'url-token' || prover?.method === 'http-basic';
  return {
    byBundle: isLasting && provers.length > 1 ? byBundle : undefined,
    get method() {
      return prover?.method;
    },
    get aggregator() {
      return prover?.aggregator;
    },
    feedUrl: prover?.feedUrl ?? feed.url,
    get entitlements() {
      return entitlements;
    },
    hasAccount: account !== undefined,
    withheld,
    request(url, options) {
      if (prover) return sendRenewing(context, provider, authority, url, options);
      if (notice !== undefined) context.warn(notice);
      notice = undefined;
      return send(context, url, options);
    },
    async accountRequest(url, options) {
      if (!account) throw signInNeeded(provider);
      const endpoint = ownEndpoint(provider, String(url), 'your account');
      return sendRenewing(context, provider, memberTokens(context, nameOf(account)), endpoint, options);
    },
  };
}
