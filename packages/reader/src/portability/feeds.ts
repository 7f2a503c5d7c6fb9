import { type Holding, isBundle, nameOf } from '../access/holdings.ts';
import { adoptedAs } from '../access/strengthen.ts';
import type { Outcome } from '../access/try-record.ts';
import { followBundle, followPublisher, publisherAt } from '../commerce/join.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { hostOf, isSameProvider } from '../publisher/origins.ts';
import { contextFor } from '../publisher/reach.ts';
import { follow } from '../reading/followed.ts';

/** Sees that the subscriber follows what a record opens. `outcomes` are those of its trial. */
export async function followOpened(
  reader: ReaderContext,
  holding: Holding,
  outcomes: Outcome[],
): Promise<void> {
  const { issuer } = nameOf(holding);
  const context = contextFor(reader, issuer);
  const { feeds } = await context.file.read();
  const isFollowed = feeds.some(({ provider = '' }) => isSameProvider(provider, issuer));
  if (isBundle(holding)) {
    await followBundle(context, adoptedAs(holding));
    if (holding.account && !isFollowed) await followAggregator(context, issuer);
  } else if (!isFollowed) {
    const [{ feedUrl = holding.feed_url, title = hostOf(issuer), podcastGuid } = {}] = outcomes;
    const taken = feeds.find(({ url, provider }) => url === feedUrl && provider !== undefined);
    if (taken)
      context.warn(`${hostOf(issuer)} claims the feed "${taken.name}", which stays its own provider's.`);
    else await follow(context, { url: feedUrl, title, provider: issuer, podcast_guid: podcastGuid });
  }
}

/** Billing is reached by a feed's name. */
async function followAggregator(context: ReaderContext, aggregator: string): Promise<void> {
  try {
    await followPublisher(context, await publisherAt(context, aggregator));
  } catch (error) {
    if (!(error instanceof ReaderError)) throw error;
    context.warn(`For the bundle's billing, add the feed of ${aggregator} yourself. ${error.message}`);
  }
}
