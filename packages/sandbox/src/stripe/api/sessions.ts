import type Stripe from 'stripe';
import { z } from 'zod';
import { openSale } from '../account.ts';
import { OLD_API_VERSION } from '../objects/versions.ts';
import type { Price } from '../prices.ts';
import { customerAt } from './customers.ts';
import { ApiError, checkParams } from './errors.ts';
import { fromOldCheckout } from './old-checkout.ts';
import {
  automaticTax,
  count,
  type Declared,
  flag,
  metadata,
  priceFrom,
  pricing,
  type Write,
  webUrl,
  withMetadata,
  written,
} from './write.ts';

const checkoutParams = z.strictObject({
  mode: z.enum(['payment', 'subscription']),
  line_items: z.tuple([pricing.extend({ quantity: count.positive() })]),
  currency: z.string().optional(),
  success_url: webUrl,
  cancel_url: webUrl.optional(),
  customer: z.string().optional(),
  customer_email: z.email({ pattern: z.regexes.unicodeEmail }).optional(),
  customer_creation: z.enum(['always', 'if_required']).optional(),
  automatic_tax: automaticTax,
  billing_address_collection: z.enum(['auto', 'required']).optional(),
  allow_promotion_codes: flag.optional(),
  metadata,
  subscription_data: z
    .strictObject({
      metadata,
      trial_period_days: count.min(1).max(730).optional(),
      billing_mode: z.strictObject({ type: z.literal('classic') }).optional(),
    } satisfies Declared<Stripe.Checkout.SessionCreateParams.SubscriptionData>)
    .optional(),
  payment_intent_data: z.strictObject({ metadata }).optional(),
} satisfies Declared<Stripe.Checkout.SessionCreateParams>);

export const createCheckoutSession: Write = (request) => {
  const body = request.version === OLD_API_VERSION ? fromOldCheckout(request.body) : request.body;
  const params = checkParams(checkoutParams, body);
  const price = priceFrom(request.account, params.line_items[0], 'line_items[0]', params.currency);
  checkAgreement(params, price);
  const sale = openSale(request.account, {
    price,
    quantity: params.line_items[0].quantity,
    metadata: withMetadata({}, params.metadata),
    purchaseMetadata: withMetadata(
      {},
      (params.subscription_data ?? params.payment_intent_data)?.metadata ?? {},
    ),
    knownBuyer: params.customer ? customerAt(request.account, params.customer, 'customer') : undefined,
    suggestedEmail: params.customer_email,
    successUrl: params.success_url,
    cancelUrl: params.cancel_url,
    createsCustomer: params.mode === 'subscription' || params.customer_creation === 'always',
    trialDays: params.subscription_data?.trial_period_days,
    automaticTax: params.automatic_tax?.enabled ?? false,
    allowsPromotionCodes: params.allow_promotion_codes,
  });
  return written(request, sale, sale.sessionId, []);
};

function checkAgreement(params: z.infer<typeof checkoutParams>, price: Price): void {
  const { mode } = params;
  if (price.active === false && params.line_items[0].price) {
    throw new ApiError(400, 'The price specified is inactive.', { param: 'line_items[0][price]' });
  }
  if (params.customer && params.customer_email) {
    throw new ApiError(400, 'You may only specify one of these parameters: customer, customer_email.');
  }
  if ((mode === 'subscription') !== (price.recurring !== undefined)) {
    const needed = mode === 'subscription' ? 'recurring' : 'one-time';
    throw new ApiError(400, `A session in \`${mode}\` mode needs a ${needed} price.`, { param: 'mode' });
  }
  const ofOtherMode =
    mode === 'payment' ? ['subscription_data'] : ['payment_intent_data', 'customer_creation'];
  const param = ofOtherMode.find((name) => name in params);
  if (param) throw new ApiError(400, `\`${param}\` cannot be used in \`${mode}\` mode.`, { param });
}
