import { Router } from 'express';
import { toPublishedShape } from '../../document/published-shape.ts';
import { BOOKMARK, EPISODE, PARTIAL_DOCUMENT, SUBSCRIPTION } from '../../document/shapes.ts';
import { callerOf, hasScope, needs } from '../http/access.ts';
import { answer, onlyAllow } from '../http/answer.ts';
import { admit } from '../http/entities.ts';
import { preconditionOf } from '../http/input.ts';
import { erase, exportListenerData, importDocument } from '../library/documents.ts';
import type { Services } from './services.ts';

const LONG_LISTS = { subscriptions: SUBSCRIPTION, episodes: EPISODE, bookmarks: BOOKMARK };
const PARTS = ['subscriptions', 'episodes', 'queue', 'bookmarks', 'preferences', 'owner', 'extensions'];

/** Every part may be missing, but some other JSON file must not be kept as a heap of unknown fields. */
const UPLOAD = PARTIAL_DOCUMENT.refine(
  (document) => ['portcast', ...PARTS].some((part) => part in document) || Object.keys(document).length === 0,
  `it is no PortCast document: it has none of ${PARTS.join(', ')}`,
);

export function documentRoutes({ store, changes, turns, bodies }: Services): Router {
  const router = Router();
  router
    .route('/export')
    .get(needs('portcast.read'), async (_request, response) => {
      const withEvents = hasScope(response, 'portcast.history');
      const { listenerId } = callerOf(response);
      await turns.take(listenerId, async () =>
        answer(response, toPublishedShape(await exportListenerData(store, listenerId, { withEvents }))),
      );
    })
    .all(onlyAllow('GET'));
  router
    .route('/import')
    .post(needs('portcast.write'), async (request, response) => {
      const precondition = preconditionOf(request);
      const { admitted, warnings } = admit(await bodies.read(response, UPLOAD, LONG_LISTS), response);
      const changed = await changes.make(callerOf(response).listenerId, (change) =>
        importDocument(change, admitted, precondition),
      );
      answer(response, { changed, warnings });
    })
    .all(onlyAllow('POST'));
  router
    .route('/data')
    // It erases the events too.
    .delete(needs('portcast.write'), needs('portcast.history'), async (_request, response) => {
      await changes.make(callerOf(response).listenerId, erase);
      response.status(204).end();
    })
    .all(onlyAllow('DELETE'));
  return router;
}
