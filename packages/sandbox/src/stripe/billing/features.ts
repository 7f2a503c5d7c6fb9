import type { Account } from '../account.ts';
import { salesOfCustomer } from '../customers.ts';
import type { Sale } from '../sale.ts';

/** Stripe gives a product's features to its subscribers only, and not to one who paid once. */
export function featuresOf({ prices }: Account, { subscription }: Sale): string[] {
  if (!subscription || !['trialing', 'active', 'past_due'].includes(subscription.status)) return [];
  const ofProduct = prices.filter(({ product }) => product === subscription.price.product);
  return [...new Set(ofProduct.flatMap(({ features = [] }) => features))];
}

export function featuresOfCustomer(account: Account, id: string): string[] {
  return [...new Set(salesOfCustomer(account, id).flatMap((sale) => featuresOf(account, sale)))];
}
