import { gatherPurchases } from '@open-membership/accounts';
import { isPerSeat, type Offer, PATHS, type PspId } from '@open-membership/core';
import { isSubscription, membershipsOf, startCheckout, summaryOf } from '@open-membership/payments';
import type { Membership } from '@open-membership/store';
import { type Request, Router } from 'express';
import { accountPath } from '../account/done.ts';
import { bundledTiersOfBrowser } from '../bundles/cookie.ts';
import { parseCheckoutRequest } from '../checkout/request.ts';
import { HttpError } from '../http/errors.ts';
import { orAskAgain, readForm, typed } from '../pages/forms.ts';
import { sendPage } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { type Browser, signedIn } from '../sign-in/browser.ts';
import { detailsPage, type Order } from './details-page.ts';
import { subscribePage } from './page.ts';
import { SUBSCRIBE_DETAILS } from './tier-card.ts';
import { priceIn } from './words.ts';

export function subscribeRoutes(services: Services): Router {
  const router = Router();
  router.get(['/', PATHS.subscribe], async (request, response) => {
    const browser = await shopperOf(services, request);
    const bundled = await bundledTiersOfBrowser(services, request);
    sendPage(
      services,
      response,
      await subscribePage(services, browser, typed(request.query, 'currency'), bundled),
    );
  });
  router.get(SUBSCRIBE_DETAILS, async (request, response) => {
    const { query } = request;
    const order = {
      offer: offerIn(services, query),
      fields: query,
      browser: await signedIn(services, request),
    };
    sendPage(services, response, detailsPage(services, order));
  });
  router.post(PATHS.subscribe, ...readForm(services), async (request, response) => {
    const { body } = request;
    const browser = await shopperOf(services, request);
    const order = { offer: offerIn(services, body), fields: body, browser };
    if (needsDetails(services, order)) return sendPage(services, response, detailsPage(services, order));
    await orAskAgain(
      services,
      response,
      (reason) => detailsPage(services, order, reason),
      async () => {
        const checkout = {
          ...parseCheckoutRequest(body),
          bundled: await bundledTiersOfBrowser(services, request),
          currency: priceIn(order.offer, typed(body, 'currency')).currency,
        };
        // A second subscription would charge them twice for what a change of plan gives.
        if (
          browser &&
          !checkout.gift &&
          isSubscription(order.offer) &&
          (await runningSubscription(services, browser, order.offer))
        )
          return response.redirect(303, accountPath(services, 'subscribed-already'));
        response.redirect(303, (await startCheckout(services.billing, { ...checkout, buyer: browser })).url);
      },
    );
  });
  return router;
}

/** With all that was bought under their address, so that nothing is sold to them twice. */
async function shopperOf(services: Services, request: Request): Promise<Browser | undefined> {
  const browser = await signedIn(services, request);
  if (browser) await gatherPurchases(services.accounts, browser.member);
  return browser;
}

function offerIn({ catalog }: Services, fields: unknown): Offer {
  const offer = catalog.offers.find(({ id }) => id === typed(fields, 'offer_id'));
  if (!offer) throw new HttpError('unknown_offer', 'This plan is not on sale. Please choose another.');
  return offer;
}

/** The provider does not sell this plan, or will not ask for the address or the number of seats that we need. */
function needsDetails({ billing }: Services, { offer, fields, browser }: Order): boolean {
  if (isPerSeat(offer) && typed(fields, 'seats') === undefined) return true;
  const psp = typed(fields, 'psp') ?? offer.checkouts[0]?.psp;
  if (!offer.checkouts.some((checkout) => checkout.psp === psp)) return true;
  return (
    !billing.providers.get(psp as PspId)?.mailsBuyers &&
    !browser &&
    typed(fields, 'customer_email') === undefined
  );
}

/** One that the member can change, resume or repair in place of buying again. */
async function runningSubscription(
  services: Services,
  browser: Browser,
  offer: Offer,
): Promise<Membership | undefined> {
  return (await membershipsOf(services.store, browser)).find((membership) => {
    const { state, group, canCancel, canResume } = summaryOf(services.billing, membership, Date.now());
    return group === offer.group && (canCancel || (canResume && state === 'active'));
  });
}
