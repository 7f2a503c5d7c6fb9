import { z } from 'zod';
import { Refusal, refuse } from '../../controls.ts';
import { newId } from '../account.ts';
import { conclude, invoiceOf, retryLater } from '../billing/collecting.ts';
import { activeSchedule, endNow, isPaused, isSetToEnd, startNextPeriod, updated } from '../billing/cycle.ts';
import { reprice } from '../billing/repricing.ts';
import { priceById } from '../catalog.ts';
import { moveIntoPast, now } from '../clock.ts';
import type { Happening } from '../events.ts';
import { inCurrency, isRecurring } from '../prices.ts';
import {
  END_REASONS,
  isSubscribed,
  type Payment,
  paymentMethodOf,
  pendingDebit,
  type Sale,
  type Subscribed,
} from '../sale.ts';
import { control } from './control.ts';

const nothing = z.strictObject({});

/** After a missed payment, it is the missed one that is paid. */
export const renew = control(z.strictObject({ delayed: z.boolean().optional() }), (sale, { delayed }) => {
  requireRunning(sale);
  const outcome = delayed ? 'pending' : 'succeeded';
  const missed = missedPayment(sale);
  const happenings = missed ? conclude(sale, missed, outcome) : billNextPeriod(sale, outcome);
  return [...happenings, updated(sale.subscription)];
});

/** An account can be set to leave a subscription past due after the last retry, and not end it. */
const lastRetry = z.strictObject({ leave_past_due: z.boolean().optional() });

/** The next period falls due and its payment fails. A second miss is the last retry. */
export const miss = control(lastRetry, (sale, input) => {
  requireRunning(sale);
  const missed = missedPayment(sale);
  if (missed)
    return [
      ...conclude(sale, missed, 'failed'),
      ...(input.leave_past_due ? [] : endNow(sale, 'payment_failed')),
    ];
  const rehearsal = structuredClone(sale);
  billNextPeriod(rehearsal, 'failed');
  if (!missedPayment(rehearsal)) refuse('Nothing is due for the next period, so no payment can fail.');
  const happenings = billNextPeriod(sale, 'failed');
  retryLater(sale);
  return [...happenings, updated(sale.subscription)];
});

export const cancel = control(
  z.strictObject({ reason: z.enum(END_REASONS).optional() }),
  (sale, { reason }) => {
    requireRunning(sale);
    return endNow(sale, reason);
  },
);

/** The payment method is declined from now on when the API charges it, as for a plan change. */
export const breakCard = control(nothing, (sale) => {
  requireRunning(sale);
  if (sale.brokenMethod === paymentMethodOf(sale)) refuse('The card is already broken.');
  sale.brokenMethod = paymentMethodOf(sale);
  return [];
});

/** As in the portal's flow, it becomes the customer's default, which a subscription's own method outranks. */
export const newCard = control(nothing, (sale) => {
  requireRunning(sale);
  sale.buyer.defaultMethod = newId('pm', sale.key);
  return sale.buyer.customerId ? [['customer.updated', sale.buyer.customerId]] : [];
});

const settings = z.strictObject({
  cancel_at: z.int().positive().optional(),
  cancel_at_period_end: z.boolean().optional(),
  pause_collection: z.boolean().optional(),
  status: z.enum(['active', 'unpaid', 'paused']).optional(),
});

/** An edit in the portal or dashboard. Ending and pausing are switched off unless they are named. */
export const update = control(settings, (sale, input) => {
  requireRunning(sale);
  const { subscription } = sale;
  if (activeSchedule(subscription))
    refuse('A schedule manages this subscription, so it cannot be edited here.');
  subscription.cancelAt = input.cancel_at;
  subscription.cancelAtPeriodEnd = input.cancel_at_period_end;
  subscription.collectionPaused = input.pause_collection;
  subscription.status = input.status ?? subscription.status;
  return [updated(subscription)];
});

const changeShape = z
  .strictObject({ price: z.string().optional(), quantity: z.int().positive().optional() })
  .refine(
    ({ price, quantity }) => price !== undefined || quantity !== undefined,
    'needs a price or a quantity',
  );

/** Half of what is left of the period passes. Then the price or quantity changes, and the proration is invoiced. */
export const change = control(changeShape, (sale, input, account) => {
  requireRunning(sale);
  const { subscription } = sale;
  const listed = priceById(account, input.price ?? subscription.price.id);
  if (!listed) throw new Refusal(400, `There is no price ${input.price}.`);
  const price = inCurrency(listed, sale.price.currency);
  if (!price || !isRecurring(price)) refuse('The new price must recur, in the same currency.');
  const isPaid = subscription.status === 'active' && sale.invoices.at(-1)?.status === 'paid';
  if (!isPaid || subscription.periodEndAt <= now())
    refuse('The price can only change during a period that is paid.');
  moveIntoPast(sale, Math.floor((subscription.periodEndAt - now()) / 2));
  const quantity = input.quantity ?? subscription.quantity;
  return [updated(subscription), ...reprice(sale, { price, quantity, behavior: 'always_invoice' })];
});

function billNextPeriod(sale: Subscribed, outcome: Payment['status']): Happening[] {
  const { subscription } = sale;
  if (isSetToEnd(subscription)) refuse('The subscription is set to end with this period.');
  if (isPaused(subscription)) refuse('The subscription is paused.');
  if (pendingDebit(sale)) refuse('A bank debit is still being processed.');
  moveIntoPast(sale, Math.max(0, subscription.periodEndAt - now()));
  return startNextPeriod(sale, outcome);
}

function missedPayment(sale: Sale): Payment | undefined {
  return sale.payments.find((payment) => {
    const invoice = invoiceOf(sale, payment);
    return payment.status === 'failed' && invoice?.status === 'open' && invoice.autoAdvance;
  });
}

function requireRunning(sale: Sale): asserts sale is Subscribed {
  if (!sale.buyer) refuse('This checkout has not been paid.');
  if (!isSubscribed(sale)) refuse('This was paid once, so there is no subscription.');
  if (sale.subscription.status === 'canceled') refuse('The subscription has ended.');
}
