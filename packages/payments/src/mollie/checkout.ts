import { type Payment, SequenceType } from '@mollie/api-client';
import { MINUTE } from '@open-membership/core';
import { type HostedCheckout, type Order, ProviderError } from '../provider.ts';
import type { MollieApi } from './api.ts';
import { itemNoteOf, type OrderNote } from './metadata.ts';
import { inOneAmount } from './plans.ts';
import { amountOf, descriptionOf, instantOf, intervalOf } from './values.ts';

export const SHORTEST_EXPIRY = 15 * MINUTE;

/** Each checkout gets a customer of its own: an address proves nothing, and must not reach another's mandate. */
export async function startCheckout(api: MollieApi, order: Order): Promise<HostedCheckout> {
  const { checkoutId } = order;
  const { price, item } = inOneAmount(order);
  const renews = price.period !== undefined;
  // A period that Mollie cannot bill must be refused before the buyer has paid for the first.
  if (price.period !== undefined) intervalOf(price.period);
  const trialDays = (renews && order.trialDays) || undefined;
  const metadata: OrderNote = {
    om_checkout_id: checkoutId,
    ...itemNoteOf(item),
    om_amount: price.amount,
    om_period: price.period,
    om_trial_days: trialDays,
  };
  const customer = await api.call(({ customers }) =>
    customers.create({ email: order.email, idempotencyKey: `om-customer-${checkoutId}` }),
  );
  const payment = await api.call(({ payments }) =>
    payments.create({
      amount: amountOf(trialDays ? { ...price, amount: 0 } : price),
      description: descriptionOf(order.name),
      customerId: customer.id,
      sequenceType: renews ? SequenceType.first : SequenceType.oneoff,
      redirectUrl: order.successUrl,
      cancelUrl: order.cancelUrl,
      webhookUrl: api.webhookUrl,
      metadata,
      idempotencyKey: `om-checkout-${checkoutId}`,
    }),
  );
  return {
    hint: { type: 'payment', id: payment.id },
    url: pageOf(payment),
    expiresAt: payment.expiresAt
      ? instantOf(payment.expiresAt)
      : instantOf(payment.createdAt) + SHORTEST_EXPIRY,
  };
}

export function pageOf(payment: Payment): string {
  const url = payment.getCheckoutUrl();
  if (!url) throw new ProviderError('rejected', 'Mollie gave no page for the payment.');
  return url;
}
