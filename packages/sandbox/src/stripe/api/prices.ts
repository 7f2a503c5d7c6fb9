import type Stripe from 'stripe';
import { z } from 'zod';
import type { Account } from '../account.ts';
import { addPrice, addProduct, editPrice, type Product, priceById, pricesOf } from '../catalog.ts';
import { priceObject } from '../objects/catalog.ts';
import type { PriceLabels } from '../prices.ts';
import { ApiError, checkParams, noSuch } from './errors.ts';
import { expand } from './expand.ts';
import { productAt } from './products.ts';
import { listParams, pageOf, type Reading } from './reading.ts';
import { type Declared, flag, metadata, priceTerms, type Write, withMetadata } from './write.ts';

const labelParams = z.strictObject({
  active: flag.optional(),
  nickname: z.string().optional(),
  metadata,
} satisfies Declared<Stripe.PriceUpdateParams>);

const priceParams = priceTerms.omit({ tax_behavior: true }).extend({
  ...labelParams.shape,
  product: z.string().optional(),
  product_data: z.strictObject({ name: z.string() }).optional(),
} satisfies Declared<Stripe.PriceCreateParams>);

export const createPrice: Write = ({ account, body }) => {
  const params = checkParams(priceParams, body);
  const { unit_amount: amount, currency, recurring } = params;
  const terms = { amount, currency, recurring, ...relabelled({}, params) };
  return { reply: expand(priceObject(addPrice(account, productFrom(account, params), terms))) };
};

export const updatePrice: Write = ({ account, id, body }) => {
  const params = checkParams(labelParams, body);
  const price = priceById(account, id);
  if (!price) throw noSuch('price', id);
  const labels = relabelled(price, params);
  editPrice(account, id, labels);
  return { reply: expand(priceObject({ ...price, ...labels })) };
};

const filterParams = listParams.extend({
  product: z.string().optional(),
  active: flag.default(true),
  type: z.enum(['one_time', 'recurring']).optional(),
} satisfies Declared<Stripe.PriceListParams>);

/** Archived prices are listed only on request, and those made by `price_data` never. */
export function listPrices(reading: Reading): object {
  const params = checkParams(filterParams, reading.query);
  if (params.product !== undefined) productAt(reading.account, params.product, 'product');
  const listed = pricesOf(reading.account).filter(({ inline }) => !inline);
  return pageOf(
    reading,
    params,
    listed.map(priceObject).reverse(),
    ({ active, product, type }) =>
      active === params.active && product === (params.product ?? product) && type === (params.type ?? type),
  );
}

function productFrom(
  account: Account,
  { product, product_data: data }: z.infer<typeof priceParams>,
): Product {
  if (product !== undefined && !data) return productAt(account, product, 'product');
  if (product === undefined && data) return addProduct(account, data);
  throw new ApiError(400, 'A price needs one of `product` and `product_data`.', { param: 'product' });
}

function relabelled(old: PriceLabels, params: z.infer<typeof labelParams>): PriceLabels {
  return {
    active: params.active ?? old.active,
    nickname: params.nickname ?? old.nickname,
    metadata: withMetadata(old.metadata ?? {}, params.metadata),
  };
}
