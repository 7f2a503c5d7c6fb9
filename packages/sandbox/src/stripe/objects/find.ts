import { type Account, saleOf } from '../account.ts';
import { priceById, productById } from '../catalog.ts';
import { customerById, salesOfCustomer } from '../customers.ts';
import { subscriptionObject } from './billing.ts';
import { priceObject, productObject } from './catalog.ts';
import { customerObject } from './customer.ts';
import { objectsOf } from './index.ts';
import { listOf, type StripeObject } from './reply.ts';

/** Gives an object by its id, still with the fields that need `expand`. */
export type Find = (id: string) => StripeObject | undefined;

/** It remembers what it has rendered, so it is good for one answer. */
export function finderOf(account: Account, origin: string): Find {
  const rendered = new Map<string, StripeObject>();
  return (id) => {
    const sale = saleOf(account, id);
    if (sale && !rendered.has(sale.sessionId)) {
      for (const object of objectsOf(sale, origin)) rendered.set(object.id, object);
    }
    return rendered.get(id) ?? findCustomer(account, id) ?? findInCatalog(account, id);
  };
}

function findCustomer(account: Account, id: string): StripeObject | undefined {
  const buyer = customerById(account, id);
  if (!buyer) return undefined;
  const running = salesOfCustomer(account, id).flatMap((sale) =>
    sale.subscription && sale.subscription.status !== 'canceled'
      ? subscriptionObject(sale, sale.subscription)
      : [],
  );
  return customerObject(id, buyer, listOf(`/v1/customers/${id}/subscriptions`, running.reverse()));
}

function findInCatalog(account: Account, id: string): StripeObject | undefined {
  const price = priceById(account, id);
  if (price) return priceObject(price);
  const product = productById(account, id);
  return product && productObject(product);
}
