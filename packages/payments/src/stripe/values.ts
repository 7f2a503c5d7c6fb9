import { type Instant, type Money, SECOND } from '@open-membership/core';
import type Stripe from 'stripe';

/** The keys of our notes on Stripe's objects. They are stored there for good, so never rename one. */
export const METADATA = {
  checkoutId: 'om_checkout_id',
  /** On a session that is paid once: the order's price, for which another may stand in. */
  orderedPrice: 'om_price_id',
  /** On a schedule that ends its subscription: the plan change that waits in case renewal is resumed. */
  priceOnResuming: 'om_price_on_resuming',
  quantityOnResuming: 'om_quantity_on_resuming',
  /** On a subscription: the plan that its trial was changed to. */
  trialPrice: 'om_trial_price',
  trialProduct: 'om_trial_product',
  /** On a product that `init` made: the publication's URL, and the tier that it sells. */
  provider: 'om_provider',
  tier: 'om_tier',
} as const;

/** Stripe's times are whole seconds since the epoch. */
export type Seconds = number;

/** The largest page that Stripe gives. */
export const PAGE_SIZE = 100;

// Where Stripe's unit is not ISO 4217's minor unit: how many of its units make one of ours.
const STRIPE_UNITS: Record<string, number> = { ISK: 100, UGX: 100, MGA: 0.01 };

export function moneyOf(stripeAmount: number, stripeCurrency: string): Money {
  const currency = stripeCurrency.toUpperCase();
  return { amount: Math.round(stripeAmount / (STRIPE_UNITS[currency] ?? 1)), currency };
}

export function stripeAmountOf({ amount, currency }: Money): number {
  return Math.round(amount * (STRIPE_UNITS[currency] ?? 1));
}

export function instantOf(seconds: Seconds): Instant {
  return seconds * SECOND;
}

export function secondsOf(instant: Instant): Seconds {
  return Math.floor(instant / SECOND);
}

/** The id in a field that may or may not have been expanded. */
export function idOf(field: string | { id: string }): string;
export function idOf(field: string | { id: string } | null | undefined): string | undefined;
export function idOf(field: string | { id: string } | null | undefined): string | undefined {
  return typeof field === 'string' ? field : field?.id;
}

export function expanded<T extends object>(field: string | T | null | undefined): T | undefined {
  return typeof field === 'string' ? undefined : (field ?? undefined);
}

export async function allPages<T>(list: AsyncIterable<T>): Promise<T[]> {
  const items: T[] = [];
  for await (const item of list) items.push(item);
  return items;
}

/** A list inside an object holds only its first few items; the rest take a call of their own. */
export async function wholeList<T>(
  embedded: Stripe.ApiList<T> | null | undefined,
  listAll: () => AsyncIterable<T>,
): Promise<T[]> {
  return embedded && !embedded.has_more ? embedded.data : allPages(listAll());
}
