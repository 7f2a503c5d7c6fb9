import type { Payment } from '@open-membership/core';
import type Stripe from 'stripe';
import type { Purchase, PurchasedPeriod, SoldItem } from '../provider.ts';
import type { Bills } from './invoices.ts';
import { soldItemOf, unlessOne } from './prices.ts';
import { type DatedPayment, type Span, spansOf } from './spans.ts';
import { mainItemOf } from './standing.ts';
import { instantOf, METADATA, type Seconds } from './values.ts';

/** What is left of a span that bought time. */
interface Stretch {
  span: Span;
  until: Seconds;
  isReplaced: boolean;
  /** Oldest first. The part of a period after a plan change also stands on what was paid before it. */
  payments: DatedPayment[];
}

/** Oldest first. */
export function periodsOf(
  bills: Bills,
  subscription: Stripe.Subscription,
  moneyBack: Purchase['events'],
): PurchasedPeriod[] {
  return [
    ...timeBeforeBilling(bills, subscription),
    ...billedPeriods(spansOf(bills), subscription, moneyBack),
  ];
}

/**
 * A subscription that is moved to Stripe starts with its first charge put off until what was paid elsewhere
 * runs out. Unlike a trial, that time is on no invoice.
 */
function timeBeforeBilling({ invoices }: Bills, subscription: Stripe.Subscription): PurchasedPeriod[] {
  const { id, created, billing_cycle_anchor: anchor } = subscription;
  const isPutOff = created < anchor && invoices.every(({ invoice }) => invoice.created >= anchor);
  if (!isPutOff) return [];
  const sold = soldWith(mainItemOf(subscription));
  return [
    { kind: 'period', id, basis: 'grant', ...sold, from: instantOf(created), until: instantOf(anchor) },
  ];
}

/** A period for each span that bought time, cut short where a plan change or a credit took the rest. */
function billedPeriods(
  spans: Span[],
  subscription: Stripe.Subscription,
  moneyBack: Purchase['events'],
): PurchasedPeriod[] {
  const periods = stretchesOf(spans).map(({ span, until, payments }): PurchasedPeriod => {
    const period = { kind: 'period', id: span.id, from: instantOf(span.start) } as const;
    const trialEnd = trialEndOf(span, subscription);
    if (trialEnd !== undefined) {
      // A trial can be ended early, and its invoice line still shows the length that was planned.
      const sold = planOnTrial(span, subscription);
      return { ...period, ...sold, basis: 'trial', until: instantOf(Math.min(until, trialEnd)) };
    }
    const payment = decidingPayment(payments, moneyBack);
    return {
      ...period,
      ...span.sold,
      basis: 'payment',
      until: instantOf(until),
      ...(payment && { payment }),
    };
  });
  return periods.filter(({ from, until = Infinity }) => from < until);
}

function stretchesOf(spans: Span[]): Stretch[] {
  const credits = spans.filter(({ isCredit }) => isCredit);
  const stretches: Stretch[] = [];
  for (const span of spans.filter(({ isCredit }) => !isCredit)) {
    const replaced = stretches.filter((earlier) => replaces(span, earlier, credits));
    // A proration that is yet to be paid changes the plan of paid time, and gives none of its own.
    if (!span.isPaid && replaced.length === 0) continue;
    for (const earlier of replaced) Object.assign(earlier, { until: span.start, isReplaced: true });
    const startsAfresh = span.paidWith && !span.isProration;
    const inherited = startsAfresh ? [] : (replaced.at(-1)?.payments ?? []);
    const payments = span.paidWith ? [...inherited, span.paidWith] : inherited;
    stretches.push({ span, until: span.end, isReplaced: false, payments });
  }
  for (const stretch of stretches.filter(({ isReplaced }) => !isReplaced)) {
    const cuts = credits.filter((credit) => isCreditFor(credit, stretch.span)).map(({ start }) => start);
    stretch.until = Math.min(stretch.until, ...cuts);
  }
  return stretches;
}

function replaces(span: Span, earlier: Stretch, credits: Span[]): boolean {
  if (span.start >= earlier.until) return false;
  if (span.subscriptionItem && span.subscriptionItem === earlier.span.subscriptionItem) return true;
  // The dashboard may swap one item for another.
  return credits.some((credit) => credit.start === span.start && isCreditFor(credit, earlier.span));
}

// Stripe does not always name the line that it credits. It is the one for that price that was running.
function isCreditFor(credit: Span, { sold, start, end }: Span): boolean {
  return credit.sold.priceId === sold.priceId && start < credit.start && credit.start < end;
}

/**
 * A period names one payment, but after a paid upgrade it stands on two, and a full refund of either is
 * one of the current period. So it names the latest, unless an earlier one has since gone back in full.
 */
function decidingPayment(payments: DatedPayment[], moneyBack: Purchase['events']): Payment | undefined {
  const latest = payments.at(-1);
  if (!latest) return undefined;
  const refundedSince = payments.find(({ payment }) => {
    const refunds = moneyBack.flatMap((fact) =>
      fact.kind === 'refund' && fact.payment === payment.id ? fact : [],
    );
    const total = refunds.reduce((sum, { amount }) => sum + amount, 0);
    return total >= payment.amount && refunds.some(({ at }) => at >= instantOf(latest.billedAt));
  });
  return (refundedSince ?? latest).payment;
}

function trialEndOf(
  span: Span,
  { trial_start: start, trial_end: end }: Stripe.Subscription,
): Seconds | undefined {
  const isTrial = span.amount === 0 && start !== null && end !== null && span.start >= start;
  return isTrial && span.start < end ? end : undefined;
}

/** A plan change during a trial leaves no invoice, so a note on the subscription remembers it afterwards. */
function planOnTrial(span: Span, { status, items, metadata }: Stripe.Subscription): SoldItem {
  const item = items.data.find(({ id }) => id === span.subscriptionItem);
  if (status === 'trialing' && item) return soldWith(item);
  const productId = metadata[METADATA.trialProduct];
  return productId ? { ...span.sold, priceId: metadata[METADATA.trialPrice], productId } : span.sold;
}

function soldWith({ price, quantity }: Stripe.SubscriptionItem): SoldItem {
  return { ...soldItemOf(price), quantity: unlessOne(quantity) };
}
