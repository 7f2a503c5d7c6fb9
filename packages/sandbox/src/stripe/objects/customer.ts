import type Stripe from 'stripe';
import type { Buyer, Discount } from '../sale.ts';
import { listOf, type Reply, type StripeObject } from './reply.ts';

export function customerObject(
  id: string,
  buyer: Buyer,
  subscriptions: Stripe.ApiList<Reply<Stripe.Subscription>>,
): Reply<Stripe.Customer> {
  return {
    id,
    object: 'customer',
    livemode: false,
    email: buyer.email,
    name: buyer.name || null,
    subscriptions,
    balance: buyer.balance,
    invoice_settings: { default_payment_method: buyer.defaultMethod ?? null },
    tax: { automatic_tax: buyer.hasAddress ? 'supported' : 'unrecognized_location' },
  };
}

/** Every payment method is Stripe's test card. */
export function paymentMethodObject(id: string, { customerId, email }: Buyer): Reply<Stripe.PaymentMethod> {
  return {
    id,
    object: 'payment_method',
    livemode: false,
    type: 'card',
    customer: customerId ?? null,
    billing_details: { email, name: null },
    card: { brand: 'visa', last4: '4242' },
  };
}

export function discountObjects({ id, couponId, percent, duration }: Discount): StripeObject[] {
  const discount: Reply<Stripe.Discount> = {
    id,
    object: 'discount',
    end: null,
    source: { type: 'coupon', coupon: couponId },
  };
  const coupon: Reply<Stripe.Coupon> = {
    id: couponId,
    object: 'coupon',
    percent_off: percent,
    amount_off: null,
    duration,
  };
  return [discount, coupon];
}

export function entitlementObjects(
  customer: string,
  features: string[],
): Reply<Stripe.Entitlements.ActiveEntitlement>[] {
  return features.map((key, index) => ({
    id: `ent_${customer.slice('cus_'.length)}_${index}`,
    object: 'entitlements.active_entitlement',
    livemode: false,
    feature: `feat_${key}`,
    lookup_key: key,
  }));
}

/** It has no id, and holds only the first ten. */
export function summaryObject(customer: string, features: string[]): object {
  return {
    object: 'entitlements.active_entitlement_summary',
    livemode: false,
    customer,
    entitlements: listOf(`/v1/customer/${customer}/entitlements`, entitlementObjects(customer, features)),
  } satisfies Record<keyof Stripe.Entitlements.ActiveEntitlementSummary, unknown>;
}
