import { orSkip, Skipped } from '../check.ts';
import type { Context } from '../context.ts';
import { type Discovery, fetchDiscovery } from '../discovery/load.ts';
import { fetchFeed } from '../feed/load.ts';
import type { Feed } from '../feed/model.ts';
import { listAt } from '../json.ts';
import { webUrl, wellKnownUrl } from '../urls.ts';

/** What anyone can read of a publisher. */
export interface Publisher {
  provider: string;
  feedUrl: string;
  feed: Feed;
  discovery: Discovery;
}

export async function ownPublisher(context: Context): Promise<Publisher> {
  const feed = await context.feed();
  const discovery = await context.discovery();
  if (feed.provider === undefined) throw new Skipped('The feed names no provider.');
  return { provider: feed.provider, feedUrl: context.options.feedUrl, feed, discovery };
}

/** Another party to a bundle. The sandbox serves this machine alone, so one elsewhere is real and is left alone. */
export async function otherPublisher({ http }: Context, provider: string): Promise<Publisher> {
  const url = webUrl(provider);
  if (!url || !isOnThisMachine(url))
    throw new Skipped(`${provider} is not on this machine, so it does not run on the sandbox.`);
  const unreadable = `The discovery document or the feed of ${provider} could not be read.`;
  const discovery = await orSkip(fetchDiscovery(http, wellKnownUrl(url, 'open-membership')), unreadable);
  const [feedUrl] = listAt(discovery.json, 'feed_urls');
  if (typeof feedUrl !== 'string' || webUrl(feedUrl)?.origin !== url.origin)
    throw new Skipped(`${provider} names no feed of its own in feed_urls.`);
  return { provider, feedUrl, discovery, feed: await orSkip(fetchFeed(http, feedUrl), unreadable) };
}

export function isOnThisMachine({ hostname }: URL): boolean {
  return /^(127(\.\d+){3}|localhost|\[::1\])$/.test(hostname);
}

/** Whether a credential of this publisher may be sent there. */
export function isAtHome({ provider, feedUrl, feed }: Publisher, url: string): boolean {
  const origin = webUrl(url)?.origin;
  return (
    origin !== undefined && [provider, feedUrl, feed.url.href].some((own) => webUrl(own)?.origin === origin)
  );
}

/** `url` is what the publisher declares as its `name`. */
export function endpointOf(publisher: Publisher, name: string, url: string | undefined): string {
  if (url === undefined) throw new Skipped(`${publisher.provider} declares no ${name}.`);
  if (!isAtHome(publisher, url))
    throw new Skipped(`The ${name} of ${publisher.provider} is on another origin, where we send nothing.`);
  return url;
}

export function requiresPseudonyms({ feed }: Publisher): boolean {
  return feed.privacy === 'pseudonymous-required';
}
