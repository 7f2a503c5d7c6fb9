import { linkToBilling, privateFeedsOf } from '@open-membership/accounts';
import { PATHS, type PspId } from '@open-membership/core';
import {
  openPortal,
  type PaymentProvider,
  receiveGrantCall,
  receiveWebhook,
  summaryOf,
} from '@open-membership/payments';
import { isAccount, type Membership } from '@open-membership/store';
import { type Request, type RequestHandler, Router } from 'express';
import { accountOf, identify } from '../access/requester.ts';
import { HttpError } from '../http/errors.ts';
import { onlyAllow } from '../http/headers.ts';
import { readRawBody } from '../http/input.ts';
import { perMinute } from '../http/rate-limit.ts';
import { wantsPage } from '../pages/errors.ts';
import type { Services } from '../services.ts';

/** Each costs a row and a call to the provider, and anyone can send one. */
const UNSIGNED_WEBHOOKS_PER_MINUTE = 300;

export function billingRoutes(services: Services): Router {
  const { billing } = services;
  const router = Router();
  const providerAsked = ({ params }: Request): PaymentProvider | undefined =>
    billing.providers.get((params.psp ?? 'stripe') as PspId);
  const limit = perMinute(services, 'unsigned-webhooks', UNSIGNED_WEBHOOKS_PER_MINUTE);
  const limitUnsigned: RequestHandler = (request, response, next) =>
    providerAsked(request)?.isUnsigned?.(request.headers) ? limit(request, response, next) : next();
  router
    .route(`${PATHS.webhook}{/:psp}`)
    .post(limitUnsigned, readRawBody, async (request, response) => {
      const provider = providerAsked(request);
      if (!provider) throw new HttpError('not_found', 'No such payment provider is configured here.');
      await receiveWebhook(billing, provider, request.headers, request.body ?? Buffer.alloc(0));
      response.json({ received: true });
    })
    .all(onlyAllow('POST'));
  router
    .route(PATHS.grants)
    .post(readRawBody, async (request, response) => {
      const secret = services.settings.grantSecret;
      if (secret === undefined) throw new HttpError('not_found', 'The config has no payments.custom.');
      const membership = await receiveGrantCall(
        billing,
        secret,
        request.headers,
        request.body ?? Buffer.alloc(0),
      );
      response.json(membership ? await describeToShop(services, membership) : { state: 'none' });
    })
    .all(onlyAllow('POST'));
  router
    .route(PATHS.portal)
    .get(async (request, response) => {
      const requester = await identify(services, request, undefined, Date.now());
      if (!requester && wantsPage(request))
        return response.redirect(303, services.catalog.provider + PATHS.account);
      const buyer = accountOf(requester);
      // An app that a member signed in to sends them to their own account page.
      const ourPage = (): Promise<string> | string =>
        buyer.signedInAt === undefined
          ? linkToBilling(services.accounts, buyer.memberId)
          : services.catalog.provider + PATHS.account;
      response.redirect(303, (await openPortal(billing, buyer)) ?? (await ourPage()));
    })
    .all(onlyAllow('GET'));
  return router;
}

/** A shop may hand on the feed URL of a member whom it brought, but not one that opens anything else. */
async function describeToShop(services: Services, membership: Membership): Promise<object> {
  const { members, memberships } = services.store;
  const { state, tier } = summaryOf(services.billing, membership, Date.now());
  const member = membership.buyerId === null ? undefined : await members.get(membership.buyerId);
  const isOnlyTheShops =
    member?.tokenGeneration === 1 &&
    !isAccount(member) &&
    (await memberships.boughtBy(member.id)).length === 1;
  const feeds = isOnlyTheShops && state === 'active' ? await privateFeedsOf(services.accounts, member) : [];
  return { state, tier_id: tier, feed_url: feeds[0]?.url };
}
