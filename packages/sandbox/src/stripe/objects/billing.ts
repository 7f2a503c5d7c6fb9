import type Stripe from 'stripe';
import { activeSchedule } from '../billing/cycle.ts';
import type { Invoice, Line, Payment, Sale, Subscription } from '../sale.ts';
import { priceObject, taxBehaviorOf } from './catalog.ts';
import { listOf, type Reply } from './reply.ts';

export function subscriptionObject(sale: Sale, subscription: Subscription): Reply<Stripe.Subscription> {
  const item: Reply<Stripe.SubscriptionItem> = {
    id: subscription.itemId,
    object: 'subscription_item',
    subscription: subscription.id,
    price: priceObject(subscription.price),
    quantity: subscription.quantity,
    discounts: [],
    tax_rates: [],
    current_period_start: subscription.periodStartAt,
    current_period_end: subscription.periodEndAt,
  };
  return {
    id: subscription.id,
    object: 'subscription',
    livemode: false,
    created: subscription.createdAt,
    start_date: subscription.createdAt,
    status: subscription.status,
    customer: sale.buyer?.customerId,
    currency: sale.price.currency,
    collection_method: 'charge_automatically',
    items: listOf(`/v1/subscription_items?subscription=${subscription.id}`, [item]),
    latest_invoice: sale.invoices.at(-1)?.id ?? null,
    metadata: sale.purchaseMetadata,
    billing_mode: { type: 'classic' },
    automatic_tax: { enabled: sale.automaticTax },
    discounts: sale.discount ? [sale.discount.id] : [],
    default_tax_rates: [],
    default_payment_method: subscription.paymentMethod ?? null,
    default_source: null,
    schedule: activeSchedule(subscription)?.id ?? null,
    trial_start: subscription.trialEndAt === undefined ? null : subscription.createdAt,
    trial_end: subscription.trialEndAt ?? null,
    cancel_at: subscription.cancelAt ?? null,
    cancel_at_period_end: subscription.cancelAtPeriodEnd ?? false,
    pause_collection: subscription.collectionPaused ? { behavior: 'void', resumes_at: null } : null,
    cancellation_details: { reason: subscription.endedBecause ?? null },
    billing_cycle_anchor: subscription.anchorAt ?? subscription.trialEndAt ?? subscription.createdAt,
    canceled_at: subscription.endedAt ?? null,
    ended_at: subscription.endedAt ?? null,
  };
}

export function invoiceObject(
  sale: Sale,
  subscription: Subscription,
  invoice: Invoice,
): Reply<Stripe.Invoice> {
  const amountPaid = invoice.status === 'paid' ? invoice.amountDue : 0;
  const payments = sale.payments
    .filter((payment) => payment.invoice?.id === invoice.id)
    .flatMap((payment) => invoicePaymentObjects(sale, payment));
  return {
    id: invoice.id,
    object: 'invoice',
    livemode: false,
    created: invoice.createdAt,
    status: invoice.status,
    billing_reason: invoice.reason,
    collection_method: 'charge_automatically',
    next_payment_attempt: invoice.nextAttemptAt ?? null,
    customer: sale.buyer?.customerId ?? null,
    customer_email: sale.buyer?.email ?? null,
    currency: sale.price.currency,
    auto_advance: invoice.autoAdvance,
    total: invoice.total,
    starting_balance: invoice.startingBalance,
    amount_due: invoice.amountDue,
    amount_paid: amountPaid,
    amount_remaining: invoice.amountDue - amountPaid,
    lines: listOf(`/v1/invoices/${invoice.id}/lines`, lineObjects(subscription, invoice)),
    payments: listOf('/v1/invoice_payments', payments),
    parent: {
      type: 'subscription_details',
      quote_details: null,
      subscription_details: { subscription: subscription.id, metadata: sale.purchaseMetadata },
    },
  };
}

/** In Stripe's order: the prorations, newest first, and then the subscription's own line. */
export function lineObjects(subscription: Subscription, invoice: Invoice): Reply<Stripe.InvoiceLineItem>[] {
  const prorations = invoice.lines.filter(({ proration }) => proration).reverse();
  const own = invoice.lines.filter(({ proration }) => !proration);
  return [...prorations, ...own].map((line) => lineObject(subscription, invoice, line));
}

function lineObject(subscription: Subscription, invoice: Invoice, line: Line): Reply<Stripe.InvoiceLineItem> {
  const { credits, price } = line;
  return {
    id: line.id,
    object: 'line_item',
    livemode: false,
    invoice: invoice.id,
    amount: line.amount,
    currency: price.currency,
    description: price.name,
    quantity: line.quantity,
    discount_amounts: line.discount ? [{ amount: line.discount }] : [],
    taxes: line.tax ? [{ amount: line.tax, tax_behavior: taxBehaviorOf(price) }] : [],
    period: { start: line.startAt, end: line.endAt },
    pricing: { type: 'price_details', price_details: { price: price.id, product: price.product } },
    parent: {
      type: 'subscription_item_details',
      invoice_item_details: null,
      subscription_item_details: {
        subscription: subscription.id,
        subscription_item: subscription.itemId,
        invoice_item: line.proration?.itemId ?? null,
        proration: line.proration !== undefined,
        proration_details: {
          credited_items: credits
            ? { invoice: credits.invoiceId, invoice_line_items: [credits.lineId] }
            : null,
        },
      },
    },
  };
}

/** Every proration, whether it is on an invoice or still pending. */
export function invoiceItemObjects(sale: Sale, subscription: Subscription): Reply<Stripe.InvoiceItem>[] {
  const groups = [...sale.invoices, { id: null, lines: subscription.pending }];
  return groups.flatMap(({ id: invoice, lines }) =>
    lines.flatMap(
      ({ proration, price, quantity, amount, startAt, endAt }): Reply<Stripe.InvoiceItem> | [] => {
        if (!proration) return [];
        return {
          id: proration.itemId,
          object: 'invoiceitem',
          livemode: false,
          date: proration.createdAt,
          customer: sale.buyer?.customerId,
          invoice,
          amount,
          quantity,
          currency: price.currency,
          proration: true,
          period: { start: startAt, end: endAt },
          pricing: { type: 'price_details', price_details: { price: price.id, product: price.product } },
          parent: {
            type: 'subscription_details',
            subscription_details: { subscription: subscription.id, subscription_item: subscription.itemId },
          },
        };
      },
    ),
  );
}

/** None for a payment that belongs to no invoice. */
export function invoicePaymentObjects(sale: Sale, payment: Payment): Reply<Stripe.InvoicePayment>[] {
  if (!payment.invoice) return [];
  const isPaid = payment.status === 'succeeded';
  return [
    {
      id: payment.invoice.paymentId,
      object: 'invoice_payment',
      livemode: false,
      created: payment.createdAt,
      invoice: payment.invoice.id,
      is_default: true,
      status: isPaid ? 'paid' : 'open',
      currency: sale.price.currency,
      status_transitions: {
        paid_at: isPaid ? (payment.concludedAt ?? payment.createdAt) : null,
        canceled_at: null,
      },
      amount_requested: payment.amount,
      amount_paid: isPaid ? payment.amount : null,
      payment: { type: 'payment_intent', payment_intent: payment.intentId },
    },
  ];
}
