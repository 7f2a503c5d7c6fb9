import { formatInstant } from '@open-membership/core';
import { Router } from 'express';
import { z } from 'zod';
import { withoutCredentials } from '../../document/credentials.ts';
import { PREFERENCES, QUEUE } from '../../document/shapes.ts';
import { callerOf, needs } from '../http/access.ts';
import { answer, onlyAllow } from '../http/answer.ts';
import { preconditionOf } from '../http/input.ts';
import { readSection, saveSection } from '../library/sections.ts';
import type { Services } from './services.ts';

const QUEUE_BODY = z.looseObject({ queue: QUEUE });

/** The queue and the preferences have no `updatedAt` of their own. Their ETag is when we received them. */
export function sectionRoutes({ store, changes, bodies }: Services): Router {
  const router = Router();
  router
    .route('/queue')
    .get(needs('portcast.read'), async (_request, response) => {
      const { value: queue, stamp } = await readSection(store, callerOf(response).listenerId, 'queue');
      answer(response, { queue }, formatInstant(stamp));
    })
    .put(needs('portcast.write'), async (request, response) => {
      const precondition = preconditionOf(request);
      const queue = withoutCredentials((await bodies.read(response, QUEUE_BODY)).queue);
      const stamp = await changes.make(callerOf(response).listenerId, (change) =>
        saveSection(change, 'queue', queue, precondition),
      );
      answer(response, { queue }, formatInstant(stamp));
    })
    .all(onlyAllow('GET, PUT'));
  router
    .route('/preferences')
    .get(needs('portcast.read'), async (_request, response) => {
      const { value, stamp } = await readSection(store, callerOf(response).listenerId, 'preferences');
      answer(response, value, formatInstant(stamp));
    })
    .put(needs('portcast.write'), async (request, response) => {
      const precondition = preconditionOf(request);
      const preferences = withoutCredentials(await bodies.read(response, PREFERENCES));
      const stamp = await changes.make(callerOf(response).listenerId, (change) =>
        saveSection(change, 'preferences', preferences, precondition),
      );
      answer(response, preferences, formatInstant(stamp));
    })
    .all(onlyAllow('GET, PUT'));
  return router;
}
