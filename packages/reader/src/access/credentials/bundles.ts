import { didOf, isJsonObject, MINUTE } from '@open-membership/core';
import type { ReaderContext } from '../../context.ts';
import { ReaderError } from '../../public/error.ts';
import { discover } from '../../publisher/discovery.ts';
import { isOutage } from '../../publisher/http.ts';
import { loadPublisher } from '../../publisher/load.ts';
import { hostOf, isOnOriginOf, isSameProvider } from '../../publisher/origins.ts';
import type { BundleRecord } from '../../state/records.ts';
import { entitlementsOf } from '../entitlements.ts';
import { publicFeedOf } from '../feed-urls.ts';
import { nameOf, TYPE_OF } from '../holdings.ts';
import { isPseudonymous, issues, type Offer, offerOf, takesPseudonyms } from '../offer.ts';
import { sharedPerContext } from '../per-context.ts';
import type { Prover } from '../provers.ts';
import { passes, passFor } from './passes.ts';
import { type CredentialType, claimsOf, credentialIn } from './stored.ts';

type CredentialMethod = keyof typeof TYPE_OF;

const recentRefusal = sharedPerContext<ReaderError | undefined>(5 * MINUTE);

interface Anchor {
  did?: string;
  jwks_uri?: string;
}

/** Throws where the bundle must not be shown to this publisher. */
export async function bundleProver(
  context: ReaderContext,
  bundle: BundleRecord,
  provider: string,
  followedUrl: string,
  discovered: () => Promise<Offer>,
): Promise<Prover> {
  const { aggregator } = bundle;
  const { discovery } = await discovered();
  const feedUrl = publicFeedOf({ url: followedUrl, discovery });
  if (feedUrl === undefined)
    throw new ReaderError('not_found', `${hostOf(provider)} names no feed of its own.`);
  const { offer, anchors } = await termsAt(context, await discovered(), feedUrl, aggregator);
  if (!isSameProvider(provider, aggregator)) await requireTrust(bundle, provider, anchors);
  const by = (method: CredentialMethod): Prover => ({
    method,
    aggregator,
    feedUrl,
    entitlements: entitlementsOf(undefined),
    authority: passes(context, {
      provider,
      offer: async () => offer,
      name: nameOf(bundle),
      type: TYPE_OF[method],
    }),
  });
  const [method, fallback] = await methodsAt(context, bundle, offer);
  return fallback ? pseudonymFirst(context, by(method), by(fallback)) : by(method);
}

/** The whole credential lets publishers match their readers, which cannot be undone. So an outage is no reason to show it. */
function pseudonymFirst(context: ReaderContext, pseudonym: Prover, whole: Prover): Prover {
  const prover: Prover = {
    ...pseudonym,
    async authority(rejected) {
      const refusal = await recentRefusal(context, `${whole.aggregator} ${whole.feedUrl}`, async () => {
        try {
          await pseudonym.authority(rejected);
          return undefined;
        } catch (error) {
          if (!(error instanceof ReaderError) || isOutage(error)) throw error;
          await whole.authority(rejected);
          context.warn(
            `${hostOf(whole.feedUrl)} is shown the whole credential of your bundle, since no pseudonym could be used. ${error.message}`,
          );
          return error;
        }
      });
      const chosen = refusal ? whole : pseudonym;
      prover.method = chosen.method;
      return chosen.authority(rejected);
    },
  };
  return prover;
}

/** What the discovery document leaves unsaid may stand in the publisher's own feed. */
async function termsAt(
  context: ReaderContext,
  offer: Offer,
  feedUrl: string,
  aggregator: string,
): Promise<{ offer: Offer; anchors: Anchor[] }> {
  const isAggregator = ({ provider }: { provider: string }): boolean => isSameProvider(provider, aggregator);
  const anchors =
    offer.discovery?.bundles.bundled_from.filter(isAggregator).flatMap(({ trust }) => trust) ?? [];
  if (offer.privacy !== undefined && (anchors.length > 0 || isAggregator(offer))) return { offer, anchors };
  const publisher = await loadPublisher(context, feedUrl);
  if (!publisher.catalog || !isSameProvider(publisher.catalog.provider, offer.provider))
    return { offer, anchors };
  const inFeed = publisher.catalog.bundledFrom.filter(isAggregator);
  return {
    offer: offerOf({ ...publisher, discovery: offer.discovery }),
    anchors: [...anchors, ...inFeed.map(({ trust }) => ({ did: trust.did, jwks_uri: trust.jwksUri }))],
  };
}

/** 0.4 §3.4, from the holder's side: a credential tells whoever sees it what its holder pays for. */
async function requireTrust(bundle: BundleRecord, provider: string, anchors: Anchor[]): Promise<void> {
  const { aggregator, credential } = bundle;
  const refusal = (cause: string): ReaderError =>
    new ReaderError(
      'refused',
      `Your bundle from ${hostOf(aggregator)} is not shown to ${hostOf(provider)}: ${cause}.`,
    );
  if (anchors.length === 0) throw refusal('it does not list that aggregator');
  const claims = await claimsOf(credential.credential_jsonld);
  if (claims && !claims.audience?.some((each) => isSameProvider(each, provider)))
    throw refusal("it is not in the credential's audience");
  const named = credential.credential_jsonld.issuer;
  const issuer = claims?.issuer ?? String(isJsonObject(named) ? named.id : named);
  const isOwn = issuer === didOf(aggregator) || isOnOriginOf(aggregator, issuer);
  const matches = ({ did, jwks_uri }: Anchor): boolean =>
    did === issuer || (isOwn && (did === didOf(aggregator) || isOnOriginOf(aggregator, jwks_uri)));
  if (!anchors.some(matches)) throw refusal('it trusts another issuer under that name');
}

/** The one to use, and the one to fall back on. */
async function methodsAt(
  context: ReaderContext,
  bundle: BundleRecord,
  offer: Offer,
): Promise<[CredentialMethod, CredentialMethod?]> {
  const canHave = async (type: CredentialType): Promise<boolean> =>
    credentialIn(bundle, type) !== undefined ||
    (bundle.account !== undefined &&
      issues(await discover(context, bundle.aggregator, bundle.discovery), type));
  if (!isPseudonymous(offer.privacy)) {
    if (!(await canHave('OM-VC').catch(() => false))) return ['pseudonym'];
    if (!takesPseudonyms(offer)) return ['credential'];
    // Where the whole one is known already, the aggregator is not asked at every read, nor needed for it.
    const whole = credentialIn(bundle, 'OM-VC');
    const isKnown = whole && passFor(await context.file.read(), offer.provider, whole) !== undefined;
    const hasPseudonym = isKnown ? credentialIn(bundle, 'OM-VC-SD') : await canHave('OM-VC-SD');
    return hasPseudonym ? ['pseudonym', 'credential'] : ['credential'];
  }
  if (await canHave('OM-VC-SD')) return ['pseudonym'];
  throw new ReaderError(
    bundle.account ? 'unsupported' : 'sign_in_needed',
    `${hostOf(offer.provider)} is read under a pseudonym, and you have none from ${hostOf(bundle.aggregator)}.`,
  );
}
