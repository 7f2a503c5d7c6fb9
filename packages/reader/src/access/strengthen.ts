import { formatInstant } from '@open-membership/core';
import type { Claims } from '@open-membership/credentials/vc';
import type { ReaderContext } from '../context.ts';
import { isWebUrl } from '../publisher/origins.ts';
import type { HeldCredential, MembershipRecord, Method } from '../state/records.ts';
import type { State } from '../state/state.ts';
import { obtain } from './credentials/obtain.ts';
import { publicFeedOf } from './feed-urls.ts';
import {
  bundlesFrom,
  changeHolding,
  type Holding,
  isBundle,
  methodOf,
  nameOf,
  TYPE_OF,
  tokensOf,
} from './holdings.ts';
import type { Offer } from './offer.ts';
import { bindTokens, memberTokens } from './tokens.ts';

export interface Adopted {
  provider: string;
  method: Method;
  /** Present where the provider is an aggregator, and the purchase a bundle. */
  bundle?: { id: string; audience: string[] };
}

export function adoptedAs(holding: Holding): Adopted {
  const adopted = { provider: nameOf(holding).issuer, method: methodOf(holding) };
  if (isBundle(holding)) return { ...adopted, bundle: { id: holding.bundle_id, audience: holding.audience } };
  return { ...adopted, method: holding.wanted_method === 'pseudonym' ? 'pseudonym' : adopted.method };
}

/** Sets up a record's `wanted_method`. Each step is saved, so it can go on after a failure. */
export async function strengthen(
  context: ReaderContext,
  record: MembershipRecord,
  offer: Offer,
  replacePseudonym = false,
): Promise<Holding> {
  const name = nameOf(record);
  const wanted = record.wanted_method;
  const tokens = tokensOf(record);
  // A checkout yields tokens for a short time only, so they are collected now.
  const isUncollected = tokens !== undefined && tokens.access_token === undefined;
  const mustBind = wanted !== undefined || (isUncollected && !offer.authMethods.includes('bearer'));
  if (mustBind && offer.authMethods.includes('dpop')) await bindTokens(context, name);
  else if (isUncollected) await memberTokens(context, name)();
  const issued =
    wanted === 'pseudonym' || wanted === 'credential'
      ? await obtain(context, name, TYPE_OF[wanted], replacePseudonym)
      : undefined;
  return changeHolding(context, name, (holding, state) => {
    delete holding.wanted_method;
    if (!issued || isBundle(holding)) return holding;
    readByCredential(holding, issued.credential, issued.claims, offer);
    return asBundle(state, holding, issued.credential, issued.claims) ?? holding;
  });
}

function readByCredential(
  record: MembershipRecord,
  credential: HeldCredential,
  claims: Claims,
  offer: Offer,
): void {
  const { discovery, privacy } = offer;
  if (record.auth_method === 'url-token') {
    record.private_feed_url = record.feed_url;
    record.feed_url = publicFeedOf({ url: record.feed_url, discovery }, [record.feed_url]) ?? offer.provider;
  }
  record.account = tokensOf(record);
  record.credential = credential;
  record.auth_method = 'vc-presentation';
  record.privacy_mode = privacy;
  record.entitlements = { ...record.entitlements, valid_until: formatInstant(claims.validUntil) };
  if (credential.type === 'OM-VC-SD') delete record.spare_secret_jwk;
}

/** Where the credential is a bundle's, a bundle's record takes the membership's place. */
function asBundle(
  state: State,
  record: MembershipRecord,
  credential: HeldCredential,
  { bundleId, audience }: Claims,
): Holding | undefined {
  if (bundleId === undefined || !audience?.every(isWebUrl)) return undefined;
  const { provider: aggregator, discovery, account, spare_secret_jwk, added_at, updated_at } = record;
  const former = bundlesFrom(state, aggregator).find(({ bundle_id }) => bundle_id === bundleId);
  const bundle = {
    aggregator,
    bundle_id: bundleId,
    audience,
    credential,
    account,
    spare_secret_jwk,
    discovery,
    added_at: former?.added_at ?? added_at,
    updated_at,
  };
  state.memberships = state.memberships.filter((each) => each !== record);
  state.bundles = [...state.bundles.filter((each) => each !== former), bundle];
  return bundle;
}
