import { type Request, Router } from 'express';
import { controlBody, Refusal, readControlRequest } from '../controls.ts';
import { sendPage } from '../page.ts';
import type { Delivery, WebhookSender } from '../webhooks.ts';
import { type Account, type Portal, saleOf } from './account.ts';
import { controlNamed } from './controls/index.ts';
import { salesOfCustomer } from './customers.ts';
import { announce } from './events.ts';
import { addExistingSale } from './existing.ts';
import { ledgerOf } from './ledger.ts';
import { checkoutPage } from './pages/checkout.ts';
import { newCardPage, portalPage } from './pages/portal.ts';
import { checkoutPath, type Sale, successUrlOf } from './sale.ts';

/** The pages that a buyer sees, and the controls behind their buttons. */
export function hostedRoutes(account: Account, webhooks: WebhookSender): Router {
  const routes = Router().use('/stripe', controlBody);

  function play(request: Request, sale: Sale, name: string, input?: unknown): Promise<Delivery[]> {
    const control = controlNamed(name);
    const asked = readControlRequest(request);
    const happenings = control(sale, input ?? asked.input, account);
    return webhooks.send(announce(account, request.app.locals.url, { sale, happenings }), asked.mishap);
  }

  routes.post('/stripe/existing', (request, response) => {
    const origin: string = request.app.locals.url;
    const sale = addExistingSale(account, readControlRequest(request).input, origin);
    account.save();
    response.json({ checkout_url: origin + checkoutPath(sale) });
  });

  routes.get('/stripe/checkout/:id', (request, response) => {
    const sale = checkoutAt(account, request.params.id);
    sendPage(response, (sale.subscription ?? sale).price.name, checkoutPage(sale, account));
  });

  routes.get('/stripe/checkout/:id/ledger', (request, response) => {
    response.json(ledgerOf(checkoutAt(account, request.params.id)));
  });

  routes.post('/stripe/checkout/:id/:control', async (request, response) => {
    const { id, control } = request.params;
    const sale = checkoutAt(account, id);
    const deliveries = await play(request, sale, control);
    if (readControlRequest(request).fromPage) {
      response.redirect(303, control === 'pay' ? successUrlOf(sale) : checkoutPath(sale));
    } else {
      response.json({ webhooks: deliveries, ...(control === 'pay' && { redirect_to: successUrlOf(sale) }) });
    }
  });

  routes.get('/stripe/portal/:id', (request, response) => {
    const { sale, path, returnUrl, afterNewCard } = portalAt(account, request.params.id);
    if (afterNewCard) sendPage(response, 'Your payment method', newCardPage(path, returnUrl));
    else sendPage(response, 'Your billing', portalPage(sale, path, returnUrl));
  });

  for (const action of ['cancel', 'resume'] as const) {
    routes.post(`/stripe/portal/:id/${action}`, async (request, response) => {
      const { sale, path } = portalAt(account, request.params.id);
      // As Stripe's portal may, this sets `cancel_at` alone and leaves `cancel_at_period_end` false.
      await play(request, sale, 'update', {
        cancel_at: action === 'cancel' ? sale.subscription?.periodEndAt : undefined,
        pause_collection: sale.subscription?.collectionPaused,
      });
      response.redirect(303, path);
    });
  }

  routes.post('/stripe/portal/:id/pay', async (request, response) => {
    const { sale, path, afterNewCard } = portalAt(account, request.params.id);
    const deliveries = await play(request, sale, 'new-card');
    if (readControlRequest(request).fromPage) response.redirect(303, afterNewCard ?? path);
    else response.json({ webhooks: deliveries, redirect_to: afterNewCard });
  });
  return routes;
}

function checkoutAt(account: Account, id: string): Sale {
  const sale = saleOf(account, id);
  if (sale?.sessionId !== id) throw new Refusal(404, 'There is no such checkout.');
  return sale;
}

function portalAt(account: Account, id: string): Portal & { sale: Sale; path: string } {
  const portal = Object.hasOwn(account.portals, id) ? account.portals[id] : undefined;
  const sale = portal && salesOfCustomer(account, portal.customer).at(-1);
  if (!portal || !sale) throw new Refusal(404, 'There is no such billing page.');
  return { ...portal, sale, path: `/stripe/portal/${id}` };
}
