import { randomUUID } from 'node:crypto';
import { openAtPublisher, takeCredential } from '@open-membership/accounts';
import { type Instant, MINUTE, PATHS, takesBundleFeeds } from '@open-membership/core';
import { type Request, type Response, Router } from 'express';
import { guarded } from '../account/guard.ts';
import { HttpError } from '../http/errors.ts';
import { onlyAllow } from '../http/headers.ts';
import { readBody } from '../http/input.ts';
import { perMinute } from '../http/rate-limit.ts';
import { readForm, typed } from '../pages/forms.ts';
import { pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { browserOf } from '../sign-in/browser.ts';
import { presentationIn } from '../vc/presentation.ts';
import { rememberBundleMember } from './cookie.ts';
import { OPEN_AT_PUBLISHER } from './section.ts';

const ARRIVAL = '/bundle/arrival';
const ARRIVE_WITHIN = 5 * MINUTE;
const PURPOSE = 'bundle-arrival';

/** Stands in for the feed URL, which the aggregator is not given. */
interface Ticket {
  id: string;
  memberId: string;
  expiresAt: Instant;
}

export function bundleRoutes(services: Services): Router {
  const { vc, catalog, accounts, credentials } = services;
  const router = Router();
  if (catalog.bundles.length > 0) {
    router.post(
      OPEN_AT_PUBLISHER,
      perMinute(services, 'bundle feeds', services.settings.presentationsPerMinute),
      ...readForm(services),
      guarded(services, browserOf, async (browser, { body }, response) => {
        response.redirect(
          303,
          await openAtPublisher(accounts, browser.member, browser, typed(body, 'publisher') ?? ''),
        );
      }),
    );
  }
  if (!vc || !takesBundleFeeds(catalog)) return router;
  router
    .route(PATHS.bundleFeed)
    // No limit for each address: all of an aggregator's renewals come from one, and only a JWT is taken.
    .post(...readBody, async ({ body }, response) => {
      const pass = await vc.verifier.verifyDelivery(presentationIn(body), Date.now());
      const opens = body.open === true;
      const memberId = await takeCredential(accounts, pass, opens);
      const ticket: Ticket = { id: randomUUID(), memberId, expiresAt: Date.now() + ARRIVE_WITHIN };
      const continue_url = `${catalog.provider}${ARRIVAL}?ticket=${credentials.sealer.seal(PURPOSE, ticket)}`;
      response.json(opens ? { continue_url } : {});
    })
    .all(onlyAllow('POST'));
  router.get(ARRIVAL, (request, response) => arrive(services, request, response));
  return router;
}

async function arrive(services: Services, request: Request, response: Response): Promise<void> {
  const { credentials, store } = services;
  const now = Date.now();
  const ticket = credentials.sealer.open<Ticket>(PURPOSE, typed(request.query, 'ticket') ?? '');
  const isGood =
    ticket &&
    ticket.expiresAt > now &&
    (await store.nonces.spend(`${PURPOSE} ${ticket.id}`, ticket.expiresAt, now));
  const member = isGood && (await store.members.get(ticket.memberId));
  if (!member)
    throw new HttpError(
      'session_expired',
      "This link works once. Press the button on your bundle's account page again.",
    );
  rememberBundleMember(services, response, member.id);
  response.redirect(303, pathTo(services, `${PATHS.apps}${await credentials.feedTokens.tokenOf(member)}/`));
}
