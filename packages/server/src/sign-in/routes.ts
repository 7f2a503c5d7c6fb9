import { type Errand, errandOf, followLink, requestJoin, requestSignIn } from '@open-membership/accounts';
import { PATHS } from '@open-membership/core';
import { Router } from 'express';
import { z } from 'zod';
import { accountPath, type Done } from '../account/done.ts';
import { email, parseInput, text } from '../http/input.ts';
import { orAskAgain, readForm, typed } from '../pages/forms.ts';
import { pathTo, sendPage } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { browserOf, replaceSession } from './browser.ts';
import { clearCookie, noteOpenedLink, requireOpenedLink } from './cookies.ts';
import { checkMailPage, joinPage, linkPage, signInPage } from './pages.ts';

const DONE_BY: Partial<Record<Errand['kind'], Done>> = {
  join: 'joined',
  'change-address': 'address-changed',
};

export function signInRoutes(services: Services): Router {
  const { accounts } = services;
  const router = Router();
  router.get(PATHS.signIn, ({ query }, response) =>
    sendPage(services, response, signInPage(services, nextIn(query))),
  );
  router.post(PATHS.signIn, ...readForm(services), ({ body }, response) =>
    orAskAgain(
      services,
      response,
      (reason) => signInPage(services, nextIn(body), typed(body, 'email'), reason),
      async () => {
        const input = parseInput(z.object({ email }), body);
        await requestSignIn(accounts, input.email, nextIn(body));
        sendPage(services, response, checkMailPage(input.email, false));
      },
    ),
  );
  router.post(PATHS.join, ...readForm(services), ({ body }, response) =>
    orAskAgain(
      services,
      response,
      (reason) => joinPage(services, typed(body, 'tier') ?? '', typed(body, 'email'), reason),
      async () => {
        const input = parseInput(z.object({ email, tier: text }), body);
        await requestJoin(accounts, input.email, input.tier);
        sendPage(services, response, checkMailPage(input.email, true));
      },
    ),
  );

  // Mail scanners open links, so opening one only shows a button.
  router.get(PATHS.link, async (request, response) => {
    const token = typed(request.query, 'token') ?? '';
    const errand = await errandOf(accounts, token);
    noteOpenedLink(services, response);
    sendPage(services, response, linkPage(services, token, errand, await browserOf(services, request)));
  });
  router.post(PATHS.link, ...readForm(services), async (request, response) => {
    const token = typed(request.body, 'token') ?? '';
    await errandOf(accounts, token);
    requireOpenedLink(services, request);
    const { errand, session } = await followLink(accounts, token, await browserOf(services, request));
    clearCookie(services, response, 'link');
    await replaceSession(services, request, response, session);
    const next = errand.kind === 'sign-in' ? errand.next : undefined;
    response.redirect(
      303,
      next === undefined ? accountPath(services, DONE_BY[errand.kind]) : pathTo(services, next),
    );
  });

  router.post(PATHS.signOut, ...readForm(services), async (request, response) => {
    if (await browserOf(services, request)) await replaceSession(services, request, response);
    response.redirect(303, pathTo(services, PATHS.subscribe));
  });
  return router;
}

/** It travels in the mailed link, which may be opened in another browser. It can lead nowhere but to the consent page. */
function nextIn(fields: unknown): string | undefined {
  const next = typed(fields, 'next');
  return next?.startsWith(`${PATHS.authorize}?`) ? next : undefined;
}
