import { type Price, parsePeriod } from '@open-membership/core';
import type Stripe from 'stripe';
import { type ListedPrice, type Plan, ProviderError, type SoldItem } from '../provider.ts';
import { idOf, moneyOf, PAGE_SIZE, stripeAmountOf } from './values.ts';

export interface Recurring {
  interval: Stripe.Price.Recurring.Interval;
  interval_count: number;
}

/** A price that Stripe is to make on the fly. */
export interface PriceData {
  product: string;
  currency: string;
  unit_amount: number;
  tax_behavior?: 'inclusive' | 'exclusive';
}

/** How a subscription's item names its price. */
export type RecurringPricing =
  | { price: string; price_data?: undefined }
  | { price?: undefined; price_data: PriceData & { recurring: Recurring } };

/** Stripe takes the id of a legacy plan wherever it takes that of a price. */
export function priceIdOf({ item }: Plan): string | undefined {
  return item.priceId ?? item.planId;
}

export function recurringPricingOf(plan: Plan, period: string): RecurringPricing {
  const price = priceIdOf(plan);
  if (price !== undefined) return { price };
  return { price_data: { ...priceDataOf(plan.item.productId, plan.price), recurring: recurringOf(period) } };
}

export function priceDataOf(product: string | undefined, price: Price): PriceData {
  if (product === undefined) {
    throw new ProviderError('rejected', 'An offer sold through Stripe needs a price id or a product id.');
  }
  return {
    product,
    currency: price.currency.toLowerCase(),
    unit_amount: stripeAmountOf(price),
    // Left out, the default in the account's tax settings applies.
    ...(price.taxInclusive !== undefined && { tax_behavior: price.taxInclusive ? 'inclusive' : 'exclusive' }),
  };
}

export function recurringOf(period: string): Recurring {
  const length = parsePeriod(period);
  if (!length) {
    throw new ProviderError('rejected', `Stripe cannot bill every ${period}: use one unit, as in P18M.`);
  }
  return { interval: length.unit, interval_count: length.count };
}

export function isSameInterval(one: Recurring | null, other: Recurring | null): boolean {
  return one?.interval === other?.interval && one?.interval_count === other?.interval_count;
}

export function soldItemOf(price: Stripe.Price): SoldItem {
  return { priceId: price.id, productId: idOf(price.product) };
}

export function unlessOne(quantity: number | null | undefined): number | undefined {
  return quantity === 1 ? undefined : (quantity ?? undefined);
}

/** With its amounts in other currencies, which Stripe gives only on request. */
export function readPrice(stripe: Stripe, id: string): Promise<Stripe.Price> {
  return stripe.prices.retrieve(id, { expand: ['currency_options'] });
}

/** Undefined if it has no plain amount in that currency, as with tiered pricing. */
export function listPriceOf(price: Stripe.Price, currency: string): Price | undefined {
  const terms = price.currency === currency ? price : price.currency_options?.[currency];
  if (!terms || terms.unit_amount === null) return undefined;
  const { recurring } = price;
  const isTaxStated = terms.tax_behavior === 'inclusive' || terms.tax_behavior === 'exclusive';
  return {
    ...moneyOf(terms.unit_amount, currency),
    ...(recurring && { period: `P${recurring.interval_count}${recurring.interval.charAt(0).toUpperCase()}` }),
    ...(isTaxStated && { taxInclusive: terms.tax_behavior === 'inclusive' }),
  };
}

export async function* listPrices(stripe: Stripe): AsyncGenerator<ListedPrice> {
  for await (const each of stripe.prices.list({ active: true, expand: ['data.product'], limit: PAGE_SIZE })) {
    const { id: priceId, product, currency } = each;
    const price = listPriceOf(each, currency);
    if (price && typeof product !== 'string' && !product.deleted && product.active)
      yield { priceId, productId: product.id, productName: product.name, price };
  }
}
