import { Router } from 'express';
import { z } from 'zod';
import { EPISODE } from '../../document/shapes.ts';
import type { EpisodeState } from '../../public/document.ts';
import { callerOf, needs } from '../http/access.ts';
import { answer, onlyAllow } from '../http/answer.ts';
import { admit, disclose } from '../http/entities.ts';
import { preconditionOf } from '../http/input.ts';
import { endOfPage, pageWishOf } from '../http/paging.ts';
import { entityOf } from '../library/entries.ts';
import { saveShowsAndEpisodes } from '../library/episodes.ts';
import { readPage } from '../library/pages.ts';
import type { Services } from './services.ts';

const UPLOAD = z.looseObject({ episodes: z.array(EPISODE) });

export function episodeRoutes({ store, changes, bodies }: Services): Router {
  const router = Router();
  router
    .route('/episodes')
    .get(needs('portcast.read'), async (request, response) => {
      const page = await readPage(store, callerOf(response).listenerId, 'episodes', pageWishOf(request));
      const episodes = page.entries.map(entityOf<EpisodeState>);
      answer(response, { ...disclose({ episodes }, response), deletions: [], ...endOfPage(page) });
    })
    .post(needs('portcast.write'), async (request, response) => {
      const precondition = preconditionOf(request);
      const { episodes } = await bodies.read(response, UPLOAD, { episodes: EPISODE });
      const { admitted, warnings } = admit({ episodes }, response);
      const changed = await changes.make(callerOf(response).listenerId, (change) =>
        saveShowsAndEpisodes(change, [], admitted.episodes, precondition),
      );
      answer(response, { changed: { episodes: changed.episodes }, warnings });
    })
    .all(onlyAllow('GET, POST'));
  return router;
}
