import { type RequestListener, STATUS_CODES } from 'node:http';
import { basePathOf, messageOf } from '@open-membership/core';
import express, { type ErrorRequestHandler, type Response } from 'express';
import { nameFor } from '../disk/folder.ts';
import type { Shelf } from '../disk/shelf.ts';
import type { CacheContext } from '../settings.ts';
import { FEED_PATH, fileUrlOf, type Site, writeCacheFeed } from './cache-feed.ts';
import { isPlayable } from './file-names.ts';
import { isSameListing, type Listed, listedOn } from './listing.ts';
import { TORRENT_TYPE, torrentOf } from './torrent.ts';

const HEADERS = {
  // The bytes are a stranger's, and no browser may run them under the operator's name.
  'X-Content-Type-Options': 'nosniff',
  'Content-Security-Policy': "default-src 'none'; media-src 'self'; sandbox allow-same-origin",
  // A proxy before us must ask each time, or it would go on sending what we have deleted.
  'Cache-Control': 'no-cache',
};

export function createListener(context: CacheContext, shelves: Shelf[], site: Site): RequestListener {
  const listing = (): Listed[] => shelves.flatMap((shelf) => listedOn(shelf, context));
  const find = (id: string): Listed | undefined => listing().find(({ copy }) => copy.id === id);
  let rendered: { listed: Listed[]; body: Buffer; etag: string } | undefined;

  const router = express.Router();
  router.get('/', (_request, response) => response.redirect(site.url + FEED_PATH));
  router.get(FEED_PATH, (_request, response) => {
    const listed = listing();
    if (!rendered || !isSameListing(listed, rendered.listed)) {
      const body = Buffer.from(writeCacheFeed(site, listed));
      rendered = { listed, body, etag: `"${nameFor(body)}"` };
    }
    response.set({ 'Content-Type': 'application/rss+xml; charset=utf-8', ETag: rendered.etag });
    response.send(rendered.body);
  });
  router.get('/files/:id/:name', (request, response, next) => {
    const listed = find(request.params.id);
    if (!listed) return next();
    const cutOff = (): void => void response.destroy();
    listed.deleted.addEventListener('abort', cutOff);
    response.on('close', () => listed.deleted.removeEventListener('abort', cutOff));
    sendFile(response, listed.shelf.folder, listed.copy.id, listed.episode.type);
  });
  router.get('/torrents/:id.torrent', (request, response, next) => {
    const listed = find(request.params.id);
    if (!listed) return next();
    response.type(TORRENT_TYPE).send(torrentOf(listed, fileUrlOf(site, listed), site.settings.trackers));
  });
  router.get('/announcements/:id/:name', (request, response, next) => {
    const announcement = site.announcements.find(({ id }) => id === request.params.id);
    if (!announcement) return next();
    sendFile(response, announcement.folder, announcement.id, announcement.type);
  });

  const answerError: ErrorRequestHandler = (error, _request, response, _next) => {
    const status: number = error.status ?? 500;
    if (status >= 500) context.log.error(`A request failed: ${messageOf(error)}`);
    if (response.headersSent) response.destroy();
    else refuse(response, status);
  };
  return express()
    .disable('x-powered-by')
    .use((_request, response, next) => {
      response.set(HEADERS);
      next();
    })
    .use(basePathOf(site.url) || '/', router)
    .use((_request, response) => refuse(response, 404))
    .use(answerError);
}

function sendFile(response: Response, root: string, id: string, type: string): void {
  const kind = isPlayable(type)
    ? { 'Content-Type': type }
    : { 'Content-Type': 'application/octet-stream', 'Content-Disposition': 'attachment' };
  response.sendFile(id, { root, cacheControl: false, headers: { ...kind, ETag: `"${id}"` } });
}

function refuse(response: Response, status: number): void {
  for (const header of ['Content-Disposition', 'ETag', 'Last-Modified']) response.removeHeader(header);
  response.status(status).type('text').end(`${STATUS_CODES[status]}\n`);
}
