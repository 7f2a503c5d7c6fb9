import { createHmac } from 'node:crypto';
import type Stripe from 'stripe';
import type { Webhook } from '../webhooks.ts';
import { type Account, type Endpoint, newKey } from './account.ts';
import { expand } from './api/expand.ts';
import { featuresOf, featuresOfCustomer } from './billing/features.ts';
import { now } from './clock.ts';
import { summaryObject } from './objects/customer.ts';
import { type Find, finderOf } from './objects/find.ts';
import { API_VERSION, type Reply } from './objects/reply.ts';
import { inVersion } from './objects/versions.ts';
import type { Sale } from './sale.ts';

/** Something that happened, and the id of the object that it happened to. */
export type Happening = [type: Stripe.Event.Type, objectId: string];

const SUMMARY_UPDATED = 'entitlements.active_entitlement_summary.updated';

/** Stores what has happened to a sale and gives its webhooks, with one more event if its features changed. */
export function announce(
  account: Account,
  origin: string,
  { sale, happenings }: { sale: Sale; happenings: Happening[] },
): Webhook[] {
  const features = featuresOf(account, sale);
  const customer = sale.buyer?.customerId;
  const hasChanged = customer !== undefined && features.join() !== sale.announcedFeatures.join();
  const summary: Happening[] = hasChanged ? [[SUMMARY_UPDATED, customer]] : [];
  sale.announcedFeatures = features;
  account.save();

  const find = finderOf(account, origin);
  return [...happenings, ...summary].flatMap(([type, objectId]) => {
    const subject =
      type === SUMMARY_UPDATED
        ? summaryObject(objectId, featuresOfCustomer(account, objectId))
        : find(objectId);
    if (!subject) throw new Error(`${type} is about ${objectId}, which does not exist.`);
    const event = { id: `evt_${newKey()}`, type, subject: expand(subject) };
    return receiversOf(account, type).map((receiver) => webhookOf(event, receiver, find));
  });
}

/** Without a `url`, it is the endpoint that `sendWebhooksTo` names. */
type Receiver = Pick<Endpoint, 'secret'> & Partial<Endpoint>;

function receiversOf({ webhookSecret, endpoints }: Account, type: string): Receiver[] {
  const listening = endpoints.filter(
    ({ disabled, events }) => !disabled && (events.includes(type) || events.includes('*')),
  );
  return [{ secret: webhookSecret }, ...listening];
}

function webhookOf(
  { id, type, subject }: { id: string; type: Stripe.Event.Type; subject: object },
  { id: endpoint, url, secret, version = API_VERSION }: Receiver,
  find: Find,
): Webhook {
  const event: Reply<Stripe.EventBase> = {
    id,
    object: 'event',
    api_version: version,
    created: now(),
    livemode: false,
    pending_webhooks: 1,
    request: { id: null, idempotency_key: null },
    type,
    data: { object: inVersion(version, subject, find) },
  };
  // Indented, as Stripe's are: a receiver that verifies a re-serialised body must fail here too.
  const body = JSON.stringify(event, null, 2);
  const signature = createHmac('sha256', secret).update(`${event.created}.${body}`).digest('hex');
  const headers = {
    'Content-Type': 'application/json; charset=utf-8',
    'Stripe-Signature': `t=${event.created},v1=${signature}`,
  };
  return { type, headers, body, url, endpoint };
}
