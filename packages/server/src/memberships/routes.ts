import { PATHS } from '@open-membership/core';
import {
  cancelMembership,
  changePlan,
  membershipsOf,
  quotePlanChange,
  resumeMembership,
} from '@open-membership/payments';
import type { Membership } from '@open-membership/store';
import { type Request, Router } from 'express';
import { z } from 'zod';
import { accountOf, identify } from '../access/requester.ts';
import { HttpError } from '../http/errors.ts';
import { onlyAllow } from '../http/headers.ts';
import { parseInput, readBody, text, wholeNumber } from '../http/input.ts';
import type { Services } from '../services.ts';
import { membershipJson, quoteJson } from './json.ts';

/** A member's billing, for a reader that holds a token with the account scope. */
export function membershipRoutes(services: Services): Router {
  const { billing, store } = services;
  const memberships = async (request: Request): Promise<Membership[]> =>
    membershipsOf(store, accountOf(await identify(services, request, undefined, Date.now())));
  const named = async (request: Request): Promise<Membership> => {
    const membership = (await memberships(request)).find(({ id }) => id === request.params.id);
    if (!membership)
      throw new HttpError('not_found', `You have no such membership. List yours at ${PATHS.memberships}.`);
    return membership;
  };
  const operations: Record<string, (membership: Membership, body: unknown) => Promise<void>> = {
    cancel: (membership) => cancelMembership(billing, membership),
    resume: (membership) => resumeMembership(billing, membership),
    change: (membership, body) =>
      changePlan(billing, membership, parseInput(z.object({ quote: z.string() }), body).quote),
  };

  const router = Router();
  router
    .route(PATHS.memberships)
    .get(async (request, response) => {
      response.json({
        memberships: (await memberships(request)).map((each) => membershipJson(billing, each)),
      });
    })
    .all(onlyAllow('GET'));
  router
    .route(`${PATHS.memberships}/:id/quote`)
    .post(...readBody, async (request, response) => {
      const membership = await named(request);
      const { offer_id, seats } = parseInput(
        z.object({ offer_id: text, seats: wholeNumber.optional() }),
        request.body,
      );
      response.json(quoteJson(await quotePlanChange(billing, membership, offer_id, seats)));
    })
    .all(onlyAllow('POST'));
  for (const [name, operate] of Object.entries(operations)) {
    router
      .route(`${PATHS.memberships}/:id/${name}`)
      .post(...readBody, async (request, response) => {
        await operate(await named(request), request.body);
        response.json(membershipJson(billing, await named(request)));
      })
      .all(onlyAllow('POST'));
  }
  return router;
}
