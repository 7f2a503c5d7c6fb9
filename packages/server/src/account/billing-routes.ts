import { PATHS } from '@open-membership/core';
import {
  cancelMembership,
  changePaymentMethod,
  changePlan,
  membershipsOf,
  plansOpenTo,
  quotePlanChange,
  resumeMembership,
} from '@open-membership/payments';
import type { Membership } from '@open-membership/store';
import { type RequestHandler, Router } from 'express';
import { z } from 'zod';
import { HttpError } from '../http/errors.ts';
import { parseInput, text, wholeNumber } from '../http/input.ts';
import { readForm } from '../pages/forms.ts';
import { sendPage } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { browserOf } from '../sign-in/browser.ts';
import { cancelStep, choosePlanStep, quoteStep } from './billing-steps.ts';
import { accountPath, type Done } from './done.ts';
import { guarded } from './guard.ts';
import { type BillingStep, billingPath } from './paths.ts';
import { type Step, stepPage } from './step.ts';

/** Answers with the next step to show, or with where to go. */
type Operation = (membership: Membership, body: unknown) => Promise<Step | string> | Step;

export function accountBillingRoutes(services: Services): Router {
  const { billing, store, catalog } = services;
  const on = (operate: Operation): RequestHandler =>
    guarded(services, browserOf, async (browser, request, response) => {
      const membership = (await membershipsOf(store, browser)).find(({ id }) => id === request.params.id);
      if (!membership) throw new HttpError('not_found', 'You have no such membership.');
      const outcome = await operate(membership, request.body);
      if (typeof outcome === 'string') response.redirect(303, outcome);
      else sendPage(services, response, stepPage(services, browser, outcome));
    });
  const router = Router();
  const get = (step: BillingStep, operate: Operation): Router =>
    router.get(billingPath(':id', step), on(operate));
  const post = (step: BillingStep, operate: Operation): Router =>
    router.post(billingPath(':id', step), ...readForm(services), on(operate));
  const report = (done: Done) => (): string => accountPath(services, done);

  get('plan', (membership) => {
    if (plansOpenTo(billing, membership).length > 0) return choosePlanStep(services, membership);
    throw new HttpError('not_changeable', 'There is no other plan that this membership can change to.');
  });
  post('quote', async (membership, body) => {
    const { offer_id, seats } = parseInput(z.object({ offer_id: text, seats: wholeNumber.optional() }), body);
    return quoteStep(services, membership, await quotePlanChange(billing, membership, offer_id, seats));
  });
  post('change', (membership, body) =>
    changePlan(billing, membership, parseInput(z.object({ quote: z.string() }), body).quote).then(
      report('plan-changed'),
    ),
  );
  get('cancel', (membership) => cancelStep(services, membership));
  post('cancel', (membership) => cancelMembership(billing, membership).then(report('cancelled')));
  post('resume', (membership) => resumeMembership(billing, membership).then(report('resumed')));
  post('payment-method', (membership) =>
    changePaymentMethod(
      billing,
      membership,
      `${catalog.provider}${PATHS.account}?done=${'payment-method' satisfies Done}`,
    ),
  );
  return router;
}
