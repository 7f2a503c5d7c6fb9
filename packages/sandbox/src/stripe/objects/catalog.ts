import type Stripe from 'stripe';
import type { Product } from '../catalog.ts';
import type { Price } from '../prices.ts';
import type { Reply } from './reply.ts';

export function productObject(product: Product): Reply<Stripe.Product> {
  return { ...product, object: 'product', livemode: false, description: null, default_price: null };
}

export function taxBehaviorOf({ taxInclusive }: Price): 'inclusive' | 'exclusive' {
  return taxInclusive ? 'inclusive' : 'exclusive';
}

export function priceObject(price: Price): Reply<Stripe.Price> {
  const options = price.options ?? [price];
  const [{ currency, amount } = price] = options;
  const behavior = price.taxInclusive === undefined ? 'unspecified' : taxBehaviorOf(price);
  return {
    id: price.id,
    object: 'price',
    livemode: false,
    created: price.created ?? 0,
    active: price.active ?? true,
    nickname: price.nickname || null,
    metadata: price.metadata ?? {},
    product: price.product,
    currency,
    unit_amount: amount,
    tax_behavior: behavior,
    currency_options: Object.fromEntries(
      options.map((option) => [option.currency, { unit_amount: option.amount, tax_behavior: behavior }]),
    ),
    type: price.recurring ? 'recurring' : 'one_time',
    recurring: price.recurring ?? null,
  };
}
