import { z } from 'zod';
import { Refusal, refuse } from '../../controls.ts';
import { newId, newKey } from '../account.ts';
import { collect } from '../billing/collecting.ts';
import { startPeriod } from '../billing/cycle.ts';
import { amountsOf, PROMOTION_CODES, totalOf } from '../billing/pricing.ts';
import { DAY, now } from '../clock.ts';
import type { Happening } from '../events.ts';
import { isRecurring, type RecurringPrice } from '../prices.ts';
import {
  type Buyer,
  checkoutStatus,
  type Discount,
  type Payment,
  type Sale,
  type Subscription,
} from '../sale.ts';
import { control } from './control.ts';

export const buyerShape = z.strictObject({ email: z.email({ pattern: z.regexes.unicodeEmail }).optional() });
const terms = buyerShape.extend({
  /** By bank debit, which stays processing until `settle` or `decline`. */
  delayed: z.boolean().optional(),
  /** With a coupon for the whole of the first payment. */
  free: z.boolean().optional(),
  promotion_code: z.string().optional(),
});

export const pay = control(terms, (sale, input) => {
  const { price } = sale;
  requireOpen(sale);
  const customerEmail = sale.knownBuyer?.email;
  if (customerEmail && input.email && input.email !== customerEmail) {
    refuse(`This checkout is for the customer ${customerEmail}, whose address cannot be changed here.`);
  }
  const coupon = couponOf(sale, input);
  sale.discount = coupon && { id: newId('di', sale.key), couponId: newKey().slice(0, 8), ...coupon };
  const buyer: Buyer = sale.knownBuyer ?? {
    email: input.email ?? sale.suggestedEmail ?? `buyer-${sale.key.slice(0, 8)}@example.com`,
    customerId: sale.createsCustomer ? newId('cus', sale.key) : undefined,
    hasAddress: sale.automaticTax,
    balance: 0,
  };
  sale.buyer = buyer;
  sale.typedEmail = buyer.email;
  const outcome = input.delayed ? 'pending' : 'succeeded';
  const completed: Happening = ['checkout.session.completed', sale.sessionId];
  if (isRecurring(price)) return [...subscribe(sale, buyer, price, outcome), completed];
  const total = totalOf(price, amountsOf(sale, price, price.amount * sale.quantity));
  return total === 0 ? [completed] : [...collect(sale, total, outcome), completed];
});

function couponOf(
  sale: Sale,
  { free, promotion_code: code }: z.infer<typeof terms>,
): Pick<Discount, 'percent' | 'duration'> | undefined {
  if (code === undefined) return free ? { percent: 100, duration: 'once' } : undefined;
  if (!sale.allowsPromotionCodes) refuse('This checkout takes no promotion codes.');
  const coupon = PROMOTION_CODES.get(code.trim().toUpperCase());
  if (coupon) return coupon;
  throw new Refusal(400, `There is no such promotion code. Use ${[...PROMOTION_CODES.keys()].join(' or ')}.`);
}

function subscribe(sale: Sale, buyer: Buyer, price: RecurringPrice, outcome: Payment['status']): Happening[] {
  const startAt = now();
  const subscription: Subscription = {
    id: newId('sub', sale.key),
    itemId: newId('si', sale.key),
    price,
    quantity: sale.quantity,
    // Active before a bank debit has arrived, and still active if it fails.
    status: sale.trialDays ? 'trialing' : 'active',
    createdAt: startAt,
    periodStartAt: startAt,
    periodEndAt: startAt,
    trialEndAt: sale.trialDays && startAt + sale.trialDays * DAY,
    paymentMethod: newId('pm', sale.key),
    pending: [],
    schedules: [],
  };
  return [
    ['customer.subscription.created', subscription.id],
    ...startPeriod(Object.assign(sale, { buyer, subscription }), startAt, 'subscription_create', outcome),
  ];
}

export function requireOpen(sale: Sale): void {
  const status = checkoutStatus(sale);
  if (status === 'complete') refuse('This checkout is already complete.');
  if (status === 'expired') refuse('This checkout has expired. Start a new one.');
}
