import { type Html, html } from '@open-membership/core';
import { isPaused, isSetToEnd } from '../billing/cycle.ts';
import type { Seconds } from '../clock.ts';
import { type Price, showAmount } from '../prices.ts';
import { amountRefunded, type Payment, type Sale } from '../sale.ts';

export function priceLine({ price, quantity }: { price: Price; quantity: number }): Html {
  const { currency, recurring } = price;
  const count = recurring?.interval_count;
  const every = count === 1 ? `a ${recurring?.interval}` : `every ${count} ${recurring?.interval}s`;
  return html`<p class="price"><strong>${showAmount(price.amount * quantity, currency)}</strong> ${recurring ? every : 'once'}</p>`;
}

/** Where a completed checkout stands, and its payments. */
export function summary(sale: Sale): Html {
  const { currency } = sale.price;
  const rows = sale.payments.toReversed().map(
    (payment) => html`<tr><td>${showDate(payment.createdAt)}</td>
<td>${showAmount(payment.amount, currency)}<br>${stateOf(payment, currency)}</td></tr>`,
  );
  return html`${priceLine(sale.subscription ?? sale)}
<p role="status">${sale.buyer?.email}<br>${standingOf(sale)}</p>
${rows.length > 0 && html`<h2>Payments</h2><table>${rows}</table>`}`;
}

function standingOf({ subscription, payments }: Sale): string {
  if (subscription?.endedAt !== undefined) return `Ended on ${showDate(subscription.endedAt)}.`;
  if (payments.at(-1)?.status === 'pending') return 'The bank debit is being processed.';
  if (payments.at(-1)?.status === 'failed') return 'The last payment failed.';
  if (!subscription) return 'Bought once. Nothing renews.';
  if (isSetToEnd(subscription))
    return `Ends on ${showDate(subscription.cancelAt ?? subscription.periodEndAt)}.`;
  if (isPaused(subscription)) return 'Paused.';
  return `${subscription.status === 'trialing' ? 'The trial ends' : 'Renews'} on ${showDate(subscription.periodEndAt)}.`;
}

function stateOf(payment: Payment, currency: string): string {
  if (payment.status !== 'succeeded') return payment.status === 'pending' ? 'Processing' : 'Failed';
  if (payment.dispute?.status === 'needs_response') return 'Charged back';
  const refunded = amountRefunded(payment);
  if (refunded > 0)
    return refunded === payment.amount ? 'Refunded' : `${showAmount(refunded, currency)} refunded`;
  return payment.dispute?.status === 'won' ? 'Paid, chargeback reversed' : 'Paid';
}

function showDate(time: Seconds): string {
  return new Date(time * 1000).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
}
