import { unescape as percentDecoded } from 'node:querystring';
import { Failed, Skipped } from '../check.ts';
import type { Context } from '../context.ts';
import { webUrl } from '../urls.ts';
import { askForFeed } from './load.ts';
import type { Feed } from './model.ts';
import { readFeed } from './read.ts';

/** How the user's credential is sent. */
interface Way {
  url: string;
  /** Empty where the URL is the credential. */
  headers: Record<string, string>;
}

export interface MemberCopy extends Way {
  feed: Feed;
}

/** The feed as `--token` gets it. For `context.shared`. */
export async function loadMemberCopy(context: Context): Promise<MemberCopy> {
  const { token, feedUrl } = context.options;
  if (!token) throw new Skipped("It needs a member's credential: add --token.");
  const publicCopy = JSON.stringify((await context.feed()).items);
  const statuses: number[] = [];
  let unchanged: MemberCopy | undefined;
  for (const way of waysToSend(token, feedUrl)) {
    const reply = await askForFeed(context.http, way.url, { headers: way.headers, isPaid: true });
    statuses.push(reply.status);
    if (reply.status !== 200) continue;
    const copy = { ...way, feed: readFeed(reply) };
    // A publisher may ignore a credential that it does not look for in that place.
    if (JSON.stringify(copy.feed.items) !== publicCopy) return copy;
    unchanged ??= copy;
  }
  if (unchanged) return unchanged;
  throw new Failed(
    `The credential does not open the feed, which answers ${[...new Set(statuses)].join(' and ')}.`,
  );
}

/** The spec leaves the place of a feed token to the publisher, so the usual ones are tried. */
function waysToSend(token: string, feedUrl: string): Way[] {
  const memberUrl = webUrl(token);
  if (memberUrl) {
    const login = percentDecoded(`${memberUrl.username}:${memberUrl.password}`);
    const basic = { authorization: `Basic ${Buffer.from(login).toString('base64')}` };
    return [{ url: token, headers: login === ':' ? {} : basic }];
  }
  const asBearer = { url: feedUrl, headers: { authorization: `Bearer ${token}` } };
  if (/^eyJ[\w-]+\.[\w-]+\./.test(token)) return [asBearer];
  const inQuery = new URL(feedUrl);
  inQuery.searchParams.set('token', token);
  const inPath = new URL(feedUrl);
  inPath.pathname = inPath.pathname.replace(/[^/]*$/, (file) => `${encodeURIComponent(token)}/${file}`);
  return [{ url: inQuery.href, headers: {} }, { url: inPath.href, headers: {} }, asBearer];
}
