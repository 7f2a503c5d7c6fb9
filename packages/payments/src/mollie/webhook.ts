import { createHmac, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { z } from 'zod';
import { type Hint, WebhookRefused } from '../provider.ts';
import { PAYMENT_ID } from './references.ts';

interface Endpoint {
  secret: string | undefined;
  mode: 'live' | 'test';
}

// A "simple" payload has no entity, and a chargeback has no mode. The key then finds nothing of the other mode.
const eventShape = z.object({
  resource: z.literal('event'),
  type: z.string(),
  entityId: z.string().nullish(),
  _embedded: z
    .object({ entity: z.object({ mode: z.string().nullish(), paymentId: z.string().nullish() }).nullish() })
    .nullish()
    .catch(undefined),
  _links: z
    .object({ entity: z.object({ href: z.string() }).nullish() })
    .nullish()
    .catch(undefined),
});

const SIGNATURE = 'x-mollie-signature';

export function isUnsigned(headers: IncomingHttpHeaders): boolean {
  return headers[SIGNATURE] === undefined;
}

export function readWebhook(endpoint: Endpoint, headers: IncomingHttpHeaders, body: Buffer): Hint[] {
  if (isUnsigned(headers)) return readClassic(body);
  checkSignature(endpoint.secret, String(headers[SIGNATURE]), body);
  return readEvent(endpoint.mode, body);
}

/** Anyone can send this form. It only ever makes us ask Mollie. */
function readClassic(body: Buffer): Hint[] {
  const ids = new URLSearchParams(body.toString()).getAll('id');
  if (ids.length !== 1)
    throw new WebhookRefused('The body is neither a form with one id nor a signed event.');
  return [hintOf(ids[0])];
}

function checkSignature(secret: string | undefined, signatures: string, body: Buffer): void {
  if (!secret)
    throw new WebhookRefused('The event is signed, but no webhook secret is configured for Mollie.');
  const expected = createHmac('sha256', secret).update(body).digest();
  // For a day after the secret is replaced, Mollie signs with both.
  const matches = signatures.split(',').some((signature) => {
    const digest = /^sha256=([0-9a-f]{64})$/i.exec(signature.trim())?.[1];
    return digest !== undefined && timingSafeEqual(Buffer.from(digest, 'hex'), expected);
  });
  if (!matches) throw new WebhookRefused('The signature does not match the webhook secret.');
}

function readEvent(keyMode: Endpoint['mode'], body: Buffer): Hint[] {
  const event = eventShape.safeParse(parseJson(body)).data;
  if (!event) throw new WebhookRefused('The body is not a Mollie event.');
  const [subject] = event.type.split('.');
  if (subject !== 'payment' && subject !== 'refund' && subject !== 'chargeback') return [];
  const entity = event._embedded?.entity;
  if (entity?.mode && entity.mode !== keyMode) {
    const eventMode = keyMode === 'live' ? 'test' : 'live';
    throw new WebhookRefused(`The event is from ${eventMode} mode, but the API key is for ${keyMode} mode.`);
  }
  if (subject === 'payment') return [hintOf(event.entityId)];
  // Mollie finds a refund or a chargeback only below its payment.
  const paymentId = entity?.paymentId ?? /\/payments\/([^/]+)\//.exec(event._links?.entity?.href ?? '')?.[1];
  return paymentId === undefined ? [] : [hintOf(paymentId)];
}

function hintOf(id: string | null | undefined): Hint {
  if (!id || !PAYMENT_ID.test(id)) throw new WebhookRefused('The id is not that of a Mollie payment.');
  return { type: 'payment', id };
}

function parseJson(body: Buffer): unknown {
  try {
    return JSON.parse(body.toString());
  } catch {
    return undefined;
  }
}
