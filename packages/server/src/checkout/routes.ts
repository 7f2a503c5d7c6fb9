import { privateFeedsOf } from '@open-membership/accounts';
import { formatInstant, givesMembersBearerTokens, PATHS, tiersThroughBundles } from '@open-membership/core';
import { type CheckoutStatus, collectCheckout, startCheckout } from '@open-membership/payments';
import { Router } from 'express';
import { z } from 'zod';
import { accountIfAny, identify } from '../access/requester.ts';
import { HttpError } from '../http/errors.ts';
import { onlyAllow } from '../http/headers.ts';
import { parseInput, readBody } from '../http/input.ts';
import type { Services } from '../services.ts';
import { connectBuyer, issueTokens, whatIsHeld } from '../tokens/issue.ts';
import { parseCheckoutRequest } from './request.ts';

/** Checkout for readers: start one, then poll for what came of it. */
export function checkoutRoutes(services: Services): Router {
  const router = Router();
  router
    .route(PATHS.checkout)
    .post(...readBody, async (request, response) => {
      const order = parseCheckoutRequest(request.body);
      const requester = await identify(services, request, undefined, Date.now());
      const { url, sessionId, expiresAt, psp } = await startCheckout(services.billing, {
        ...order,
        buyer: accountIfAny(requester),
        bundled: tiersThroughBundles(requester?.entitlement),
      });
      response.json({
        checkout_url: url,
        redirect_to: url,
        session_id: sessionId,
        expires_at: formatInstant(expiresAt),
        psp,
      });
    })
    .all(onlyAllow('POST'));
  router
    .route(PATHS.entitlements)
    .get(async (request, response) => {
      response.json(await describeCheckout(services, await findCheckout(services, request.query)));
    })
    .all(onlyAllow('GET'));
  return router;
}

export async function findCheckout({ billing }: Services, query: unknown): Promise<CheckoutStatus> {
  const { session_id } = parseInput(z.object({ session_id: z.string() }), query);
  const outcome = await collectCheckout(billing, session_id);
  if (!outcome) throw new HttpError('unknown_session', 'There is no such checkout. Start a new one.');
  if (outcome.status === 'expired') {
    throw new HttpError('session_expired', 'This checkout expired unpaid. Start a new one.');
  }
  return outcome;
}

export async function describeCheckout(services: Services, outcome: CheckoutStatus): Promise<object> {
  const correlation = { correlation_id: outcome.checkout.correlationId ?? undefined };
  if (outcome.status === 'gift') {
    const active = outcome.gift !== 'void';
    return { status: active ? 'active' : 'ended', active, gift: outcome.gift, ...correlation };
  }
  const status = { status: outcome.status, active: outcome.status === 'active', ...correlation };
  if (outcome.status !== 'active') return status;
  const { member, entitlement } = outcome;
  const { tier, features, seat } = whatIsHeld(entitlement, services.catalog.tiers);
  const held = { ...status, tier_id: tier, features, group_id: seat?.group };
  if (!member) return held;
  const feedUrls = (await privateFeedsOf(services.accounts, member)).map(({ url }) => url);
  // Where only DPoP is on, the token endpoint takes the session id, with a proof.
  const issuesTokens = givesMembersBearerTokens(services.catalog);
  const tokens = issuesTokens
    ? await issueTokens(
        services,
        await connectBuyer(services, member, outcome.checkout),
        entitlement,
        undefined,
        Date.now(),
      )
    : {};
  return { ...held, feed_url: feedUrls[0], feed_urls: feedUrls, ...tokens };
}
