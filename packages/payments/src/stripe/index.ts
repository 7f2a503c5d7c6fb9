import type Stripe from 'stripe';
import type { PaymentProvider, Purchase, Subscriptions } from '../provider.ts';
import { type CheckoutSettings, startCheckout } from './checkout.ts';
import { type Connection, connect, isLiveKey } from './client.ts';
import { changePaymentMethod, openPortal, readFeatures } from './customer.ts';
import { translatingErrors, translatingErrorsOfList, unlessMissing } from './errors.ts';
import { findPurchase } from './find-purchase.ts';
import { readOneTimePurchase } from './one-time.ts';
import { changePlan } from './plan-change/change.ts';
import { quoteChange } from './plan-change/quote.ts';
import { listPrices } from './prices.ts';
import { resumeRenewal, stopRenewal } from './renewal.ts';
import { checkSetUp } from './set-up/check.ts';
import { listSubscriptions } from './standing.ts';
import { readSubscription } from './subscription.ts';
import { idOf } from './values.ts';
import { readWebhook } from './webhook.ts';

export { planStripeSetUp } from './set-up/plan.ts';
export { STRIPE_WEBHOOK_EVENTS } from './webhook.ts';

export interface StripeOptions extends Connection, CheckoutSettings {
  webhookSecret: string;
  /** A purchase also carries its customer's features from Stripe Entitlements. */
  entitlements?: boolean;
}

/**
 * A purchase's reference is the id of its subscription or, when it is paid once, of its Checkout
 * Session: only the session says what was bought, and a free order has no payment intent.
 */
export function createStripeProvider(options: StripeOptions): PaymentProvider {
  const stripe = connect(options);
  const endpoint = { secret: options.webhookSecret, live: isLiveKey(options.secretKey) };
  return {
    id: 'stripe',
    mailsBuyers: true,
    startCheckout: (order) => translatingErrors(() => startCheckout(stripe, options, order)),
    readWebhook: (headers, body) => readWebhook(endpoint, headers, body),
    findPurchase: (hint) => translatingErrors(() => unlessMissing(findPurchase(stripe, hint))),
    readPurchase: (reference) => translatingErrors(() => readPurchase(stripe, options, reference)),
    productOf: (priceId) =>
      translatingErrors(async () => idOf((await unlessMissing(stripe.prices.retrieve(priceId)))?.product)),
    listPrices: () => translatingErrorsOfList(listPrices(stripe)),
    checkSetUp: (expected) => checkSetUp(stripe, endpoint.live, expected),
    subscriptions: subscriptionsAt(stripe, options),
  };
}

async function readPurchase(
  stripe: Stripe,
  { entitlements }: StripeOptions,
  reference: string,
): Promise<Purchase | undefined> {
  const read = reference.startsWith('cs_') ? readOneTimePurchase : readSubscription;
  const purchase = await read(stripe, reference);
  if (!entitlements || purchase?.customer === undefined) return purchase;
  return { ...purchase, features: await readFeatures(stripe, purchase.customer) };
}

function subscriptionsAt(stripe: Stripe, options: StripeOptions): Subscriptions {
  return {
    list: () => translatingErrorsOfList(listSubscriptions(stripe)),
    stopRenewal: (reference, key) => translatingErrors(() => stopRenewal(stripe, reference, key)),
    resumeRenewal: (reference, key) =>
      translatingErrors(() => resumeRenewal(stripe, options, reference, key)),
    quoteChange: (reference, change) =>
      translatingErrors(() => quoteChange(stripe, options, reference, change)),
    changePlan: (reference, change, key) =>
      translatingErrors(() => changePlan(stripe, options, reference, change, key)),
    changePaymentMethod: (reference, returnUrl, key) =>
      translatingErrors(() => changePaymentMethod(stripe, reference, returnUrl, key)),
    changeEmail: (customer, email) =>
      translatingErrors(async () => void (await stripe.customers.update(customer, { email }))),
    openPortal: (customer, returnUrl) => translatingErrors(() => openPortal(stripe, customer, returnUrl)),
  };
}
