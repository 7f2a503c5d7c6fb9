import { randomBytes } from 'node:crypto';
import { formatInstant } from '@open-membership/core';
import type { Answer, RequestOptions } from '@open-membership/outbound';
import { z } from 'zod';
import { accessTo } from '../access/index.ts';
import type { ReaderContext } from '../context.ts';
import type { Checkout } from '../public/commerce.ts';
import { ReaderError } from '../public/error.ts';
import { isOnOriginOf, isOutage, readJson, send, withJson } from '../publisher/index.ts';
import { ownEndpoint, requireEncryption } from '../publisher/origins.ts';
import type { PendingCheckout } from '../state/purchases.ts';
import type { FollowedFeed } from '../state/state.ts';
import type { Shop } from './shop.ts';

interface Endpoints {
  provider: string;
  checkout: string;
  status: string;
}

interface CheckoutRequest {
  offer_id: string;
  psp: string;
  currency: string;
  seats?: number;
  as_gift?: boolean;
}

const started = z.object({
  checkout_url: z.string().nullish(),
  redirect_to: z.string().nullish(),
  session_id: z.string().min(1),
});

/** Checked before any terms are shown, so that nobody pays for what the reader could not collect. */
export function checkoutEndpoints({ publisher, catalog: { provider, signup } }: Shop): Endpoints {
  const { checkout, entitlements } = publisher.discovery?.endpoints ?? {};
  if (checkout === undefined || entitlements === undefined) {
    const advice =
      signup === undefined ? '' : ` Subscribe at ${signup}, then add your private feed URL or sign in.`;
    throw new ReaderError('unsupported', `This publisher names no checkout for readers.${advice}`);
  }
  requireEncryption(new URL(checkout));
  // A session's id goes back only to the origin that made it, or to the provider's own.
  const status = ownEndpoint(
    isOnOriginOf(checkout, entitlements) ? checkout : provider,
    entitlements,
    'entitlements',
  );
  return { provider, checkout, status };
}

/** It is in the state file before anyone has the address at which to pay. */
export async function startCheckout(
  context: ReaderContext,
  feed: FollowedFeed,
  { provider, checkout, status }: Endpoints,
  request: CheckoutRequest,
  choices: Pick<PendingCheckout, 'method' | 'order_digest'>,
): Promise<Checkout> {
  const answer = await (request.as_gift
    ? send(context, checkout, withJson(request))
    : sendAsMemberIfAny(context, provider, checkout, withJson(request)));
  const { checkout_url, redirect_to, session_id } = await readJson(answer, started);
  const pending: PendingCheckout = {
    id: randomBytes(4).toString('hex'),
    feed: { name: feed.name, url: feed.url, basic: feed.basic },
    url: webPage(checkout_url ?? redirect_to, answer.url),
    status_endpoint: status,
    session_id,
    ...choices,
    is_gift: request.as_gift === true,
    plan: {
      provider,
      offer: request.offer_id,
      psp: request.psp,
      currency: request.currency,
      seats: request.seats,
      started_at: formatInstant(context.now()),
    },
  };
  await context.file.update((state) => {
    state.checkouts = [...(state.checkouts ?? []), pending];
  });
  return publicCheckout(pending);
}

/** So that a purchase or a gift joins the member. One whose tokens have died with their membership starts afresh. */
export async function sendAsMemberIfAny(
  context: ReaderContext,
  provider: string,
  url: string,
  options: RequestOptions,
): Promise<Answer> {
  const access = await accessTo(context, { url, provider });
  if (!access.hasAccount || !isOnOriginOf(provider, url)) return send(context, url, options);
  const answer = await access.accountRequest(url, options).catch((error) => {
    if (
      !(error instanceof ReaderError) ||
      isOutage(error) ||
      ['bad_answer', 'bad_state'].includes(error.code)
    )
      throw error;
  });
  if (answer && answer.status !== 401) return answer;
  await answer?.discard();
  context.warn('The publisher no longer takes your sign-in, so this starts a new membership.');
  return send(context, url, options);
}

export function publicCheckout({ id, feed, plan, url }: PendingCheckout): Checkout {
  return { id, feed: feed.name, offer: plan.offer, url };
}

/** An address that a browser is about to be handed. */
export function webPage(location: string | null | undefined, base: URL): string {
  const url = location ? URL.parse(location, base.href) : null;
  if (url && /^https?:$/.test(url.protocol)) return url.href;
  throw new ReaderError('bad_answer', `${base.host} named no http or https page to open.`);
}
