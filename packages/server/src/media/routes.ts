import {
  type Edition,
  type Entry,
  isOpenFileAt,
  keyInFileName,
  type MediaFile,
  PATHS,
  RENEW_AUDIO_NAME,
} from '@open-membership/core';
import { acceptPreimage } from '@open-membership/payments/lightning';
import { type Request, type Response, Router } from 'express';
import { byGrant, identifyReader, revoked } from '../access/requester.ts';
import { requireAccess } from '../access/require-access.ts';
import { RENEW_AUDIO_FILE } from '../assets.ts';
import { notFound } from '../http/errors.ts';
import { CONTENT_HEADERS, onlyAllow, PRIVATE_HEADERS } from '../http/headers.ts';
import { preimageIn } from '../lightning/preimage.ts';
import { refuseIdentifiedReader } from '../pseudonyms/posture.ts';
import type { Services } from '../services.ts';
import { Courier } from './courier.ts';
import { sendLocalFile } from './local.ts';
import { type Admission, openTicket, staleTicket, TICKET_SEGMENT } from './tickets.ts';

/** Private even while a file is open: a window may close, and a shared cache would not notice. */
const MEDIA_HEADERS = { ...CONTENT_HEADERS, ...PRIVATE_HEADERS };

/** Only files that a source or its playlists listed can be asked for, and only by the names that we gave them. */
export function mediaRoutes(services: Services): Router {
  const { library, store } = services;
  const courier = new Courier(services);

  async function serveByName(request: Request, response: Response): Promise<void> {
    const { token, name } = request.params as { token?: string; name: string };
    const now = Date.now();
    const preimage = preimageIn(request, token);
    const requester =
      preimage === undefined ? await identifyReader(services, request, token, now) : undefined;
    const { edition } = library;
    response.set(MEDIA_HEADERS);
    if (name === RENEW_AUDIO_NAME) return sendLocalFile(response, RENEW_AUDIO_FILE, 'audio/mpeg');

    const admission: Admission = { name, grant: requester?.grant };
    const feed = edition.feeds.find(({ artwork }) => artwork?.name === name);
    if (feed?.artwork) {
      const path = library.artworkFileOf(feed.definition.name);
      if (path !== undefined) return sendLocalFile(response, path, feed.artwork.type);
      return courier.deliver(response, { ...feed.artwork, sourceId: feed.leadSourceId, admission });
    }

    const { entry, file } = findFile(edition, name);
    if (!isOpenFileAt(entry, file, now)) {
      if (preimage === undefined) requireAccess(entry, requester, edition.publication, now);
      else await acceptPreimage(store, preimage, entry.key);
      admission.isBought = preimage !== undefined;
    }
    return courier.deliver(response, { ...file, sourceId: entry.sourceId, admission });
  }

  /** Access is checked again, so that a stream ends with its membership or its feed URL. */
  async function serveByTicket(request: Request, response: Response): Promise<void> {
    const now = Date.now();
    const { url, type, name, grant, isBought } = openTicket(services, request.params.ticket as string, now);
    refuseIdentifiedReader(services.catalog, grant);
    const requester = grant && (await byGrant(services, grant, now));
    if (grant && !requester) throw staleTicket();
    if (requester?.entitlement.state === 'revoked') throw revoked();
    const { edition } = library;
    const { entry, file } = findFile(edition, name);
    if (!isBought && !isOpenFileAt(entry, file, now))
      requireAccess(entry, requester, edition.publication, now);
    response.set(MEDIA_HEADERS);
    const admission = { name, grant, isBought };
    const { isInPreview } = file;
    const { sourceId } = entry;
    return courier.deliver(response, { url, type, sourceId, admission, isInPreview, isPartOfStream: true });
  }

  const router = Router();
  router.route(`${PATHS.media}{:token/}:name`).get(serveByName).all(onlyAllow('GET, HEAD'));
  router.route(`${PATHS.media}${TICKET_SEGMENT}:ticket/:name`).get(serveByTicket).all(onlyAllow('GET, HEAD'));
  return router;
}

function findFile(edition: Edition, name: string): { entry: Entry; file: MediaFile } {
  const entry = edition.entries.get(keyInFileName(name));
  const file = entry?.media.find((candidate) => candidate.name === name);
  if (!entry || !file) throw notFound();
  return { entry, file };
}
