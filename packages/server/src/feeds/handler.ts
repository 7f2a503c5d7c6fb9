import type { IncomingMessage, ServerResponse } from 'node:http';
import {
  basePathOf,
  FEED_EXTENSIONS,
  type FeedExtension,
  PATHS,
  shortDigest,
  viewKey,
} from '@open-membership/core';
import { identifyReader } from '../access/requester.ts';
import { notFound, toHttpError } from '../http/errors.ts';
import { CONTENT_HEADERS, PRIVATE_HEADERS } from '../http/headers.ts';
import { sendError } from '../http/send-error.ts';
import type { Services } from '../services.ts';
import { FORMATS } from './formats.ts';
import { Templates } from './templates.ts';

/** What follows `/feed/om`: an optional token, then an optional file name. Some apps drop a final slash. */
const FEED_PATH = new RegExp(`^(?:/([^/.]+))?(?:/|/([^/.]+)\\.(${FEED_EXTENSIONS.join('|')}))?$`);

const PUBLIC_FEED_HEADERS = { ...CONTENT_HEADERS, 'Cache-Control': 'public, no-cache' };
const MEMBER_FEED_HEADERS = { ...CONTENT_HEADERS, ...PRIVATE_HEADERS };

/**
 * Serves feeds, and answers false for any other request. It needs nothing of Express, whose dispatch
 * would halve the rate of the one route that every member's app polls all day.
 */
export function feedHandler(
  services: Services,
  productVersion: string,
): (request: IncomingMessage, response: ServerResponse) => boolean {
  const prefix = basePathOf(services.catalog.provider) + PATHS.feeds.slice(0, -1);
  const templates = new Templates();

  async function serve(
    request: IncomingMessage,
    response: ServerResponse,
    path: RegExpExecArray,
  ): Promise<void> {
    const [, token, name, extension = 'xml'] = path as unknown as [string, string?, string?, FeedExtension?];
    const now = Date.now();
    const requester = await identifyReader(services, request, token, now, 'feed');
    const { edition } = services.library;
    const feed = edition.feeds.find(({ definition }) => name === undefined || definition.name === name);
    if (!feed) throw notFound();

    const entitlement = requester?.entitlement;
    const segment = requester?.segment ?? '';
    const key = `${feed.definition.name}.${extension} ${viewKey(edition, entitlement, now)}`;
    const etag = `"${shortDigest(`${productVersion} ${key} ${segment}`)}"`;
    const headers = { ...(requester ? MEMBER_FEED_HEADERS : PUBLIC_FEED_HEADERS), ETag: etag };
    if (isUnchanged(request, etag)) {
      response.writeHead(304, headers).end();
      return;
    }
    const template = templates.get(key, { edition, feed, extension, entitlement, now });
    response.writeHead(200, {
      ...headers,
      'Content-Type': FORMATS[extension].contentType,
      'Content-Length': template.lengthWith(segment),
    });
    response.cork();
    if (request.method === 'GET') for (const chunk of template.chunksWith(segment)) response.write(chunk);
    response.end();
  }

  return (request, response) => {
    const { method, url = '' } = request;
    if ((method !== 'GET' && method !== 'HEAD') || !url.startsWith(prefix)) return false;
    const path = FEED_PATH.exec(url.slice(prefix.length).split('?', 1)[0] as string);
    if (!path) return false;
    serve(request, response, path).catch((error) =>
      sendError(services.catalog, response, toHttpError(error, services.log)),
    );
    return true;
  };
}

/** A search, not a comparison: the header may be a list, and proxies that compress make a tag weak. */
function isUnchanged({ headers }: IncomingMessage, etag: string): boolean {
  const tags = headers['if-none-match'];
  return tags !== undefined && (tags === '*' || tags.includes(etag));
}
