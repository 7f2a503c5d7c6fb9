import { z } from 'zod';
import { checkInput, Refusal } from '../controls.ts';
import { type Account, openSale } from './account.ts';
import { featuresOf } from './billing/features.ts';
import { priceById } from './catalog.ts';
import { buyerShape, pay } from './controls/checkout.ts';
import type { Sale } from './sale.ts';

const shape = buyerShape.extend({
  price: z.string(),
  quantity: z.int().min(1).max(1000).default(1),
  /** Moved here from another provider, where its present period was paid. */
  migrated: z.boolean().optional(),
});

/** A paid, running subscription that the publisher sold some other way. */
export function addExistingSale(account: Account, input: unknown, origin: string): Sale {
  const { price: id, quantity, email, migrated } = checkInput(shape, input);
  const price = priceById(account, id);
  if (!price?.recurring) throw new Refusal(400, `There is no recurring price ${id}.`);
  const sale = openSale(account, { price, quantity, successUrl: origin, createsCustomer: true });
  pay(sale, { email }, account);
  if (migrated && sale.subscription) {
    sale.subscription.anchorAt = sale.subscription.periodEndAt;
    Object.assign(sale, { invoices: [], payments: [] });
  }
  sale.announcedFeatures = featuresOf(account, sale);
  return sale;
}
