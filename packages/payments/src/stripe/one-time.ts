import type Stripe from 'stripe';
import type { Purchase, PurchasedPeriod } from '../provider.ts';
import { customerIn } from './customer.ts';
import { unlessMissing } from './errors.ts';
import { readMoneyBack } from './money-back.ts';
import { unlessOne } from './prices.ts';
import { expanded, idOf, instantOf, METADATA, moneyOf, PAGE_SIZE, wholeList } from './values.ts';

/** A Checkout Session in payment mode: each thing that it sold is a period without an end. */
export async function readOneTimePurchase(stripe: Stripe, id: string): Promise<Purchase | undefined> {
  const session = await unlessMissing(
    stripe.checkout.sessions.retrieve(id, {
      expand: ['line_items', 'customer', 'payment_intent.latest_charge.refunds'],
    }),
  );
  if (session?.mode !== 'payment' || session.status !== 'complete') return undefined;
  const intent = expanded(session.payment_intent);
  const charge = expanded(intent?.latest_charge);
  const buyer = {
    reference: session.id,
    checkoutId: session.metadata?.[METADATA.checkoutId],
    customer: idOf(session.customer),
    email: (customerIn(session.customer) ?? session.customer_details)?.email ?? undefined,
  };
  if (session.payment_status !== 'paid' && session.payment_status !== 'no_payment_required') {
    const failed = intent?.status === 'requires_payment_method' || intent?.status === 'canceled';
    return { ...buyer, periods: [], events: [], firstPayment: failed ? 'failed' : 'processing' };
  }
  const items = await wholeList(session.line_items, () =>
    stripe.checkout.sessions.listLineItems(id, { limit: PAGE_SIZE }),
  );
  const periods = items.map(
    (item): PurchasedPeriod => ({
      kind: 'period',
      id: item.id,
      basis: 'payment',
      priceId: session.metadata?.[METADATA.orderedPrice] ?? item.price?.id,
      productId: idOf(item.price?.product),
      quantity: unlessOne(item.quantity),
      from: instantOf((charge ?? session).created),
      ...(intent && { payment: { id: intent.id, ...moneyOf(intent.amount_received, intent.currency) } }),
    }),
  );
  const events = intent && charge ? await readMoneyBack(stripe, charge, intent.id) : [];
  return { ...buyer, periods, events, firstPayment: 'settled' };
}
