import type { Payment } from '@open-membership/core';
import type Stripe from 'stripe';
import type { SoldItem } from '../provider.ts';
import type { Bills, ReadInvoice } from './invoices.ts';
import { unlessOne } from './prices.ts';
import { idOf, type Seconds } from './values.ts';

/** Time that was billed or credited: an invoice's line, or a proration that is on no invoice yet. */
export interface Span {
  /** A proration keeps its id when it moves onto an invoice. */
  id: string;
  subscriptionItem?: string;
  sold: SoldItem;
  start: Seconds;
  end: Seconds;
  /** Before discounts, so a coupon does not make a paid period look free. */
  amount: number;
  isProration: boolean;
  isCredit: boolean;
  isPaid: boolean;
  paidWith?: DatedPayment;
}

export interface DatedPayment {
  payment: Payment;
  billedAt: Seconds;
}

/** In the order in which they came about. */
export function spansOf({ invoices, pending }: Bills): Span[] {
  const billed = invoices.flatMap(spansOfInvoice);
  const ids = new Set(billed.map(({ id }) => id));
  return [...billed, ...pending.filter(({ id }) => !ids.has(id)).map(spanOfPendingItem)];
}

function spansOfInvoice({ invoice, lines, payment }: ReadInvoice): Span[] {
  const isPaid = invoice.status === 'paid';
  // Stripe lists the lines newest first.
  const spans = lines
    .flatMap((line) => spanOfLine(line) ?? [])
    .reverse()
    .sort((one, other) => one.start - other.start || Number(other.isProration) - Number(one.isProration));
  return spans.flatMap((span) => {
    // A proration on a renewal is for time that is already over, whatever becomes of that invoice.
    if (span.isProration && invoice.billing_reason === 'subscription_cycle') return { ...span, isPaid };
    return isPaid ? { ...span, isPaid, paidWith: payment && { payment, billedAt: invoice.created } } : [];
  });
}

/** Undefined for a one-off item, such as a set-up fee: those ride on the same invoices and buy no time. */
export function spanOfLine(line: Stripe.InvoiceLineItem): Span | undefined {
  const { parent, amount, period } = line;
  const details = parent?.subscription_item_details ?? parent?.invoice_item_details;
  const isProration = Boolean(details?.proration);
  if (parent?.type !== 'subscription_item_details' && !isProration) return undefined;
  return {
    id: details?.invoice_item ?? line.id,
    subscriptionItem: parent?.subscription_item_details?.subscription_item,
    sold: soldItemOf(line),
    start: period.start,
    end: period.end,
    amount,
    isProration,
    isCredit: isProration && (amount < 0 || Boolean(details?.proration_details?.credited_items)),
    isPaid: false,
  };
}

export function spanOfPendingItem(item: Stripe.InvoiceItem): Span {
  return {
    id: item.id,
    subscriptionItem: item.parent?.subscription_details?.subscription_item,
    sold: soldItemOf(item),
    start: item.period.start,
    end: item.period.end,
    amount: item.amount,
    isProration: true,
    isCredit: item.amount < 0 || Boolean(item.proration_details?.credited_items),
    isPaid: false,
  };
}

function soldItemOf({ pricing, quantity }: Stripe.InvoiceLineItem | Stripe.InvoiceItem): SoldItem {
  return {
    priceId: idOf(pricing?.price_details?.price),
    productId: pricing?.price_details?.product,
    quantity: unlessOne(quantity),
  };
}
