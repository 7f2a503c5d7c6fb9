import { hostMemberChanged, isHosted, signInByHost } from '@open-membership/accounts';
import { PATHS } from '@open-membership/core';
import { requestJob } from '@open-membership/store';
import { Router } from 'express';
import { HttpError } from '../http/errors.ts';
import { onlyAllow } from '../http/headers.ts';
import { readBody, readRawBody } from '../http/input.ts';
import { typed } from '../pages/forms.ts';
import { pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { replaceSession } from '../sign-in/browser.ts';

export function hostRoutes(services: Services): Router {
  const { accounts } = services;
  const router = Router();
  if (!isHosted(accounts)) return router;
  const { host } = accounts;
  router
    .route(PATHS.hostWebhook)
    .post(readRawBody, async ({ headers, query, body = Buffer.alloc(0) }, response) => {
      const event = host.readWebhook({ headers, query, body });
      if (event.kind === 'forged')
        throw new HttpError('invalid_webhook', 'Its signature is missing, wrong or over five minutes old.');
      if (event.kind === 'obsolete')
        throw new HttpError('obsolete_webhook', 'It was registered under a former key. Delete it.');
      if (event.kind === 'member') await requestJob(services.store, hostMemberChanged, { hostId: event.id });
      else services.onHostChange?.();
      response.json({ received: true });
    })
    .all(onlyAllow('POST'));

  // The account page sends whoever is not signed in to the form that mails a link.
  const account = pathTo(services, PATHS.account);
  router
    .route(PATHS.hostSignIn)
    .get((_request, response) => response.redirect(303, account))
    .post(...readBody, async (request, response) => {
      // Another site could otherwise sign its visitors in as one of its own members.
      const isFromHost = request.headers.origin === new URL(host.url).origin;
      const token = typed(request.body, 'token');
      if (!isFromHost || token === undefined) return response.redirect(303, account);
      const session = await signInByHost(accounts, token);
      if (session) await replaceSession(services, request, response, session);
      response.redirect(303, account);
    });
  return router;
}
