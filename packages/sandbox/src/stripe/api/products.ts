import type Stripe from 'stripe';
import { z } from 'zod';
import type { Account } from '../account.ts';
import { addProduct, type Product, productById, productsOf } from '../catalog.ts';
import { productObject } from '../objects/catalog.ts';
import { checkParams, noSuch } from './errors.ts';
import { listParams, pageOf, type Reading } from './reading.ts';
import { type Declared, flag, metadata, type Write, withMetadata } from './write.ts';

const productParams = z.strictObject({
  name: z.string().min(1),
  active: flag.optional(),
  metadata,
} satisfies Declared<Stripe.ProductCreateParams>);

export const createProduct: Write = ({ account, body }) => ({
  reply: productObject(addProduct(account, checkParams(productParams, body))),
});

export const updateProduct: Write = ({ account, id, body }) => {
  const params = checkParams(productParams.partial({ name: true }), body);
  const old = productAt(account, id);
  const product = { ...old, ...params, metadata: withMetadata(old.metadata, params.metadata) };
  account.products[id] = product;
  return { reply: productObject(product) };
};

export function listProducts(reading: Reading): object {
  const params = checkParams(listParams.extend({ active: flag.optional() }), reading.query);
  const newestFirst = productsOf(reading.account).map(productObject).reverse();
  return pageOf(reading, params, newestFirst, ({ active }) => (params.active ?? active) === active);
}

export function productAt(account: Account, id: string, param = 'id'): Product {
  const product = productById(account, id);
  if (!product) throw noSuch('product', id, param);
  return product;
}
