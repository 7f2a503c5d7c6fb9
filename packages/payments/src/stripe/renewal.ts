import Stripe from 'stripe';
import { ProviderError } from '../provider.ts';
import type { CheckoutSettings } from './checkout.ts';
import { unlessMissing } from './errors.ts';
import { type Bills, collectionOf, readBills } from './invoices.ts';
import { periodsOf } from './periods.ts';
import { isSameInterval, readPrice } from './prices.ts';
import { releaseSchedule, scheduleChange, scheduleEnd } from './schedule.ts';
import { spanOfPendingItem } from './spans.ts';
import {
  comingPriceOf,
  comingQuantityOf,
  hasEnded,
  isPaused,
  isSetToEnd,
  mainItemOf,
  retrieveSubscription,
} from './standing.ts';
import { canStartTax } from './tax.ts';
import { expanded, instantOf } from './values.ts';

export async function stopRenewal(stripe: Stripe, reference: string, key: string): Promise<void> {
  const subscription = await retrieveSubscription(stripe, reference);
  const bills = await readBills(stripe, subscription);
  if (!hasEnded(subscription)) {
    if (await hasTimeLeft(stripe, subscription, bills)) await endWithPeriod(stripe, subscription, bills, key);
    else await endNow(stripe, reference);
  }
  for (const { invoice } of bills.invoices) await stopCollecting(stripe, invoice, key);
}

export async function resumeRenewal(
  stripe: Stripe,
  { tax }: CheckoutSettings,
  reference: string,
  key: string,
): Promise<void> {
  const subscription = await retrieveSubscription(stripe, reference);
  if (hasEnded(subscription)) throw new ProviderError('rejected', 'The subscription has ended.');
  if (isPaused(subscription)) {
    throw new ProviderError('rejected', 'The subscription was paused at Stripe, and must be resumed there.');
  }
  if (!isSetToEnd(subscription)) return;
  if (!(await hasTimeLeft(stripe, subscription, await readBills(stripe, subscription)))) {
    throw new ProviderError('rejected', 'The subscription has no paid period running.');
  }
  const latest = expanded(subscription.latest_invoice);
  if (latest?.status === 'open' && !latest.auto_advance) {
    await stripe.invoices.update(latest.id, { auto_advance: true }, { idempotencyKey: `${key}-collect` });
  }
  const coming = comingPriceOf(subscription);
  if (coming !== undefined) {
    const { recurring } = await readPrice(stripe, coming);
    const changesInterval = !isSameInterval(recurring, mainItemOf(subscription).price.recurring);
    const startsTax = Boolean(tax) && (await canStartTax(stripe, subscription));
    return scheduleChange(
      stripe,
      subscription,
      { pricing: { price: coming }, quantity: comingQuantityOf(subscription), changesInterval, startsTax },
      key,
    );
  }
  await releaseSchedule(stripe, subscription, key);
  await stripe.subscriptions.update(
    reference,
    {
      ...(subscription.cancel_at_period_end ? { cancel_at_period_end: false } : { cancel_at: '' }),
      proration_behavior: 'none',
    },
    { idempotencyKey: `${key}-resume` },
  );
}

/** Whether the period that Stripe is in was paid for, is a trial, or has a bank debit on its way. */
async function hasTimeLeft(
  stripe: Stripe,
  subscription: Stripe.Subscription,
  bills: Bills,
): Promise<boolean> {
  const start = instantOf(mainItemOf(subscription).current_period_start);
  if (periodsOf(bills, subscription, []).some(({ until = Infinity }) => until > start)) return true;
  return (await collectionOf(stripe, bills.invoices.at(-1)?.invoice)) === 'under-way';
}

async function endNow(stripe: Stripe, reference: string): Promise<void> {
  try {
    await stripe.subscriptions.cancel(reference, { invoice_now: false, prorate: false });
  } catch (error) {
    // A DELETE has no idempotency key, so after a lost reply the SDK's own retry is refused.
    const wasRefused = error instanceof Stripe.errors.StripeInvalidRequestError;
    if (!wasRefused || !hasEnded(await stripe.subscriptions.retrieve(reference))) throw error;
  }
}

async function endWithPeriod(
  stripe: Stripe,
  subscription: Stripe.Subscription,
  { pending }: Bills,
  key: string,
): Promise<void> {
  const owed = pending.reduce((sum, { amount }) => sum + amount, 0);
  if (owed > 0) return endWithoutUpgrade(stripe, subscription, pending, key);
  if (isSetToEnd(subscription)) return;
  const priceOnResuming = comingPriceOf(subscription);
  if (priceOnResuming !== undefined) return scheduleEnd(stripe, subscription, { priceOnResuming }, key);
  // Stripe refuses to end a subscription behind its schedule's back.
  await releaseSchedule(stripe, subscription, key);
  const ending = { cancel_at_period_end: true };
  await stripe.subscriptions.update(subscription.id, ending, { idempotencyKey: `${key}-stop` });
}

/**
 * Stripe would collect an upgrade's pending prorations when the period ends. Nothing more may be charged,
 * so the member goes back to the plan that they paid for, and the upgrade waits for a renewal.
 */
async function endWithoutUpgrade(
  stripe: Stripe,
  subscription: Stripe.Subscription,
  pending: Stripe.InvoiceItem[],
  key: string,
): Promise<void> {
  const spans = pending.map(spanOfPendingItem);
  const credits = spans.filter(({ isCredit }) => isCredit);
  const item = mainItemOf(subscription);
  if (!(subscription.schedule && isSetToEnd(subscription))) {
    const { priceId: price, quantity = 1 } =
      credits.find(({ subscriptionItem }) => subscriptionItem === item.id)?.sold ?? {};
    const paidFor = price === undefined ? undefined : { price, quantity };
    const priceOnResuming = comingPriceOf(subscription) ?? item.price.id;
    await scheduleEnd(stripe, subscription, { paidFor, priceOnResuming }, key);
  }
  // Credits go first: after a crash, what is left is still owed, so that a repeat comes back here.
  for (const { id } of [...credits, ...spans.filter(({ isCredit }) => !isCredit)]) {
    await unlessMissing(stripe.invoiceItems.del(id));
  }
}

/** Cancelling only stops the retries: an open invoice could still be paid from its link. */
async function stopCollecting(stripe: Stripe, invoice: Stripe.Invoice, key: string): Promise<void> {
  const { id, status } = invoice;
  if (status === 'paid' || status === 'void') return;
  // Neither of these can be voided, and a debit cannot be called back. If it fails, it is not tried again.
  if (status === 'draft' || (await collectionOf(stripe, invoice)) === 'under-way') {
    await stripe.invoices.update(id, { auto_advance: false }, { idempotencyKey: `${key}-hold-${id}` });
  } else {
    await stripe.invoices.voidInvoice(id, {}, { idempotencyKey: `${key}-void-${id}` });
  }
}
