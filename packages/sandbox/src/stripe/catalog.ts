import { type Account, newKey } from './account.ts';
import { now } from './clock.ts';
import type { Price, PriceLabels } from './prices.ts';

export interface Product {
  id: string;
  name: string;
  active: boolean;
  created: number;
  metadata: Record<string, string>;
}

/** Oldest first. */
export function pricesOf({ prices, madePrices, priceEdits }: Account): Price[] {
  return [...prices, ...madePrices].map((price) => ({ ...price, ...priceEdits[price.id] }));
}

export function priceById(account: Account, id: string): Price | undefined {
  return pricesOf(account).find((price) => price.id === id);
}

export function addPrice(
  account: Account,
  product: Product,
  terms: Omit<Price, 'id' | 'product' | 'name'>,
): Price {
  const price = {
    ...terms,
    id: `price_${newKey()}`,
    product: product.id,
    name: product.name,
    created: now(),
  };
  account.madePrices.push(price);
  return price;
}

/** Sales hold copies of their price, which must show the change too. */
export function editPrice(account: Account, id: string, labels: PriceLabels): void {
  account.priceEdits[id] = labels;
  const copies = Object.values(account.sales).flatMap((sale) => [sale.price, sale.subscription?.price]);
  for (const copy of copies) if (copy?.id === id) Object.assign(copy, labels);
}

/** Oldest first. The prices that the sandbox was started with imply their products. */
export function productsOf({ prices, products }: Account): Product[] {
  const implied: Record<string, Product> = {};
  for (const { product: id, name } of prices) {
    implied[id] ??= { id, name, active: true, created: 0, metadata: {} };
  }
  return Object.values({ ...implied, ...products });
}

export function productById(account: Account, id: string): Product | undefined {
  return productsOf(account).find((product) => product.id === id);
}

export function addProduct(account: Account, terms: Pick<Product, 'name'> & Partial<Product>): Product {
  const { name, active = true, metadata = {} } = terms;
  const product = { id: `prod_${newKey()}`, name, active, metadata, created: now() };
  account.products[product.id] = product;
  return product;
}
