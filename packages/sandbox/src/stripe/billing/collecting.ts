import { newId } from '../account.ts';
import { DAY, now } from '../clock.ts';
import type { Happening } from '../events.ts';
import type { Invoice, Line, Payment, Sale, Subscribed } from '../sale.ts';
import { totalOf } from './pricing.ts';

/** It takes in the pending prorations, and is settled against the customer's balance first. */
export function issueInvoice(
  sale: Subscribed,
  reason: Invoice['reason'],
  ownLines: Line[],
  outcome: Payment['status'],
): Happening[] {
  const lines = [...sale.subscription.pending.splice(0), ...ownLines];
  const total = lines.reduce((sum, line) => sum + totalOf(line.price, line), 0);
  const startingBalance = sale.buyer.balance;
  const amountDue = Math.max(0, total + startingBalance);
  sale.buyer.balance = Math.min(0, total + startingBalance);
  const invoice: Invoice = {
    id: newId('in', sale.key),
    reason,
    status: amountDue === 0 ? 'paid' : 'open',
    autoAdvance: true,
    createdAt: now(),
    total,
    startingBalance,
    amountDue,
    lines,
  };
  sale.invoices.push(invoice);
  const collected: Happening[] = amountDue === 0 ? paid(invoice) : collect(sale, amountDue, outcome, invoice);
  return [['invoice.finalized', invoice.id], ...collected];
}

export function collect(
  sale: Sale,
  amount: number,
  outcome: Payment['status'],
  invoice?: Invoice,
): Happening[] {
  const payment: Payment = {
    intentId: newId('pi', sale.key),
    chargeId: newId('ch', sale.key),
    invoice: invoice && { id: invoice.id, paymentId: newId('inpay', sale.key) },
    amount,
    status: 'pending',
    createdAt: now(),
    refunds: [],
  };
  sale.payments.push(payment);
  return conclude(sale, payment, outcome);
}

export function conclude(sale: Sale, payment: Payment, outcome: Payment['status']): Happening[] {
  payment.status = outcome;
  payment.concludedAt = now();
  const invoice = invoiceOf(sale, payment);
  if (invoice) invoice.nextAttemptAt = undefined;
  if (outcome === 'pending') return [['payment_intent.processing', payment.intentId]];
  const isPaid = outcome === 'succeeded';
  const happenings: Happening[] = [
    [isPaid ? 'charge.succeeded' : 'charge.failed', payment.chargeId],
    [isPaid ? 'payment_intent.succeeded' : 'payment_intent.payment_failed', payment.intentId],
  ];
  if (!invoice) return happenings;
  invoice.status = isPaid ? 'paid' : 'open';
  const { subscription } = sale;
  if (isPaid && (subscription?.status === 'past_due' || subscription?.status === 'unpaid')) {
    subscription.status = 'active';
  }
  return isPaid ? [...happenings, ...paid(invoice)] : [...happenings, ['invoice.payment_failed', invoice.id]];
}

function paid({ id }: Invoice): Happening[] {
  return [
    ['invoice.paid', id],
    ['invoice.payment_succeeded', id],
  ];
}

/** After a renewal's payment has failed. */
export function retryLater({ subscription, invoices }: Subscribed): void {
  if (subscription.status !== 'canceled') subscription.status = 'past_due';
  const invoice = invoices.at(-1);
  if (invoice?.autoAdvance) invoice.nextAttemptAt = now() + 3 * DAY;
}

export function invoiceOf(sale: Sale, payment: Payment): Invoice | undefined {
  return sale.invoices.find(({ id }) => id === payment.invoice?.id);
}
