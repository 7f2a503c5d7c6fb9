import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { codeOf, messageOf } from '@open-membership/core';
import { writeFeed } from '@open-membership/feeds';
import { isLoopback } from '@open-membership/outbound';
import type { ReaderContext } from '../context.ts';
import type { Bridge, BridgeOptions } from '../public/bridge.ts';
import { ReaderError, type ReaderErrorCode } from '../public/error.ts';
import { fetchFeed } from '../reading/fetch-feed.ts';
import { accessToFollowed } from '../reading/followed.ts';
import type { FollowedFeed, State } from '../state/state.ts';
import { relayMedia } from './media.ts';
import { ordinaryFeed } from './ordinary-feed.ts';
import { feedAt, mediaAt, mediaPath, prepareKey, secretOf } from './paths.ts';
import { keepPseudonymsFresh } from './renewals.ts';

const DEFAULT_PORT = 4780;
const ROUTE = /^\/([\w-]+)\/(?:feed\.xml|media\/([\w-]+)\/([\w-]+)\/[^/?]*)(?:\?|$)/;
const NO_ACCESS: ReaderErrorCode[] = ['not_entitled', 'sign_in_needed', 'revoked'];
/** What we pass on is the publisher's, and must not run in a browser as a page of ours. */
const SAFE_HEADERS = new Map([
  ['content-security-policy', 'sandbox'],
  ['x-content-type-options', 'nosniff'],
  ['referrer-policy', 'no-referrer'],
  ['cache-control', 'private, no-cache'],
]);

export async function startBridge(context: ReaderContext, options: BridgeOptions = {}): Promise<Bridge> {
  const { port = DEFAULT_PORT, newPaths = false } = options;
  const server = createServer((request, response) => {
    answer(context, origin, request, response.setHeaders(SAFE_HEADERS)).catch((error) =>
      fail(context, response, error),
    );
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error) => {
    const reason = codeOf(error) === 'EADDRINUSE' ? 'another program is using that port' : messageOf(error);
    throw new ReaderError('invalid_input', `Cannot listen on 127.0.0.1:${port}: ${reason}.`);
  });
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const close = (): Promise<void> =>
    new Promise((closed) => server.close(() => closed()).closeAllConnections());
  await prepareKey(context.file, newPaths).catch(async (error) => {
    await close();
    throw error;
  });
  const stopRenewing = keepPseudonymsFresh(context);
  return {
    async feeds() {
      const state = await context.file.read();
      return state.feeds.map((feed) => ({
        name: feed.name,
        title: feed.title,
        url: feedUrl(origin, state, feed),
      }));
    },
    async close() {
      await Promise.all([close(), stopRenewing()]);
    },
  };
}

function feedUrl(origin: string, state: State, feed: FollowedFeed): string {
  return `${origin}/${secretOf(state, feed)}/feed.xml`;
}

async function answer(
  context: ReaderContext,
  origin: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  // A website can point its own name at this machine.
  const host = URL.parse(`http://${request.headers.host}`);
  if (!host || !isLoopback(host))
    return say(response, 403, 'The bridge answers only as 127.0.0.1 or localhost.');
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return say(response.setHeader('allow', 'GET, HEAD'), 405, 'The bridge only reads.');
  const [, secret = '', signature, target = ''] = ROUTE.exec(request.url ?? '') ?? [];
  const state = await context.file.read();
  const followed = feedAt(state, secret);
  if (followed && signature === undefined) {
    return sendFeed(await bridgedFeed(context, origin, state, followed), request, response);
  }
  const file = followed && mediaAt(state, followed, signature ?? '', target);
  if (!followed || !file)
    return say(response, 404, 'Nothing is here. `open-membership reader serve` lists the feeds.');
  await relayMedia(await accessToFollowed(context, followed), file, request, response);
}

async function bridgedFeed(
  context: ReaderContext,
  origin: string,
  state: State,
  followed: FollowedFeed,
): Promise<string> {
  const { feed, access } = await fetchFeed(context, followed);
  const publisher = access.method && new URL(access.feedUrl).origin;
  const bridging = (text: string): string | undefined => {
    const url = URL.parse(text);
    return url && url.origin === publisher ? origin + mediaPath(state, followed, url) : undefined;
  };
  return writeFeed(ordinaryFeed(feed, feedUrl(origin, state, followed), bridging), 'rss');
}

function sendFeed(text: string, request: IncomingMessage, response: ServerResponse): void {
  const etag = `"${createHash('sha256').update(text).digest('base64url')}"`;
  if (request.headers['if-none-match']?.includes(etag)) response.writeHead(304, { etag }).end();
  else response.writeHead(200, { etag, 'content-type': 'application/rss+xml; charset=utf-8' }).end(text);
}

/** Never an empty or public feed in its place, which would overwrite the copies in the app. */
function fail(context: ReaderContext, response: ServerResponse, error: unknown): void {
  if (response.headersSent || response.destroyed) return void response.destroy();
  context.warn(messageOf(error));
  say(response, error instanceof ReaderError && NO_ACCESS.includes(error.code) ? 403 : 502, messageOf(error));
}

function say(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(`${message}\n`);
}
