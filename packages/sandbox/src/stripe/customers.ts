import { type Account, saleOf } from './account.ts';
import type { Buyer, Sale } from './sale.ts';

/** A customer is made by the API, or by the checkout of their first sale. */
export function customerById(account: Account, id: string): Buyer | undefined {
  const buyer = Object.hasOwn(account.customers, id) ? account.customers[id] : saleOf(account, id)?.buyer;
  return buyer?.customerId === id ? buyer : undefined;
}

/** Oldest first. */
export function salesOfCustomer(account: Account, id: string): Sale[] {
  return Object.values(account.sales).filter(({ buyer }) => buyer?.customerId === id);
}

/** A customer's sales share one record, of which a state file holds a copy for each. */
export function rejoinCustomers(account: Account): void {
  for (const sale of Object.values(account.sales)) {
    if (!sale.knownBuyer?.customerId) continue;
    sale.knownBuyer = customerById(account, sale.knownBuyer.customerId);
    sale.buyer &&= sale.knownBuyer;
  }
}
