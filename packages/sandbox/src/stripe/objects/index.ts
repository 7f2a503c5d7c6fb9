import type { Sale } from '../sale.ts';
import { invoiceItemObjects, invoiceObject, invoicePaymentObjects, subscriptionObject } from './billing.ts';
import { sessionObject } from './checkout.ts';
import { discountObjects, paymentMethodObject } from './customer.ts';
import { chargeObject, disputeObject, intentObject, refundObject } from './payments.ts';
import type { StripeObject } from './reply.ts';
import { scheduleObject } from './schedule.ts';

/** A sale's own objects, oldest first within their kind, and still with the fields that need `expand`. */
export function objectsOf(sale: Sale, origin: string): StripeObject[] {
  const { subscription, buyer, discount } = sale;
  const objects: StripeObject[] = [sessionObject(sale, origin)];
  for (const method of new Set([subscription?.paymentMethod, buyer?.defaultMethod])) {
    if (buyer && method) objects.push(paymentMethodObject(method, buyer));
  }
  if (discount) objects.push(...discountObjects(discount));
  if (subscription) {
    objects.push(...subscription.schedules.map((schedule) => scheduleObject(sale, subscription, schedule)));
    objects.push(...invoiceItemObjects(sale, subscription));
    objects.push(subscriptionObject(sale, subscription));
    objects.push(...sale.invoices.map((invoice) => invoiceObject(sale, subscription, invoice)));
  }
  for (const payment of sale.payments) {
    objects.push(intentObject(sale, payment), chargeObject(sale, payment));
    objects.push(...invoicePaymentObjects(sale, payment));
    objects.push(...payment.refunds.map((refund) => refundObject(sale, payment, refund)));
    if (payment.dispute) objects.push(disputeObject(sale, payment, payment.dispute));
  }
  return objects;
}

/** The fields of each kind of object that Stripe leaves out unless `expand` names them. */
export const ONLY_WHEN_EXPANDED: Record<string, string[]> = {
  'checkout.session': ['line_items'],
  invoice: ['payments'],
  charge: ['refunds'],
  customer: ['tax', 'subscriptions'],
  price: ['currency_options'],
};
