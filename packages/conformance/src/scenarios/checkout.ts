import { randomUUID } from 'node:crypto';
import { Failed, Skipped } from '../check.ts';
import type { Context } from '../context.ts';
import type { Offer } from '../feed/model.ts';
import type { Reply } from '../http/client.ts';
import { type JsonObject, textAt } from '../json.ts';
import { webUrl } from '../urls.ts';
import { sendPlainly } from './keys.ts';
import { endpointOf, type Publisher } from './publisher.ts';
import { requireSandbox } from './sandbox.ts';
import { answerIn, tokenIn } from './tokens.ts';

/** One offer through one provider. */
export interface Product {
  publisher: Publisher;
  offer: Offer;
  psp: string;
}

export interface Checkout extends Product {
  url: URL;
  sessionId: string;
  /** The buyer's address. */
  email: string;
}

/** What polling a checkout says. */
export interface Entitlement {
  isActive: boolean;
  isPending: boolean;
  hasCredentials: boolean;
  json: JsonObject;
}

/** In a domain that RFC 2606 keeps from ever getting mail. */
export function newAddress(): string {
  return `check-${randomUUID().slice(0, 13)}@example.com`;
}

/** A valid request, but for `changes`. */
export function postOrder(
  context: Context,
  { publisher, offer, psp }: Product,
  changes: JsonObject,
): Promise<Reply> {
  const url = endpointOf(publisher, 'checkout endpoint', publisher.discovery.endpoints.checkout);
  const price_id = offer.checkouts.find((checkout) => checkout.psp === psp)?.priceId;
  const order = {
    offer_id: offer.id,
    psp,
    price_id,
    return_url: publisher.provider,
    customer_email: newAddress(),
  };
  return sendPlainly(context, url, { json: { ...order, ...changes } });
}

/** A checkout on a sandbox. `product.url` is that of an earlier one, whose origin is known to be a sandbox. */
export async function startCheckout(
  context: Context,
  product: Product & { url?: URL },
  wishes: JsonObject = {},
): Promise<Checkout> {
  const email = newAddress();
  const reply = await postOrder(context, product, { customer_email: email, ...wishes });
  const location = reply.headers.get('location') ?? undefined;
  if (reply.status >= 400)
    throw new Failed(`A valid checkout of "${product.offer.id}" gets ${answerIn(reply)}.`);
  const url = webUrl(textAt(reply.json, 'checkout_url') ?? textAt(reply.json, 'redirect_to') ?? location);
  if (!url) throw new Failed('The answer to a valid checkout has no web URL as its checkout_url.');
  if (url.origin !== product.url?.origin) await requireSandbox(context, url);
  const sessionId = textAt(reply.json, 'session_id');
  if (!sessionId) throw new Failed('The answer to a valid checkout has no session_id.');
  return { ...product, url, sessionId, email };
}

export async function entitlementOf(
  context: Context,
  { publisher, sessionId }: Checkout,
): Promise<Entitlement> {
  const url = new URL(
    endpointOf(publisher, 'entitlements endpoint', publisher.discovery.endpoints.entitlements),
  );
  url.searchParams.set('session_id', sessionId);
  const reply = await sendPlainly(context, url.href);
  if (reply.status >= 500) throw new Failed(`Polling the checkout gets ${answerIn(reply)}.`);
  if (reply.status === 410) throw new Skipped('The checkout expired while it was being watched.');
  const json = reply.ok ? reply.json : {};
  return {
    isActive: json.active === true || (json.active === undefined && json.status === 'active'),
    isPending: !reply.ok || json.status === 'pending',
    hasCredentials: Boolean(json.feed_url || json.refresh_token || tokenIn(json)),
    json,
  };
}
