import type Stripe from 'stripe';
import { checkoutPath, checkoutStatus, expiryOf, type Sale } from '../sale.ts';
import { priceObject } from './catalog.ts';
import { listOf, type Reply } from './reply.ts';

export function sessionObject(sale: Sale, origin: string): Reply<Stripe.Checkout.Session> {
  const { price, buyer } = sale;
  const status = checkoutStatus(sale);
  const item: Reply<Stripe.LineItem> = {
    id: sale.lineItemId,
    object: 'item',
    description: price.name,
    amount_subtotal: price.amount * sale.quantity,
    currency: price.currency,
    price: priceObject(price),
    quantity: sale.quantity,
  };
  return {
    id: sale.sessionId,
    object: 'checkout.session',
    livemode: false,
    created: sale.createdAt,
    expires_at: expiryOf(sale),
    mode: price.recurring ? 'subscription' : 'payment',
    status,
    payment_status: paymentStatusOf(sale),
    url: status === 'open' ? origin + checkoutPath(sale) : null,
    success_url: sale.successUrl,
    cancel_url: sale.cancelUrl ?? null,
    amount_subtotal: item.amount_subtotal,
    currency: price.currency,
    line_items: listOf(`/v1/checkout/sessions/${sale.sessionId}/line_items`, [item]),
    metadata: sale.metadata,
    automatic_tax: { enabled: sale.automaticTax },
    allow_promotion_codes: sale.allowsPromotionCodes ?? null,
    customer: (buyer ?? sale.knownBuyer)?.customerId ?? null,
    customer_email: sale.suggestedEmail ?? null,
    customer_details: buyer ? { email: sale.typedEmail } : null,
    subscription: sale.subscription?.id ?? null,
    invoice: sale.invoices[0]?.id ?? null,
    payment_intent: price.recurring ? null : (sale.payments[0]?.intentId ?? null),
  };
}

function paymentStatusOf({ buyer, invoices, payments }: Sale): Stripe.Checkout.Session['payment_status'] {
  if (!buyer) return 'unpaid';
  const [first] = payments;
  if (!first || invoices[0]?.amountDue === 0) return 'no_payment_required';
  return first.status === 'succeeded' ? 'paid' : 'unpaid';
}
