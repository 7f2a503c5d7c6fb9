import { invite, removeSeat, replaceDirectoryToken } from '@open-membership/accounts';
import { html } from '@open-membership/core';
import { groupPeriodOf } from '@open-membership/payments';
import type { Membership } from '@open-membership/store';
import { type Request, type RequestHandler, type Response, Router } from 'express';
import { z } from 'zod';
import { accountPath } from '../account/done.ts';
import { guarded } from '../account/guard.ts';
import { type Step, stepPage } from '../account/step.ts';
import { HttpError } from '../http/errors.ts';
import { email, parseInput, text } from '../http/input.ts';
import { perMinute } from '../http/rate-limit.ts';
import { orAskAgain, readForm, typed } from '../pages/forms.ts';
import { pathTo, sendPage } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { type Browser, signedIn } from '../sign-in/browser.ts';
import { type GroupVisit, groupPage } from './page.ts';
import { groupPath, leavePath } from './paths.ts';

const REPORTS = new Map([
  ['invited', 'They have a seat, and a mail is on its way to them.'],
  ['removed', 'Their access has ended, and the seat is free.'],
]);

type BuyerHandler = (visit: GroupVisit, request: Request, response: Response) => Promise<void>;

/** Only for a buyer who has proved their address, since invitations go out in its name. */
export function groupRoutes(services: Services): Router {
  const { accounts } = services;
  const forBuyer = (handle: BuyerHandler): RequestHandler =>
    guarded(services, signedIn, async (browser, request, response) => {
      const purchase = await named(services, browser, request);
      const period = purchase && groupPeriodOf(purchase.facts);
      if (!period) throw new HttpError('not_found', 'You have no such group.');
      await handle({ services, browser, purchase, period }, request, response);
    });
  const report = ({ purchase }: GroupVisit, done: string): string =>
    pathTo(services, groupPath(purchase.id), { done });

  const router = Router();
  router.get(
    groupPath(':id'),
    forBuyer(async (visit, { query }, response) => {
      const page = Math.max(1, Number.parseInt(typed(query, 'page') ?? '', 10) || 1);
      sendPage(
        services,
        response,
        await groupPage(visit, { page, report: REPORTS.get(typed(query, 'done') ?? '') }),
      );
    }),
  );
  router.post(
    groupPath(':id', 'invite'),
    perMinute(services, 'invitations', services.settings.checkoutsPerMinute),
    ...readForm(services),
    forBuyer((visit, { body }, response) =>
      orAskAgain(
        services,
        response,
        (problem) => groupPage(visit, { problem, email: typed(body, 'email') }),
        async () => {
          await invite(accounts, visit.purchase.id, parseInput(z.object({ email }), body).email);
          response.redirect(303, report(visit, 'invited'));
        },
      ),
    ),
  );
  router.post(
    groupPath(':id', 'remove'),
    ...readForm(services),
    forBuyer(async (visit, { body }, response) => {
      await removeSeat(accounts, visit.purchase.id, parseInput(z.object({ seat: text }), body).seat);
      response.redirect(303, report(visit, 'removed'));
    }),
  );
  router.post(
    groupPath(':id', 'token'),
    ...readForm(services),
    forBuyer(async (visit, _request, response) => {
      const token = await replaceDirectoryToken(accounts, visit.purchase);
      sendPage(services, response, await groupPage(visit, { token }));
    }),
  );
  const leave = leaving(services);
  router
    .route(leavePath(':id'))
    .get(leave)
    .post(...readForm(services), leave);
  return router;
}

function leaving(services: Services): RequestHandler {
  return guarded(services, signedIn, async (browser, request, response) => {
    const seat = await named(services, browser, request);
    if (seat?.seatOf === undefined) throw new HttpError('not_found', 'You have no such seat.');
    if (request.method !== 'POST')
      return sendPage(services, response, stepPage(services, browser, leaveStep(seat)));
    await removeSeat(services.accounts, seat.seatOf, seat.id);
    response.redirect(303, accountPath(services, 'left-group'));
  });
}

function leaveStep({ id }: Membership): Step {
  return {
    title: 'Leave the group?',
    path: leavePath(id),
    content: html`<p>Your seat ends at once, and whoever gave it to you can give it to someone else.</p>`,
    button: 'Leave the group',
    isDestructive: true,
  };
}

async function named(
  { store }: Services,
  { memberId }: Browser,
  { params }: Request,
): Promise<Membership | undefined> {
  return (await store.memberships.ofMember(memberId)).find(({ id }) => id === params.id);
}
