import { hasRandomPart } from '../access/feed-urls.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { contextFor, feedIn, isOnOriginOf, send } from '../publisher/index.ts';
import { mapAtMost } from '../reading/map-at-most.ts';
import type { State } from '../state/state.ts';
import type { PortcastDocument, PrivateUrls, Subscription } from './portcast.ts';
import { memberUrlsIn, publicUrlOf, type Show } from './shows.ts';
import { subscriptionFinder } from './subscriptions.ts';

const FEEDS_AT_ONCE = 8;
const URL_IN_JSON = /https?:\/\/[^\s"<>\\]*[^\s"<>\\'.,;:!?)\]]/gi;

/** The private URLs of a document, also those whose form does not show it. */
export async function privateUrlsIn(
  context: ReaderContext,
  state: State,
  document: PortcastDocument,
  shows: Map<Subscription, Show>,
): Promise<PrivateUrls> {
  const urls = memberUrlsIn(state);
  for (const show of shows.values())
    if (show.feed && show.feed.url !== show.address) urls.set(show.feed.url, publicUrlOf(show));

  const secrets = [...urls].flatMap(([url, publicUrl]) => secretsIn(url, publicUrl));
  const carriers = (JSON.stringify(document).match(URL_IN_JSON) ?? []).filter((url) =>
    secrets.some((secret) => url.includes(secret)),
  );

  const { listed, unlisted } = await sortEnclosures(context, document, shows);
  // These need not belong to a show that the reader has, so they also go by their origin and their looks.
  const strays = [
    ...document.subscriptions.filter((each) => !shows.has(each)).map(({ feedUrl }) => feedUrl),
    ...document.episodes.map(({ enclosureUrl }) => enclosureUrl),
    ...[...(document.queue ?? []), ...(document.bookmarks ?? [])].map((each) => each.episodeRef.enclosureUrl),
  ]
    .filter((url) => url !== undefined)
    .filter((url) => !listed.has(url) && hasRandomPart(url))
    .filter((url) => state.memberships.some(({ provider }) => isOnOriginOf(provider, url)));

  for (const url of [...carriers, ...unlisted, ...strays]) if (!urls.has(url)) urls.set(url, undefined);
  return urls;
}

/** The parts of a private URL that are no plain words, and that its public one lacks. */
function secretsIn(url: string, publicUrl = ''): string[] {
  const { pathname, search } = new URL(url);
  const runs = (pathname + search).match(/[\w-]{12,}/g) ?? [];
  return runs.filter((run) => /[\dA-Z]/.test(run) && !publicUrl.includes(run));
}

/** Of a show that is read privately, a file's URL is public only if the public feed has it. */
async function sortEnclosures(
  context: ReaderContext,
  { subscriptions, episodes }: PortcastDocument,
  shows: Map<Subscription, Show>,
): Promise<{ listed: Set<string>; unlisted: string[] }> {
  const subscriptionOf = subscriptionFinder(subscriptions);
  const inDoubt = new Map<string, Show>();
  for (const { subscriptionRef, enclosureUrl } of episodes) {
    const subscription = subscriptionOf(subscriptionRef);
    const show = subscription && shows.get(subscription);
    if (enclosureUrl !== undefined && show?.isReadPrivately) inDoubt.set(enclosureUrl, show);
  }
  const asked = [...new Set(inDoubt.values())];
  const listed = new Set(
    (await mapAtMost(FEEDS_AT_ONCE, asked, (show) => publicEnclosuresOf(context, show))).flat(),
  );
  return { listed, unlisted: [...inDoubt.keys()].filter((url) => !listed.has(url)) };
}

async function publicEnclosuresOf(context: ReaderContext, show: Show): Promise<string[]> {
  const url = publicUrlOf(show);
  if (url === undefined) return [];
  try {
    const { items } = await feedIn(await send(contextFor(context, url), url));
    return items.flatMap(({ enclosures }) => enclosures.map((enclosure) => enclosure.url));
  } catch (error) {
    if (!(error instanceof ReaderError)) throw error;
    context.warn(`The episodes of "${show.title}" are written without their URLs. ${error.message}`);
    return [];
  }
}
