import { orSkip, Skipped } from '../check.ts';
import type { Context } from '../context.ts';
import type { Feed } from '../feed/model.ts';
import { isSameUrl } from '../urls.ts';
import { firstNotSkipped } from './alternatives.ts';
import { startCheckout } from './checkout.ts';
import { type Held, obtainCredential } from './credentials.ts';
import { otherPublisher, ownPublisher, type Publisher } from './publisher.ts';
import { type Purchase, payFor } from './purchase.ts';
import { cardProvidersOf } from './shop.ts';

type Bundle = Feed['bundles'][number];

/** A bundle that was bought. `participants` are the publisher under test, or all in it if that is the aggregator. */
export interface Deal {
  aggregator: Publisher;
  bundle: Bundle;
  participants: Publisher[];
  purchase: Purchase;
}

export function includes({ audience }: Pick<Bundle, 'audience'>, { provider }: Publisher): boolean {
  return audience.some((each) => isSameUrl(each, provider));
}

export async function buyBundle(context: Context, aggregator: Publisher, bundle: Bundle): Promise<Purchase> {
  const offer = aggregator.feed.offers.find(
    (each) => each.bundle === bundle.id && cardProvidersOf([each])[0],
  );
  const [psp] = cardProvidersOf(offer ? [offer] : []);
  if (!offer || !psp) throw new Skipped(`The bundle "${bundle.id}" is not sold through a card provider.`);
  const buying = startCheckout(context, { publisher: aggregator, offer, psp }).then((each) =>
    payFor(context, each),
  );
  return orSkip(buying, `The bundle could not be bought. Check ${aggregator.feedUrl} to see why.`);
}

async function asAggregator(context: Context, aggregator: Publisher, bundle: Bundle): Promise<Deal> {
  const purchase = await buyBundle(context, aggregator, bundle);
  const participants: Publisher[] = [];
  for (const provider of bundle.audience) participants.push(await otherPublisher(context, provider));
  if (participants.length === 0) throw new Skipped(`The bundle "${bundle.id}" has no audience.`);
  return { aggregator, bundle, participants, purchase };
}

async function asParticipant(context: Context, own: Publisher, provider: string): Promise<Deal> {
  const aggregator = await otherPublisher(context, provider);
  const bundle = aggregator.feed.bundles.find((each) => includes(each, own));
  if (!bundle) throw new Skipped(`No bundle of ${provider} includes this publisher.`);
  return { aggregator, bundle, participants: [own], purchase: await buyBundle(context, aggregator, bundle) };
}

/** The first bundle that the publisher sells or takes part in, and that can be bought. For `context.shared`. */
export async function loadDeal(context: Context): Promise<Deal> {
  const own = await ownPublisher(context);
  const ways = [
    ...own.feed.bundles.map((bundle) => () => asAggregator(context, own, bundle)),
    ...own.feed.bundledFrom.map((provider) => () => asParticipant(context, own, provider)),
  ];
  return firstNotSkipped(ways, 'The publisher neither sells a bundle nor takes part in one.');
}

export async function loadBundleCredential(context: Context): Promise<Held> {
  return obtainCredential(context, (await context.shared(loadDeal)).purchase);
}
