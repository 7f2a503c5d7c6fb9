import type { Price } from '@open-membership/core';
import type Stripe from 'stripe';
import { priceInWords } from '../../price-words.ts';
import type { SetUpPlan, WantedSetUp } from '../../set-up.ts';
import { type Connection, connect, isLiveKey } from '../client.ts';
import { translatingErrors } from '../errors.ts';
import { listPriceOf, priceDataOf, recurringOf } from '../prices.ts';
import { allPages, METADATA, PAGE_SIZE } from '../values.ts';
import { STRIPE_WEBHOOK_EVENTS } from '../webhook.ts';
import { endpointsAt, eventsMissingFrom, isEnabled } from './endpoint.ts';

interface Part<Result> {
  changes: string[];
  carryOut(): Promise<Result>;
}

type Events = Stripe.WebhookEndpointCreateParams.EnabledEvent[];

/** Only reads. It plans what is not there yet, so a second run makes no doubles. */
export function planStripeSetUp(connection: Connection, wanted: WantedSetUp): Promise<SetUpPlan> {
  const stripe = connect(connection);
  return translatingErrors(async () => {
    const catalog = await planCatalog(stripe, wanted);
    const [endpoint] = await endpointsAt(stripe, wanted.webhookUrl);
    const webhook = endpoint ? planRepair(stripe, endpoint) : planEndpoint(stripe, wanted.webhookUrl);
    return {
      isLive: isLiveKey(connection.secretKey),
      changes: [...catalog.changes, ...webhook.changes],
      hasWebhook: endpoint !== undefined,
      // The endpoint comes last, since Stripe gives its secret only once.
      carryOut: () =>
        translatingErrors(async () => ({
          priceIds: await catalog.carryOut(),
          webhookSecret: await webhook.carryOut(),
        })),
    };
  });
}

async function planCatalog(stripe: Stripe, { provider, product }: WantedSetUp): Promise<Part<string[]>> {
  if (!product) return { changes: [], carryOut: async () => [] };
  const metadata = { [METADATA.provider]: provider, [METADATA.tier]: product.tier };
  // Not Stripe's search, which can lag behind what was just created.
  const ours = (await allPages(stripe.products.list({ active: true, limit: PAGE_SIZE }))).find((each) =>
    Object.entries(metadata).every(([key, value]) => each.metadata[key] === value),
  );
  const listed = ours
    ? await allPages(stripe.prices.list({ product: ours.id, active: true, limit: PAGE_SIZE }))
    : [];
  const existingIdOf = (price: Price): string | undefined =>
    listed.find((each) => {
      const found = listPriceOf(each, price.currency.toLowerCase());
      return found?.amount === price.amount && found.period === price.period;
    })?.id;
  const missing = product.prices.filter((price) => existingIdOf(price) === undefined);
  return {
    changes: [
      ...(ours ? [] : [`Create the product "${product.name}"`]),
      ...missing.map((price) => `Create a price of ${priceInWords(price)}`),
    ],
    async carryOut() {
      const { id } = ours ?? (await stripe.products.create({ name: product.name, metadata }));
      const ids: string[] = [];
      for (const price of product.prices) {
        const recurring = price.period === undefined ? undefined : recurringOf(price.period);
        ids.push(
          existingIdOf(price) ?? (await stripe.prices.create({ ...priceDataOf(id, price), recurring })).id,
        );
      }
      return ids;
    },
  };
}

function planEndpoint(stripe: Stripe, url: string): Part<string | undefined> {
  const events = [...STRIPE_WEBHOOK_EVENTS] as Events;
  return {
    changes: [`Create a webhook endpoint at ${url}, for ${events.length} kinds of event`],
    carryOut: async () => (await stripe.webhookEndpoints.create({ url, enabled_events: events })).secret,
  };
}

function planRepair(stripe: Stripe, endpoint: Stripe.WebhookEndpoint): Part<undefined> {
  const missing = eventsMissingFrom(endpoint);
  const changes = [
    ...(isEnabled(endpoint) ? [] : [`Enable the webhook endpoint at ${endpoint.url}`]),
    ...(missing.length === 0
      ? []
      : [`Add ${missing.length} kinds of event to the endpoint at ${endpoint.url}`]),
  ];
  return {
    changes,
    async carryOut() {
      if (changes.length === 0) return;
      const events = [...endpoint.enabled_events, ...missing] as Events;
      await stripe.webhookEndpoints.update(endpoint.id, { disabled: false, enabled_events: events });
    },
  };
}
