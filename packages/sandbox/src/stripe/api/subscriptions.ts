import type Stripe from 'stripe';
import { z } from 'zod';
import { type Account, openSale } from '../account.ts';
import { activeSchedule, endNow, updated } from '../billing/cycle.ts';
import { type Repricing, reprice } from '../billing/repricing.ts';
import { pay } from '../controls/checkout.ts';
import { isSubscribed, paymentMethodOf, type Subscribed } from '../sale.ts';
import { customerAt } from './customers.ts';
import { ApiError, checkParams, noSuch } from './errors.ts';
import {
  automaticTax,
  count,
  type Declared,
  flag,
  metadata,
  priceFrom,
  pricing,
  recurringPriceFrom,
  requireAddress,
  runningSubscription,
  type Write,
  withMetadata,
  written,
} from './write.ts';

const createParams = z.strictObject({
  customer: z.string(),
  items: z.tuple([z.strictObject({ price: z.string() })]),
} satisfies Declared<Stripe.SubscriptionCreateParams>);

export const createSubscription: Write = (request) => {
  const { account, origin } = request;
  const params = checkParams(createParams, request.body);
  const knownBuyer = customerAt(account, params.customer, 'customer');
  const price = priceFrom(account, params.items[0], 'items[0]');
  if (!price.recurring || price.amount > 0) {
    const message = 'Without a checkout, only a recurring price of zero is modelled.';
    throw new ApiError(400, message, { param: 'items[0][price]' });
  }
  const sale = openSale(account, { price, knownBuyer, successUrl: origin, createsCustomer: false });
  const happenings = pay(sale, {}, account).filter(([type]) => type !== 'checkout.session.completed');
  if (!isSubscribed(sale)) throw new Error(`Paying for ${price.id} made no subscription.`);
  sale.subscription.paymentMethod = undefined;
  return written(request, sale, sale.subscription.id, happenings);
};

/** What an update and the preview of one share. */
export const repricingParams = z.strictObject({
  // Without `id` Stripe would add a second item, which is not modelled. Without `quantity` it is reset.
  items: z.tuple([pricing.extend({ id: z.string(), quantity: count.positive().default(1) })]).optional(),
  proration_behavior: z.enum(['none', 'create_prorations', 'always_invoice']).default('create_prorations'),
  proration_date: count.optional(),
  billing_cycle_anchor: z.strictObject({ type: z.literal('now') }).optional(),
  trial_end: z.union([z.literal('now'), count]).optional(),
} satisfies Declared<
  Stripe.SubscriptionUpdateParams | Stripe.InvoiceCreatePreviewParams.SubscriptionDetails
>);

const updateParams = repricingParams.extend({
  automatic_tax: automaticTax,
  cancel_at: z.literal('').optional(),
  cancel_at_period_end: flag.optional(),
  default_payment_method: z.literal('').optional(),
  metadata,
  payment_behavior: z.literal('error_if_incomplete').optional(),
} satisfies Declared<Stripe.SubscriptionUpdateParams>);

export const updateSubscription: Write = (request) => {
  const params = checkParams(updateParams, request.body);
  const sale = runningSubscription(request.account, request.id);
  const { subscription } = sale;
  const setsEnd = params.cancel_at !== undefined || params.cancel_at_period_end !== undefined;
  const schedule = activeSchedule(subscription);
  if (setsEnd && schedule) {
    throw new ApiError(400, `The schedule \`${schedule.id}\` manages how this subscription ends.`);
  }
  requireAddress(sale, params.automatic_tax);
  const repricing = repricingOf(request.account, sale, params);
  requirePayable(sale, repricing, params.payment_behavior);

  sale.automaticTax = params.automatic_tax?.enabled ?? sale.automaticTax;
  sale.purchaseMetadata = withMetadata(sale.purchaseMetadata, params.metadata);
  if (params.default_payment_method === '') subscription.paymentMethod = undefined;
  if (setsEnd) {
    subscription.cancelAtPeriodEnd = params.cancel_at_period_end;
    subscription.cancelAt = params.cancel_at_period_end ? subscription.periodEndAt : undefined;
  }
  const happenings = [updated(subscription), ...reprice(sale, repricing)];
  return written(request, sale, subscription.id, happenings);
};

export function repricingOf(
  account: Account,
  sale: Subscribed,
  params: z.infer<typeof repricingParams>,
): Repricing {
  const { subscription } = sale;
  const { proration_date: prorateFrom, trial_end: trialEnd, billing_cycle_anchor: anchor } = params;
  const [item] = params.items ?? [];
  if (item && item.id !== subscription.itemId) throw noSuch('subscription item', item.id, 'items[0][id]');
  if (prorateFrom !== undefined) {
    const isWithin = prorateFrom >= subscription.periodStartAt && prorateFrom <= subscription.periodEndAt;
    if (!isWithin || anchor || params.proration_behavior === 'none') {
      const message = 'It must lie in the current period, with prorations on and the anchor unchanged.';
      throw new ApiError(400, message, { param: 'proration_date' });
    }
  }
  if (typeof trialEnd === 'number' && trialEnd !== subscription.trialEndAt) {
    throw new ApiError(400, 'Moving the end of a trial is not modelled.', { param: 'trial_end' });
  }
  if (anchor && subscription.status === 'trialing' && trialEnd !== 'now') {
    throw new ApiError(400, 'The trial cannot end after the anchor.', { param: 'billing_cycle_anchor' });
  }
  return {
    price: item ? recurringPriceFrom(account, item, 'items[0]', sale) : subscription.price,
    quantity: item?.quantity ?? subscription.quantity,
    behavior: params.proration_behavior,
    prorateFrom,
    resetsAnchor: anchor !== undefined,
    endsTrial: trialEnd === 'now',
  };
}

function requirePayable(sale: Subscribed, repricing: Repricing, behavior: string | undefined): void {
  const rehearsal = structuredClone(sale);
  reprice(rehearsal, repricing);
  if (rehearsal.payments.length === sale.payments.length) return;
  if (behavior === undefined) {
    const message = 'By default Stripe changes the plan even if its payment fails. That is not modelled.';
    throw new ApiError(400, message, { param: 'payment_behavior' });
  }
  const method = paymentMethodOf(sale);
  if (method === undefined) {
    throw new ApiError(400, 'This customer has no attached payment source or default payment method.');
  }
  if (method === sale.brokenMethod) {
    throw new ApiError(402, 'Your card was declined.', { type: 'card_error', code: 'card_declined' });
  }
}

const cancelParams = z.strictObject({
  invoice_now: z.literal('false').optional(),
  prorate: z.literal('false').optional(),
} satisfies Declared<Stripe.SubscriptionCancelParams>);

export const cancelSubscription: Write = (request) => {
  checkParams(cancelParams, request.body);
  const sale = runningSubscription(request.account, request.id);
  return written(request, sale, request.id, endNow(sale));
};
