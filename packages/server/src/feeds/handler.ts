import type { IncomingMessage, ServerResponse } from 'node:http';
import { basePathOf, FEED_EXTENSIONS, type FeedExtension, PATHS, shortDigest } from '@open-membership/core';
import { identifyReader } from '../access/requester.ts';
import { notFound, toHttpError } from '../http/errors.ts';
import { CONTENT_HEADERS, PRIVATE_HEADERS } from '../http/headers.ts';
import { sendError } from '../http/send-error.ts';
import type { Services } from '../services.ts';
import { FORMATS } from './formats.ts';
import { Templates, templateKey } from './templates.ts';

/** What follows `/feed/om`: an optional token, then an optional file name. Some apps drop a final slash. */
const FEED_PATH = new RegExp(`^(?:/([^/.]+))?(?:/|/([^/.]+)\\.(${FEED_EXTENSIONS.join('|')}))?$`);

const FEED_HEADERS = { ...CONTENT_HEADERS, Vary: 'Authorization, Accept-Encoding' };
// As lists of names and values, which Node writes fastest.
const PUBLIC_FEED_HEADERS = Object.entries({ ...FEED_HEADERS, 'Cache-Control': 'public, no-cache' }).flat();
const MEMBER_FEED_HEADERS = Object.entries({ ...FEED_HEADERS, ...PRIVATE_HEADERS }).flat();

/** Named in Accept-Encoding, and not with the weight 0. */
const GZIP = /(?:^|,)\s*gzip\s*(?:$|,|;\s*q=(?:1|0\.\d*[1-9]))/i;

/**
 * Serves feeds, and answers false for any other request. It needs nothing of Express, whose dispatch
 * would halve the rate of the one route that every member's app polls all day.
 */
export function feedHandler(
  services: Services,
  productVersion: string,
): (request: IncomingMessage, response: ServerResponse, isOwnServer: boolean) => boolean {
  const prefix = basePathOf(services.catalog.provider) + PATHS.feeds.slice(0, -1);
  const templates = new Templates();
  services.library.beforeEachEdition((edition, tooLate) => templates.prepare(edition, tooLate));

  async function serve(
    request: IncomingMessage,
    response: ServerResponse,
    path: RegExpExecArray,
    isOwnServer: boolean,
  ): Promise<void> {
    const [, token, name, extension = 'xml'] = path as unknown as [string, string?, string?, FeedExtension?];
    const now = Date.now();
    const requester = await identifyReader(services, request, token, now, 'feed');
    const { edition } = services.library;
    const feed = edition.feeds.find(({ definition }) => name === undefined || definition.name === name);
    if (!feed) throw notFound();

    const view = { edition, feed, extension, entitlement: requester?.entitlement, now };
    const segment = requester?.segment ?? '';
    const key = templateKey(view);
    const isGzipped = takesGzip(request);
    const etag = `"${shortDigest(`${productVersion} ${key} ${segment} ${isGzipped}`)}"`;
    const headers = [...(requester ? MEMBER_FEED_HEADERS : PUBLIC_FEED_HEADERS), 'ETag', etag];
    if (isUnchanged(request, etag)) {
      response.writeHead(304, headers).end();
      return;
    }
    const template = await templates.get(key, view);
    const { chunks, length, recycle } = isGzipped ? await template.gzip(segment) : template.plain(segment);
    headers.push('Content-Type', FORMATS[extension].contentType, 'Content-Length', String(length));
    if (isGzipped) headers.push('Content-Encoding', 'gzip');
    response.writeHead(200, headers).cork();
    // Node sends none of them in answer to HEAD.
    for (const chunk of chunks.slice(0, -1)) response.write(chunk);
    response.end(chunks.at(-1));
    // The system has usually copied it all by now. In someone else's app, a middleware may still hold it.
    if (isOwnServer && response.writableLength === 0) recycle?.();
  }

  return (request, response, isOwnServer) => {
    const { method, url = '' } = request;
    if ((method !== 'GET' && method !== 'HEAD') || !url.startsWith(prefix)) return false;
    const path = FEED_PATH.exec(url.slice(prefix.length).split('?', 1)[0] as string);
    if (!path) return false;
    serve(request, response, path, isOwnServer).catch((error) =>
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

function takesGzip({ headers }: IncomingMessage): boolean {
  return GZIP.test(headers['accept-encoding'] ?? '');
}
