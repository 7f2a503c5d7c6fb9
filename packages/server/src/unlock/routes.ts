import { fullCopy, PATHS } from '@open-membership/core';
import { writeRssItem } from '@open-membership/feeds';
import { acceptPreimage } from '@open-membership/payments/lightning';
import { Router } from 'express';
import { identifyReader } from '../access/requester.ts';
import { requireAccess } from '../access/require-access.ts';
import { notFound } from '../http/errors.ts';
import { CONTENT_HEADERS, onlyAllow, PRIVATE_HEADERS } from '../http/headers.ts';
import { preimageIn, preimageSegment } from '../lightning/preimage.ts';
import type { Services } from '../services.ts';

/** The target of `om:unlock`: the full `<item>`, or its HTML for a client that prefers that. */
export function unlockRoutes(services: Services): Router {
  const router = Router();
  router
    .route(`${PATHS.unlock}:key`)
    .get(async (request, response) => {
      const now = Date.now();
      const preimage = preimageIn(request);
      const requester =
        preimage === undefined ? await identifyReader(services, request, undefined, now) : undefined;
      const { edition } = services.library;
      const entry = edition.entries.get((request.params as { key: string }).key);
      if (!entry) throw notFound();
      if (preimage === undefined) requireAccess(entry, requester, edition.publication, now);
      else await acceptPreimage(services.store, preimage, entry.key);
      const item = fullCopy(entry, {
        edition,
        now,
        member: requester && { segment: requester.segment },
        buyer: preimage === undefined ? undefined : { segment: preimageSegment(preimage) },
      });
      response.set({ ...CONTENT_HEADERS, ...PRIVATE_HEADERS }).vary('Accept');
      if (request.accepts('application/xml', 'application/rss+xml', 'text/html') === 'text/html') {
        response.type('html').send(item.content ?? item.summary ?? '');
      } else {
        response.type('application/xml').send(writeRssItem(item));
      }
    })
    .all(onlyAllow('GET, HEAD'));
  return router;
}
