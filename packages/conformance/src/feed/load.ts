import { Failed } from '../check.ts';
import type { Context } from '../context.ts';
import type { Http, Reply, SendOptions } from '../http/client.ts';
import type { Feed } from './model.ts';
import { readFeed } from './read.ts';

export const LARGEST_FEED = 20 * 1024 * 1024;

/** Any status is a reply. `readFeed` parses it. */
export function askForFeed(http: Http, url: string | URL, options: SendOptions = {}): Promise<Reply> {
  return http.send(url, { limit: LARGEST_FEED, ...options });
}

/** Throws `Failed` unless a feed comes back. */
export async function fetchFeed(http: Http, url: string | URL, options?: SendOptions): Promise<Feed> {
  const reply = await askForFeed(http, url, options);
  if (reply.status !== 200) throw new Failed(`${url} answers ${reply.status}, not 200.`);
  return readFeed(reply);
}

export function loadPublicFeed({ http, options }: Context): Promise<Feed> {
  return fetchFeed(http, options.feedUrl);
}
