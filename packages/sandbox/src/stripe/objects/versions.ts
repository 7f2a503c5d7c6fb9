import type Stripe from 'stripe';
import type { Find } from './find.ts';
import { API_VERSION } from './reply.ts';

/** The one that Ghost pins. */
export const OLD_API_VERSION = '2020-08-27';

export const API_VERSIONS = [API_VERSION, OLD_API_VERSION] as const;
export type ApiVersion = (typeof API_VERSIONS)[number];

/** A reply, with every object in it as that version has it. */
export function inVersion(version: ApiVersion, reply: object, find: Find): object {
  if (version === API_VERSION) return reply;
  const convert = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(convert);
    if (typeof value !== 'object' || value === null) return value;
    const fields = Object.entries(oldShapeOf(value, find));
    return Object.fromEntries(fields.map(([name, field]) => [name, convert(field)]));
  };
  return convert(reply) as object;
}

function oldShapeOf(object: object, find: Find): object {
  switch ('object' in object && object.object) {
    case 'subscription':
      return oldSubscription(object as Stripe.Subscription, find);
    case 'subscription_item':
      return oldItem(object as Stripe.SubscriptionItem);
    case 'invoice':
      return oldInvoice(object as Stripe.Invoice, find);
    case 'discount':
      return oldDiscount(object as Stripe.Discount, find);
    default:
      return object;
  }
}

function oldSubscription(subscription: Stripe.Subscription, find: Find): object {
  const [item] = subscription.items.data;
  const [discount = null] = subscription.discounts;
  return {
    ...subscription,
    current_period_start: item?.current_period_start,
    current_period_end: item?.current_period_end,
    plan: item && planOf(item.price),
    quantity: item?.quantity,
    discount: typeof discount === 'string' ? find(discount) : discount,
  };
}

function oldItem({
  current_period_start: _start,
  current_period_end: _end,
  ...item
}: Stripe.SubscriptionItem): object {
  return { ...item, plan: planOf(item.price) };
}

function planOf({ id, active, product, nickname, currency, unit_amount, recurring }: Stripe.Price): object {
  return { id, object: 'plan', active, product, nickname, currency, amount: unit_amount, ...recurring };
}

function oldInvoice({ parent, ...invoice }: Stripe.Invoice, find: Find): object {
  const payment = (find(invoice.id) as Stripe.Invoice | undefined)?.payments?.data.at(-1)?.payment;
  return {
    ...invoice,
    subscription: parent?.subscription_details?.subscription ?? null,
    payment_intent: payment?.payment_intent ?? null,
    paid: invoice.status === 'paid',
  };
}

function oldDiscount({ source: { coupon }, ...discount }: Stripe.Discount, find: Find): object {
  return { ...discount, coupon: typeof coupon === 'string' ? find(coupon) : coupon };
}
