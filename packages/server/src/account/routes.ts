import {
  dataOf,
  deleteAccount,
  gatherPurchases,
  replaceFeedUrl,
  requestAddressChange,
} from '@open-membership/accounts';
import { html, PATHS } from '@open-membership/core';
import { ignoreOutage } from '@open-membership/store';
import { type RequestHandler, Router } from 'express';
import { z } from 'zod';
import { email, parseInput } from '../http/input.ts';
import { orAskAgain, readForm, typed } from '../pages/forms.ts';
import { message, sendPage } from '../pages/layout.ts';
import { dataOfListening } from '../portcast/listening.ts';
import type { Services } from '../services.ts';
import { type Browser, browserOf, replaceSession, signedIn } from '../sign-in/browser.ts';
import { checkMailPage } from '../sign-in/pages.ts';
import { accountPath } from './done.ts';
import { type AccountHandler, guarded } from './guard.ts';
import { accountPage } from './page.ts';
import { ACCOUNT_PATHS } from './paths.ts';
import { addressStep, deleteStep, REPLACE_FEED_STEP } from './settings-steps.ts';
import { type Step, stepPage } from './step.ts';

export function accountRoutes(services: Services): Router {
  const { accounts, store } = services;
  const forOwner = (handle: AccountHandler): RequestHandler => guarded(services, signedIn, handle);
  const show = (stepFor: (browser: Browser) => Step | Promise<Step>): RequestHandler =>
    forOwner(async (browser, _request, response) =>
      sendPage(services, response, stepPage(services, browser, await stepFor(browser))),
    );
  const askToDelete = async ({ memberId }: Browser, problem?: string): Promise<Step> =>
    deleteStep(await store.memberships.ofMember(memberId), problem);

  const router = Router();
  router.get(
    PATHS.account,
    guarded(services, browserOf, async (browser, request, response) => {
      // On a full disk the page shows what has been gathered so far.
      if (browser.signedInAt !== undefined)
        await gatherPurchases(accounts, browser.member).catch(ignoreOutage);
      sendPage(services, response, await accountPage(services, request, browser));
    }),
  );
  router
    .route(ACCOUNT_PATHS.replaceFeed)
    .get(show(() => REPLACE_FEED_STEP))
    .post(
      ...readForm(services),
      forOwner(async ({ memberId }, _request, response) => {
        await store.transaction((records) => replaceFeedUrl(records, memberId));
        response.redirect(303, accountPath(services, 'feed-replaced'));
      }),
    );
  router
    .route(ACCOUNT_PATHS.address)
    .get(show(() => addressStep()))
    .post(
      ...readForm(services),
      forOwner((browser, { body }, response) =>
        orAskAgain(
          services,
          response,
          (reason) => stepPage(services, browser, addressStep(typed(body, 'email'), reason)),
          async () => {
            const input = parseInput(z.object({ email }), body);
            await requestAddressChange(accounts, browser.member, input.email);
            sendPage(services, response, checkMailPage(input.email, true));
          },
        ),
      ),
    );
  router.get(
    ACCOUNT_PATHS.data,
    forOwner(async ({ member }, _request, response) => {
      const data = await dataOf(accounts, member, await dataOfListening(services, member.id));
      response.attachment('my-data.json').send(data);
    }),
  );
  router
    .route(ACCOUNT_PATHS.delete)
    .get(show(askToDelete))
    .post(
      ...readForm(services),
      forOwner(async (browser, request, response) => {
        if (typed(request.body, 'confirm') === undefined) {
          const step = await askToDelete(browser, 'Tick the box to confirm.');
          return sendPage(services, response.status(400), stepPage(services, browser, step));
        }
        await deleteAccount(accounts, browser.member);
        await replaceSession(services, request, response);
        sendPage(
          services,
          response,
          message(
            'Your account is deleted',
            html`Your membership has ended, and your data is gone. Thank you for having been here.`,
          ),
        );
      }),
    );
  return router;
}
