import { DAY, now, type Seconds } from './clock.ts';
import type { Price, RecurringPrice } from './prices.ts';

/**
 * One Checkout Session and all that came of it. Stripe's objects are rendered from this.
 * The name of every time ends in `At`: that is how `moveIntoPast` finds them.
 */
export interface Sale {
  key: string;
  sessionId: string;
  lineItemId: string;
  createdAt: Seconds;
  price: Price;
  quantity: number;
  metadata: Record<string, string>;
  /** For the subscription or the payment intent. */
  purchaseMetadata: Record<string, string>;
  suggestedEmail?: string;
  /** The customer that the checkout was opened for. Paying makes them the `buyer`. */
  knownBuyer?: Buyer;
  successUrl: string;
  cancelUrl?: string;
  createsCustomer: boolean;
  trialDays?: number;
  automaticTax: boolean;
  allowsPromotionCodes?: boolean;
  discount?: Discount;
  declined?: boolean;
  /** The payment method that is declined. */
  brokenMethod?: string;
  /** As the last summary of entitlements had them. */
  announcedFeatures: string[];
  /** A session keeps this when its customer's address changes. */
  typedEmail?: string;
  /** Present once the checkout is complete. */
  buyer?: Buyer;
  subscription?: Subscription;
  /** Oldest first, like `payments`. */
  invoices: Invoice[];
  payments: Payment[];
  previews: Invoice[];
}

export type Subscribed = Sale & { buyer: Buyer; subscription: Subscription };

export interface Buyer {
  email: string;
  name?: string;
  customerId?: string;
  hasAddress: boolean;
  /** Below zero, it is a credit that comes off the next invoices. */
  balance: number;
  defaultMethod?: string;
}

export interface Discount {
  id: string;
  couponId: string;
  percent: number;
  duration: 'once' | 'forever';
}

export const END_REASONS = ['cancellation_requested', 'payment_failed', 'payment_disputed'] as const;
export type EndReason = (typeof END_REASONS)[number];

export interface Subscription {
  id: string;
  itemId: string;
  price: RecurringPrice;
  quantity: number;
  status: 'trialing' | 'active' | 'past_due' | 'unpaid' | 'paused' | 'canceled';
  createdAt: Seconds;
  periodStartAt: Seconds;
  periodEndAt: Seconds;
  trialEndAt?: Seconds;
  cancelAt?: Seconds;
  cancelAtPeriodEnd?: boolean;
  collectionPaused?: boolean;
  endedAt?: Seconds;
  endedBecause?: EndReason;
  /** The first charge of a subscription that began with no invoice. */
  anchorAt?: Seconds;
  paymentMethod?: string;
  /** Prorations that wait for the next invoice, oldest first. */
  pending: Line[];
  schedules: Schedule[];
}

export interface Schedule {
  id: string;
  status: 'active' | 'released' | 'canceled';
  endBehavior: 'release' | 'cancel';
  metadata: Record<string, string>;
  present: Phase;
  next?: Phase;
}

export interface Phase {
  price: RecurringPrice;
  quantity: number;
  startAt: Seconds;
  endAt: Seconds;
  automaticTax: boolean;
  keepsDiscount: boolean;
}

export interface Invoice {
  id: string;
  reason: 'subscription_create' | 'subscription_cycle' | 'subscription_update';
  status: 'draft' | 'open' | 'paid' | 'void';
  /** Whether a failed payment is tried again. */
  autoAdvance: boolean;
  createdAt: Seconds;
  nextAttemptAt?: Seconds;
  total: number;
  startingBalance: number;
  /** After the customer's balance, and never below zero. */
  amountDue: number;
  /** Oldest first. */
  lines: Line[];
}

export interface Amounts {
  /** Before the discount, and before a tax that comes on top. */
  amount: number;
  discount: number;
  tax: number;
}

export interface Line extends Amounts {
  id: string;
  price: Price;
  quantity: number;
  startAt: Seconds;
  endAt: Seconds;
  /** A proration is also an invoice item. */
  proration?: { itemId: string; createdAt: Seconds };
  credits?: { invoiceId: string; lineId: string };
}

/** A payment intent with its latest charge. */
export interface Payment {
  intentId: string;
  chargeId: string;
  invoice?: { id: string; paymentId: string };
  amount: number;
  status: 'succeeded' | 'pending' | 'failed';
  createdAt: Seconds;
  /** When its status last changed. */
  concludedAt?: Seconds;
  refunds: Refund[];
  dispute?: Dispute;
}

export interface Refund {
  id: string;
  amount: number;
  status: 'succeeded' | 'failed' | 'canceled';
  createdAt: Seconds;
}

export interface Dispute {
  id: string;
  status: 'warning_needs_response' | 'needs_response' | 'won';
  createdAt: Seconds;
}

export function isSubscribed(sale: Sale): sale is Subscribed {
  return sale.subscription !== undefined;
}

export function paymentMethodOf({ subscription, buyer }: Subscribed): string | undefined {
  return subscription.paymentMethod ?? buyer.defaultMethod;
}

export function pendingDebit(sale: Sale): Payment | undefined {
  return sale.payments.find(({ status }) => status === 'pending');
}

export function expiryOf(sale: Sale): Seconds {
  return sale.createdAt + DAY;
}

export function checkoutStatus(sale: Sale): 'open' | 'complete' | 'expired' {
  if (sale.buyer) return 'complete';
  return now() < expiryOf(sale) ? 'open' : 'expired';
}

export function amountRefunded(payment: Payment): number {
  return payment.refunds.reduce(
    (sum, { status, amount }) => (status === 'succeeded' ? sum + amount : sum),
    0,
  );
}

export function checkoutPath(sale: Sale): string {
  return `/stripe/checkout/${sale.sessionId}`;
}

export function successUrlOf(sale: Sale): string {
  return sale.successUrl.replaceAll('{CHECKOUT_SESSION_ID}', sale.sessionId);
}
