import type Stripe from 'stripe';
import { z } from 'zod';
import { type Account, newKey } from '../account.ts';
import { now } from '../clock.ts';
import type { Reply } from '../objects/reply.ts';
import { customerAt } from './customers.ts';
import { checkParams, noSuch } from './errors.ts';
import { listParams, pageOf, type Reading } from './reading.ts';
import { type Declared, flag, type Write, webUrl } from './write.ts';

const portalParams = z.strictObject({
  customer: z.string(),
  configuration: z.string().optional(),
  return_url: webUrl.optional(),
  flow_data: z
    .strictObject({
      type: z.literal('payment_method_update'),
      after_completion: z.strictObject({
        type: z.literal('redirect'),
        redirect: z.strictObject({ return_url: webUrl }),
      }),
    })
    .optional(),
} satisfies Declared<Stripe.BillingPortal.SessionCreateParams>);

export const createPortalSession: Write = ({ account, origin, body }) => {
  const { customer, return_url: returnUrl, flow_data: flow, configuration } = checkParams(portalParams, body);
  customerAt(account, customer, 'customer');
  if (configuration !== undefined) configurationAt(account, configuration, 'configuration');
  const id = `bps_${newKey()}`;
  account.portals[id] = { customer, returnUrl, afterNewCard: flow?.after_completion.redirect.return_url };
  const reply: Reply<Stripe.BillingPortal.Session> = {
    id,
    object: 'billing_portal.session',
    livemode: false,
    created: now(),
    customer,
    return_url: returnUrl ?? null,
    url: `${origin}/stripe/portal/${id}`,
  };
  return { reply };
};

const configurationParams = z.strictObject({
  business_profile: z.strictObject({ headline: z.string() }).optional(),
  default_return_url: webUrl.optional(),
  features: z.record(z.string(), z.strictObject({ enabled: flag })),
} satisfies Declared<Stripe.BillingPortal.ConfigurationCreateParams>);

export const createPortalConfiguration: Write = ({ account, body }) => {
  const configuration = {
    id: `bpc_${newKey()}`,
    object: 'billing_portal.configuration',
    ...checkParams(configurationParams, body),
  };
  account.portalConfigurations.push(configuration);
  return { reply: structuredClone(configuration) };
};

export const updatePortalConfiguration: Write = ({ account, id, body }) => {
  const params = checkParams(configurationParams.partial(), body);
  return { reply: structuredClone(Object.assign(configurationAt(account, id), params)) };
};

export function listPortalConfigurations(reading: Reading): object {
  const newestFirst = reading.account.portalConfigurations.toReversed();
  return pageOf(reading, checkParams(listParams, reading.query), newestFirst);
}

function configurationAt({ portalConfigurations }: Account, id: string, param = 'id'): object {
  const configuration = portalConfigurations.find((candidate) => candidate.id === id);
  if (!configuration) throw noSuch('configuration', id, param);
  return configuration;
}
