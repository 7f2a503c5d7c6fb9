import type Stripe from 'stripe';
import { type HostedCheckout, type Order, ProviderError } from '../provider.ts';
import { listPriceOf, priceDataOf, priceIdOf, readPrice, recurringPricingOf } from './prices.ts';
import { idOf, instantOf, METADATA } from './values.ts';

type SessionParams = Stripe.Checkout.SessionCreateParams;

export interface CheckoutSettings {
  /** Stripe Tax works out the tax on checkouts, renewals and plan changes. */
  tax?: boolean;
  /** The pay page has a field for a promotion code. */
  promotionCodes?: boolean;
}

export async function startCheckout(
  stripe: Stripe,
  { tax, promotionCodes }: CheckoutSettings,
  order: Order,
): Promise<HostedCheckout> {
  const { period } = order.price;
  const session = await stripe.checkout.sessions.create(
    {
      ...(period === undefined ? await paymentParams(stripe, order) : subscriptionParams(order, period)),
      // One Stripe price can hold several currencies, and the buyer has already chosen.
      currency: order.price.currency.toLowerCase(),
      customer_email: order.email,
      success_url: order.successUrl,
      cancel_url: order.cancelUrl,
      // The page then asks for as much of an address as the tax needs, and keeps it on the new customer.
      ...(tax && { automatic_tax: { enabled: true }, billing_address_collection: 'auto' }),
      ...(promotionCodes && { allow_promotion_codes: true }),
    },
    { idempotencyKey: `om-checkout-${order.checkoutId}` },
  );
  if (!session.url) throw new ProviderError('rejected', 'Stripe gave no page for the checkout.');
  return {
    hint: { type: 'checkout.session', id: session.id },
    url: session.url,
    expiresAt: instantOf(session.expires_at),
  };
}

function subscriptionParams(order: Order, period: string): SessionParams {
  const metadata = { [METADATA.checkoutId]: order.checkoutId };
  return {
    mode: 'subscription',
    line_items: [{ ...recurringPricingOf(order, period), quantity: order.quantity ?? 1 }],
    metadata,
    subscription_data: {
      metadata,
      trial_period_days: order.trialDays || undefined,
      // The mode in which another interval starts a new cycle, as our plan changes promise.
      billing_mode: { type: 'classic' },
    },
  };
}

/** Without `setup_future_usage`, Stripe keeps no payment method for later. */
async function paymentParams(stripe: Stripe, order: Order): Promise<SessionParams> {
  const metadata = { [METADATA.checkoutId]: order.checkoutId };
  const priceId = priceIdOf(order);
  return {
    mode: 'payment',
    line_items: [{ ...(await oneTimePricingOf(stripe, order)), quantity: order.quantity ?? 1 }],
    metadata: { ...metadata, ...(priceId !== undefined && { [METADATA.orderedPrice]: priceId }) },
    payment_intent_data: { metadata },
    customer_creation: 'always',
  };
}

/** Stripe will not charge a recurring price once, so a price for the same product stands in for it. */
async function oneTimePricingOf(
  stripe: Stripe,
  order: Order,
): Promise<Stripe.Checkout.SessionCreateParams.LineItem> {
  const priceId = priceIdOf(order);
  if (priceId === undefined) return { price_data: priceDataOf(order.item.productId, order.price) };
  const price = await readPrice(stripe, priceId);
  if (!price.recurring) return { price: priceId };
  const taxInclusive =
    order.price.taxInclusive ?? listPriceOf(price, order.price.currency.toLowerCase())?.taxInclusive;
  return { price_data: priceDataOf(idOf(price.product), { ...order.price, taxInclusive }) };
}
