import { html, PATHS } from '@open-membership/core';
import { Router } from 'express';
import { byFeedToken, revoked } from '../access/requester.ts';
import { HttpError } from '../http/errors.ts';
import { sendPage } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { feedPanel } from './panel.ts';

/** Where the QR code and the welcome mail lead. It takes a feed token, so it shows the feed's address and nothing else. */
export function appsRoutes(services: Services): Router {
  return Router().get(`${PATHS.apps}:token`, async (request, response) => {
    const { grant, entitlement } = await byFeedToken(
      services,
      request.params.token as string,
      Date.now(),
    ).catch(explainToAPerson);
    if (entitlement.state === 'revoked') throw revoked();
    const member = await services.store.members.get(grant.memberId);
    if (!member) throw replaced();
    sendPage(services, response, {
      title: 'Add your feed',
      isWide: true,
      body: html`<h1>Add ${services.billing.publication.name} to your app</h1>${await feedPanel(services, request, member)}`,
    });
  });
}

function explainToAPerson(error: unknown): never {
  throw error instanceof HttpError && error.code === 'invalid_token' ? replaced() : error;
}

function replaced(): HttpError {
  return new HttpError(
    'invalid_token',
    'This feed address is unknown, or has been replaced. Your account has the present one.',
  );
}
