import { DAY, SECOND } from '@open-membership/core';
import type Stripe from 'stripe';
import { type PlanChange, ProviderError, type SoldItem } from '../../provider.ts';
import type { CheckoutSettings } from '../checkout.ts';
import { linesOf, readPendingProrations } from '../invoices.ts';
import {
  isSameInterval,
  type Recurring,
  type RecurringPricing,
  readPrice,
  recurringPricingOf,
  soldItemOf,
} from '../prices.ts';
import type { Target } from '../schedule.ts';
import {
  hasEnded,
  isInGoodStanding,
  isPaused,
  isSetToEnd,
  mainItemOf,
  retrieveSubscription,
} from '../standing.ts';
import { canStartTax } from '../tax.ts';
import { expanded, type Seconds, secondsOf } from '../values.ts';

/** How a change is made. Its quote and the change itself both follow this, so they cannot drift apart. */
export interface Terms extends Target {
  subscription: Stripe.Subscription;
  sold: SoldItem;
  way:
    | 'already-on-it'
    | 'at-period-end'
    | 'within-trial'
    | 'new-cycle'
    | 'prorated-now'
    | 'prorated-at-renewal';
}

/** The parameters that an update and its preview share. */
export type Update = Pick<
  Stripe.SubscriptionUpdateParams & Stripe.InvoiceCreatePreviewParams.SubscriptionDetails,
  'proration_behavior' | 'proration_date' | 'trial_end'
> & {
  items: (RecurringPricing & { id: string; quantity?: number })[];
  billing_cycle_anchor?: { type: 'now' };
};

export async function readTerms(
  stripe: Stripe,
  { tax }: CheckoutSettings,
  reference: string,
  change: PlanChange,
): Promise<Terms> {
  const subscription = await retrieveSubscription(stripe, reference, ['discounts.source.coupon']);
  const { period, currency } = change.price;
  if (period === undefined) refuse('A subscription cannot change to a price that is paid once.');
  if (currency.toLowerCase() !== subscription.currency) {
    refuse(
      `A subscription in ${subscription.currency.toUpperCase()} cannot change its currency to ${currency}.`,
    );
  }
  if (subscription.items.data.length > 1)
    refuse('A subscription with several items must be changed at Stripe.');
  const pricing = recurringPricingOf(change, period);
  const { sold, recurring } = await describe(stripe, pricing, subscription.currency);
  const { price: present, quantity: presentQuantity } = mainItemOf(subscription);
  const quantity = change.quantity ?? presentQuantity;
  const changesInterval = !isSameInterval(recurring, present.recurring);
  const isOnIt = isPricedAs(present, pricing) && quantity === presentQuantity;
  const way = isOnIt ? 'already-on-it' : wayOf(subscription, change, changesInterval);
  const startsTax = Boolean(tax) && way !== 'already-on-it' && (await canStartTax(stripe, subscription));
  return { subscription, pricing, quantity, sold, changesInterval, startsTax, way };
}

async function describe(
  stripe: Stripe,
  pricing: RecurringPricing,
  currency: string,
): Promise<{ sold: SoldItem; recurring: Recurring }> {
  const { price: id, price_data: data } = pricing;
  if (data) return { sold: { productId: data.product }, recurring: data.recurring };
  const price = await readPrice(stripe, id);
  if (!price.recurring) refuse(`The Stripe price ${id} is paid once, so no subscription can change to it.`);
  if (price.currency !== currency && !price.currency_options?.[currency]) {
    refuse(`The Stripe price ${id} is not sold in the subscription's currency, ${currency.toUpperCase()}.`);
  }
  return { sold: soldItemOf(price), recurring: price.recurring };
}

/** A price made on the fly gets a new id each time, so it is known by its terms. */
function isPricedAs(price: Stripe.Price, { price: id, price_data: data }: RecurringPricing): boolean {
  if (!data) return price.id === id;
  return (
    soldItemOf(price).productId === data.product &&
    price.unit_amount === data.unit_amount &&
    isSameInterval(price.recurring, data.recurring)
  );
}

function wayOf(
  subscription: Stripe.Subscription,
  { proration }: PlanChange,
  changesInterval: boolean,
): Terms['way'] {
  if (proration === 'none') return 'at-period-end';
  if (proration === 'immediate') return 'new-cycle';
  if (subscription.status === 'trialing') return 'within-trial';
  // For these two, Stripe's own default is to invoice at once.
  const cannotWait = changesInterval || mainItemOf(subscription).price.unit_amount === 0;
  return proration === 'daily' || cannotWait ? 'prorated-now' : 'prorated-at-renewal';
}

export function requireChangeable(subscription: Stripe.Subscription, { at }: PlanChange): void {
  if (hasEnded(subscription)) refuse('The subscription has ended.');
  if (isSetToEnd(subscription) || isPaused(subscription)) refuse('Resume renewal before changing the plan.');
  // Stripe would give credit for time that was never paid for.
  const latest = expanded(subscription.latest_invoice)?.status;
  if (!isInGoodStanding(subscription) || latest === 'open' || latest === 'draft') {
    refuse('The plan cannot change until the last payment has arrived.');
  }
  const item = mainItemOf(subscription);
  if (secondsOf(at) < item.current_period_start || secondsOf(at) >= item.current_period_end) {
    refuse('The subscription has renewed since the quote. Ask for a new one.');
  }
}

/** Without its id Stripe would add a second item, and without its quantity reset that to 1. */
export function itemsOf({ subscription, pricing, quantity }: Terms): Update['items'] {
  return [{ id: mainItemOf(subscription).id, quantity, ...pricing }];
}

/** For the ways that move money. */
export async function billedUpdateOf(stripe: Stripe, terms: Terms, change: PlanChange): Promise<Update> {
  const { subscription, way } = terms;
  const items = itemsOf(terms);
  if (way === 'new-cycle') {
    return subscription.status === 'trialing'
      ? { items, proration_behavior: 'none', trial_end: 'now' }
      : { items, proration_behavior: 'none', billing_cycle_anchor: { type: 'now' } };
  }
  return {
    items,
    proration_behavior: way === 'prorated-now' ? 'always_invoice' : 'create_prorations',
    proration_date: await prorationDateOf(stripe, subscription, change),
  };
}

/** `daily` counts whole days from the period's start. No change reaches back before the last one. */
async function prorationDateOf(
  stripe: Stripe,
  subscription: Stripe.Subscription,
  { proration, at }: PlanChange,
): Promise<Seconds> {
  const elapsed = secondsOf(at) - mainItemOf(subscription).current_period_start;
  const intoDay = proration === 'daily' ? elapsed % (DAY / SECOND) : 0;
  const latest = expanded(subscription.latest_invoice);
  const lines = latest ? await linesOf(stripe, latest) : [];
  const earlier = [...lines, ...(await readPendingProrations(stripe, subscription))];
  return Math.max(secondsOf(at) - intoDay, ...earlier.map(({ period }) => period.start));
}

export function refuse(reason: string): never {
  throw new ProviderError('rejected', reason);
}
