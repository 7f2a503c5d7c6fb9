import { MINUTE } from '@open-membership/core';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { discover } from '../publisher/discovery.ts';
import { isOutage } from '../publisher/http.ts';
import { isSameProvider } from '../publisher/origins.ts';
import type { MembershipRecord } from '../state/records.ts';
import { bundleProver } from './credentials/bundles.ts';
import { publicFeedOf } from './feed-urls.ts';
import { isBundle, membershipAt, methodOf, tokensOf } from './holdings.ts';
import { isPseudonymous, methodsIn, type Offer, offerIn } from './offer.ts';
import { sharedPerContext } from './per-context.ts';
import { failingProver, membershipProver, type Prover } from './provers.ts';
import { strengthen } from './strengthen.ts';

const recentOffer = sharedPerContext<Offer>(5 * MINUTE);

export interface Choice {
  provers: Prover[];
  /** Why a bundle that names this provider is not among them. */
  withheld?: ReaderError;
}

/** The ways in that the subscriber has at a provider: their own membership first, and then each bundle. */
export async function proversAt(context: ReaderContext, provider: string, feedUrl: string): Promise<Choice> {
  const membership = membershipAt(await context.file.read(), provider);
  const offer = (): Promise<Offer> =>
    recentOffer(context, provider, async () =>
      offerIn(await discover(context, provider, membership?.discovery)),
    );
  const own = membership && (await ownProver(context, membership, feedUrl, offer));
  // Read again, since the membership may just have turned out to be a bundle.
  const bundles = (await context.file.read()).bundles.filter(({ aggregator, audience }) =>
    [aggregator, ...audience].some((each) => isSameProvider(each, provider)),
  );
  const choice: Choice = { provers: own ? [own] : [] };
  for (const bundle of bundles) {
    try {
      choice.provers.push(await bundleProver(context, bundle, provider, feedUrl, offer));
    } catch (error) {
      if (!(error instanceof ReaderError)) throw error;
      // After a passing failure, previews would overwrite an app's full copies.
      if (isOutage(error) || error.code === 'bad_answer') choice.provers.push(failingProver(error, feedUrl));
      else choice.withheld ??= error;
    }
  }
  return choice;
}

async function ownProver(
  context: ReaderContext,
  record: MembershipRecord,
  feedUrl: string,
  offer: () => Promise<Offer>,
): Promise<Prover | undefined> {
  const mayNeedPseudonym = methodOf(record) !== 'pseudonym' && tokensOf(record) !== undefined;
  const known = mayNeedPseudonym ? await offer().catch(() => undefined) : undefined;
  const needed = known?.privacy === 'pseudonymous-required' ? 'pseudonym' : record.wanted_method;
  const wanted_method = needed ?? (known && isPseudonymNew(record, known) ? 'pseudonym' : undefined);
  if (wanted_method === undefined) return membershipProver(context, record, feedUrl, offer);
  try {
    const holding = await strengthen(context, { ...record, wanted_method }, known ?? (await offer()));
    return isBundle(holding) ? undefined : membershipProver(context, holding, feedUrl, offer);
  } catch (error) {
    if (!(error instanceof ReaderError)) throw error;
    // Someone who wanted a pseudonym is never quietly named instead.
    if (needed === 'pseudonym') {
      const url = publicFeedOf({ url: feedUrl, discovery: known?.discovery }, [record.private_feed_url]);
      return { ...failingProver(error, url ?? feedUrl), method: needed };
    }
    context.warn(`${wanted_method} is not set up yet, so ${methodOf(record)} is used. ${error.message}`);
    return membershipProver(context, record, feedUrl, offer);
  }
}

/** Whoever took the whole credential while a pseudonym was on offer has chosen it. */
function isPseudonymNew(record: MembershipRecord, offer: Offer): boolean {
  const hadNoChoice = methodOf(record) === 'credential' && !isPseudonymous(record.privacy_mode);
  return hadNoChoice && methodsIn(offer).includes('pseudonym');
}
