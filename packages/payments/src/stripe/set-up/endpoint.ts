import type Stripe from 'stripe';
import { allPages, PAGE_SIZE } from '../values.ts';
import { STRIPE_WEBHOOK_EVENTS } from '../webhook.ts';

/** Those that lead to us, the enabled ones first. Our route also answers without the provider's name. */
export async function endpointsAt(stripe: Stripe, webhookUrl: string): Promise<Stripe.WebhookEndpoint[]> {
  const spellings = [webhookUrl, webhookUrl.replace(/\/stripe$/, '')];
  const all = await allPages(stripe.webhookEndpoints.list({ limit: PAGE_SIZE }));
  return all
    .filter(({ url }) => spellings.includes(url.replace(/\/$/, '')))
    .sort((one, other) => Number(isEnabled(other)) - Number(isEnabled(one)));
}

export function isEnabled({ status }: Stripe.WebhookEndpoint): boolean {
  return status === 'enabled';
}

export function eventsMissingFrom({ enabled_events: events }: Stripe.WebhookEndpoint): string[] {
  return events.includes('*') ? [] : STRIPE_WEBHOOK_EVENTS.filter((event) => !events.includes(event));
}
