import { Router } from 'express';
import { withoutCredentials } from '../../document/credentials.ts';
import { BOOKMARK } from '../../document/shapes.ts';
import type { Bookmark } from '../../public/document.ts';
import { ApiError } from '../errors.ts';
import { callerOf, needs } from '../http/access.ts';
import { answer, answerWrite, onlyAllow } from '../http/answer.ts';
import { preconditionOf } from '../http/input.ts';
import { endOfPage, pageWishOf } from '../http/paging.ts';
import {
  deleteBookmark,
  expiredTombstones,
  findBookmark,
  forgetExpiredTombstones,
  saveBookmarks,
  type Tombstone,
} from '../library/bookmarks.ts';
import { entityOf } from '../library/entries.ts';
import { readPage } from '../library/pages.ts';
import type { Services } from './services.ts';

export function bookmarkRoutes({ store, changes, bodies }: Services): Router {
  const router = Router();
  router
    .route('/bookmarks')
    .get(needs('portcast.read'), async (request, response) => {
      const { listenerId } = callerOf(response);
      const wish = pageWishOf(request);
      if ((await expiredTombstones(store, listenerId)).length > 0)
        await changes.make(listenerId, forgetExpiredTombstones);
      const page = await readPage(store, listenerId, 'bookmarks', wish);
      answer(response, {
        bookmarks: page.entries.filter(({ state }) => state === 'present').map(entityOf<Bookmark>),
        deletions: page.entries.filter(({ state }) => state === 'deleted').map(entityOf<Tombstone>),
        ...endOfPage(page),
      });
    })
    .post(needs('portcast.write'), async (request, response) => {
      const precondition = preconditionOf(request);
      const sent = withoutCredentials(await bodies.read(response, BOOKMARK));
      const { bookmarkId } = sent;
      const { before, after } = await changes.make(callerOf(response).listenerId, async (change) => {
        const before = await findBookmark(change, bookmarkId);
        await saveBookmarks(change, [sent], precondition);
        return { before, after: await findBookmark(change, bookmarkId) };
      });
      // Only after the transaction, which has listed the deletion anew.
      if (!after)
        throw new ApiError('conflict', 'That bookmark has since been deleted.', { ref: { bookmarkId } });
      const bookmark = entityOf<Bookmark>(after);
      answerWrite(response.status(before ? 200 : 201), bookmark, bookmark.updatedAt ?? bookmark.createdAt);
    })
    .all(onlyAllow('GET, POST'));
  router
    .route('/bookmarks/:id')
    .delete(needs('portcast.write'), async (request, response) => {
      const precondition = preconditionOf(request);
      await changes.make(callerOf(response).listenerId, (change) =>
        deleteBookmark(change, request.params.id, precondition),
      );
      response.status(204).end();
    })
    .all(onlyAllow('DELETE'));
  return router;
}
