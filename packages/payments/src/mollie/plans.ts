import type { Payment, Subscription } from '@mollie/api-client';
import { formatMoney, type Money, type Price } from '@open-membership/core';
import type { Plan, SoldItem } from '../provider.ts';
import { itemIn, linkNoteOf, type OrderNote } from './metadata.ts';
import { moneyOf, periodOf } from './values.ts';

/** What a subscription bills, or is to bill. */
export interface RecurringPlan {
  name: string;
  price: Money & { period: string };
  item: SoldItem;
}

/** Mollie has no quantities, so it charges for all seats as one amount, and their number goes into our note. */
export function inOneAmount({ price, item, quantity }: Plan): { price: Price; item: SoldItem } {
  return { price: { ...price, amount: price.amount * (quantity ?? 1) }, item: { ...item, quantity } };
}

export function planOfSubscription(subscription: Subscription): RecurringPlan {
  const { description } = subscription;
  const price = { ...moneyOf(subscription.amount), period: periodOf(subscription.interval) };
  const link = linkNoteOf(subscription);
  if (link) return { name: description.replace(/ \(\d+\)$/, ''), price, item: itemIn(link) };
  return {
    name: description,
    price,
    item: { priceId: `${formatMoney(price)} ${price.period}`, productId: description },
  };
}

export function planOfOrder(order: OrderNote, { description, amount }: Payment): RecurringPlan | undefined {
  const { om_period: period } = order;
  if (period === undefined) return undefined;
  return {
    name: description,
    price: { amount: order.om_amount, currency: amount.currency, period },
    item: itemIn(order),
  };
}

/** It may charge again. A suspended one does once it has a mandate. */
export function isRunning({ status }: Subscription): boolean {
  return status !== 'canceled' && status !== 'completed';
}
