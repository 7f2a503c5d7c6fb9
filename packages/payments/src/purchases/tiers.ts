import { isDeepStrictEqual } from 'node:util';
import type { PspId } from '@open-membership/core';
import type { SoldAs } from '@open-membership/store';
import { type Billing, providerOf } from '../context.ts';
import { groupSoldBy } from '../groups/order.ts';
import type { SoldItem } from '../provider.ts';

export type TierOf = (item: SoldItem) => string | undefined;

type SoldPrice = SoldAs & { psp: PspId; id: string };

/** Members stay on a price long after it has left the config, so each one is remembered. */
export async function rememberCatalog(billing: Billing): Promise<void> {
  const items: SoldPrice[] = [...pricesOnSale(billing), ...billing.products];
  for (const { psp, id, tier, group } of items) {
    await billing.store.soldItems.remember(psp, id, tier, group);
  }
}

/**
 * Older prices of a product stand for the same tier, unless the product is sold as more than one. They are for one
 * person if any of its present prices is, and else for its group, unless it is sold as more than one.
 */
export async function rememberProducts(billing: Billing, psp: PspId): Promise<void> {
  const pricesByProduct = new Map<string, SoldAs[]>();
  for (const price of pricesOnSale(billing).filter((each) => each.psp === psp)) {
    const product = await providerOf(billing, psp).productOf?.(price.id);
    if (product !== undefined) pricesByProduct.set(product, [...(pricesByProduct.get(product) ?? []), price]);
  }
  for (const [product, prices] of pricesByProduct) {
    const { tier, group } = prices.find((price) => !price.group) ?? (prices[0] as SoldAs);
    const isPlain = prices.every(
      (price) => price.tier === tier && (!group || isDeepStrictEqual(price.group, group)),
    );
    const isInConfig = billing.products.some((each) => each.psp === psp && each.id === product);
    if (isPlain && !isInConfig) await billing.store.soldItems.remember(psp, product, tier, group);
  }
}

export async function tiersAt({ store }: Billing, psp: PspId): Promise<TierOf> {
  return tiersIn(await store.soldItems.byItem(psp));
}

export function tiersIn(sold: Map<string, SoldAs>): TierOf {
  return ({ priceId = '', productId = '' }) => (sold.get(priceId) ?? sold.get(productId))?.tier;
}

function pricesOnSale({ publication: { catalog } }: Billing): SoldPrice[] {
  return catalog.offers.flatMap((offer) =>
    offer.checkouts.flatMap(({ psp, priceId: id }) =>
      offer.tier === undefined || id === undefined
        ? []
        : [{ psp, id, tier: offer.tier, group: groupSoldBy(catalog, offer) }],
    ),
  );
}
