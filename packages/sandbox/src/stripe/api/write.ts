import { z } from 'zod';
import { type Account, saleOf } from '../account.ts';
import { addPrice, priceById, productById } from '../catalog.ts';
import type { Happening } from '../events.ts';
import { finderOf } from '../objects/find.ts';
import type { ApiVersion } from '../objects/versions.ts';
import { INTERVALS, inCurrency, isRecurring, type Price, type RecurringPrice } from '../prices.ts';
import { isSubscribed, type Sale, type Subscribed } from '../sale.ts';
import { ApiError, noSuch } from './errors.ts';
import { expand } from './expand.ts';

/** A request that may change something. It refuses before it does. */
export type Write = (request: WriteRequest) => Written;

export interface WriteRequest {
  account: Account;
  origin: string;
  version: ApiVersion;
  /** From the path, where it has one. */
  id: string;
  body: unknown;
}

export interface Written {
  reply: object;
  about?: { sale: Sale; happenings: Happening[] };
}

/** The object with that id, as it is now. */
export function replyWith({ account, origin }: WriteRequest, id: string): object {
  const object = finderOf(account, origin)(id);
  if (!object) throw new Error(`${id} does not exist.`);
  return expand(object);
}

export function written(request: WriteRequest, sale: Sale, id: string, happenings: Happening[]): Written {
  return { reply: replyWith(request, id), about: { sale, happenings } };
}

export function runningSubscription(account: Account, id: string, param = 'id'): Subscribed {
  const sale = saleOf(account, id);
  if (!sale || !isSubscribed(sale) || sale.subscription.id !== id) throw noSuch('subscription', id, param);
  if (sale.subscription.status === 'canceled')
    throw new ApiError(400, 'A canceled subscription cannot be changed.');
  return sale;
}

/** Only a parameter that the SDK declares compiles. */
export type Declared<Params> = { [Name in keyof Params]?: z.ZodType };

export const webUrl = z.url({ protocol: /^https?$/ });
export const count = z.coerce.number().int();
export const flag = z.enum(['true', 'false']).transform((text) => text === 'true');
export const metadata = z.record(z.string().max(40), z.string().max(500)).default({});
export const automaticTax = z.strictObject({ enabled: flag }).optional();
export const reusedDiscounts = z
  .union([z.literal(''), z.array(z.strictObject({ discount: z.string() }))])
  .optional();

/** An empty value removes its key. */
export function withMetadata(
  old: Record<string, string>,
  given: Record<string, string>,
): Record<string, string> {
  return Object.fromEntries(Object.entries({ ...old, ...given }).filter(([, value]) => value !== ''));
}

export const priceTerms = z.strictObject({
  currency: z
    .string()
    .toLowerCase()
    .regex(/^[a-z]{3}$/),
  unit_amount: count.nonnegative(),
  tax_behavior: z.enum(['inclusive', 'exclusive']).optional(),
  recurring: z
    .strictObject({ interval: z.enum(INTERVALS), interval_count: count.positive().default(1) })
    .optional(),
});

export const pricing = z.strictObject({
  price: z.string().optional(),
  price_data: priceTerms.extend({ product: z.string() }).optional(),
});
type Pricing = z.infer<typeof pricing>;

/** The price that the parameter `param` names or makes, in `currency` if that is given. */
export function priceFrom(account: Account, given: Pricing, param: string, currency?: string): Price {
  const listed = listedPriceFrom(account, given, param);
  const price = inCurrency(listed, currency ?? listed.currency);
  if (price) return price;
  throw new ApiError(400, `The price is in \`${listed.currency}\`, not \`${currency}\`.`, {
    param: 'currency',
  });
}

export function recurringPriceFrom(
  account: Account,
  given: Pricing,
  param: string,
  sale: Sale,
): RecurringPrice {
  const price = priceFrom(account, given, param, sale.price.currency);
  if (isRecurring(price)) return price;
  throw new ApiError(400, 'A subscription needs a recurring price.', { param });
}

function listedPriceFrom(account: Account, { price: id, price_data: inline }: Pricing, param: string): Price {
  if (id !== undefined && !inline) {
    const price = priceById(account, id);
    if (!price) throw noSuch('price', id, `${param}[price]`);
    return price;
  }
  if (id !== undefined || !inline)
    throw new ApiError(400, 'An item needs one of `price` and `price_data`.', { param });
  const { unit_amount: amount, tax_behavior: behavior, ...terms } = inline;
  const product = productById(account, terms.product);
  if (!product) throw noSuch('product', terms.product, `${param}[price_data][product]`);
  const taxInclusive = behavior && behavior === 'inclusive';
  return addPrice(account, product, { ...terms, amount, taxInclusive, inline: true, active: false });
}

export function requireAddress(sale: Sale, tax: z.infer<typeof automaticTax>): void {
  if (!tax?.enabled || sale.buyer?.hasAddress) return;
  throw new ApiError(400, "The customer's location is not known.", { code: 'customer_tax_location_invalid' });
}
