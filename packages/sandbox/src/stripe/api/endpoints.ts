import type Stripe from 'stripe';
import { z } from 'zod';
import { isLoopback } from '../../webhooks.ts';
import { type Account, type Endpoint, newKey } from '../account.ts';
import type { Reply } from '../objects/reply.ts';
import { API_VERSIONS } from '../objects/versions.ts';
import { checkParams, noSuch } from './errors.ts';
import { listParams, pageOf, type Reading } from './reading.ts';
import { type Declared, flag, type Write, webUrl } from './write.ts';

const destination = z.strictObject({
  url: webUrl.refine((url) => URL.canParse(url) && isLoopback(new URL(url))),
  enabled_events: z.array(z.string()).min(1),
});
const createParams = destination.extend({
  api_version: z.enum(API_VERSIONS).optional(),
} satisfies Declared<Stripe.WebhookEndpointCreateParams>);
const updateParams = destination
  .partial()
  .extend({ disabled: flag.optional() } satisfies Declared<Stripe.WebhookEndpointUpdateParams>);

/** Only this answer holds the secret. */
export const createEndpoint: Write = ({ account, body }) => {
  const { url, enabled_events: events, api_version: version } = checkParams(createParams, body);
  const endpoint = { id: `we_${newKey()}`, url, events, version, secret: `whsec_${newKey()}` };
  account.endpoints.push(endpoint);
  return { reply: { ...endpointObject(endpoint), secret: endpoint.secret } };
};

export const updateEndpoint: Write = ({ account, id, body }) => {
  const params = checkParams(updateParams, body);
  const endpoint = endpointAt(account, id);
  endpoint.url = params.url ?? endpoint.url;
  endpoint.events = params.enabled_events ?? endpoint.events;
  endpoint.disabled = params.disabled ?? endpoint.disabled;
  return { reply: endpointObject(endpoint) };
};

export const deleteEndpoint: Write = ({ account, id }) => {
  account.endpoints.splice(account.endpoints.indexOf(endpointAt(account, id)), 1);
  return { reply: { id, object: 'webhook_endpoint', deleted: true } };
};

export function retrieveEndpoint({ account, id }: Reading): object {
  return endpointObject(endpointAt(account, id));
}

export function listEndpoints(reading: Reading): object {
  const newestFirst = reading.account.endpoints.map(endpointObject).reverse();
  return pageOf(reading, checkParams(listParams, reading.query), newestFirst);
}

function endpointAt({ endpoints }: Account, id: string): Endpoint {
  const endpoint = endpoints.find((candidate) => candidate.id === id);
  if (!endpoint) throw noSuch('webhook endpoint', id);
  return endpoint;
}

function endpointObject({ id, url, events, version, disabled }: Endpoint): Reply<Stripe.WebhookEndpoint> {
  return {
    id,
    object: 'webhook_endpoint',
    livemode: false,
    url,
    enabled_events: events,
    api_version: version ?? null,
    status: disabled ? 'disabled' : 'enabled',
  };
}
