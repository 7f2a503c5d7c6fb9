import type Stripe from 'stripe';
import type { RecurringPricing } from './prices.ts';
import { comingQuantityOf, mainItemOf, periodEndOf } from './standing.ts';
import { expanded, idOf, METADATA } from './values.ts';

// A change that waits for the next cycle is a subscription schedule. Changing the price itself would
// switch the customer's entitlements at once and, for another interval, start a new cycle and charge it.

type Phase = Stripe.SubscriptionScheduleUpdateParams.Phase;

/** What a subscription is to be billed from some moment on. */
export interface Target {
  pricing: RecurringPricing;
  quantity: number | undefined;
  changesInterval: boolean;
  startsTax: boolean;
}

/** What the running period was paid for as, where that is not what the subscription now says. */
interface PaidFor {
  price: string;
  quantity: number;
}

export async function scheduleChange(
  stripe: Stripe,
  subscription: Stripe.Subscription,
  target: Target,
  key: string,
): Promise<void> {
  const schedule = await scheduleOf(stripe, subscription, key);
  await stripe.subscriptionSchedules.update(
    schedule.id,
    {
      ...changeAtPeriodEnd(subscription, schedule, target),
      metadata: { [METADATA.priceOnResuming]: '', [METADATA.quantityOnResuming]: '' },
    },
    { idempotencyKey: `${key}-schedule-change` },
  );
}

export function changeAtPeriodEnd(
  subscription: Stripe.Subscription,
  schedule: Stripe.SubscriptionSchedule,
  { pricing, quantity, changesInterval, startsTax }: Target,
): { phases: Phase[]; end_behavior: 'release'; proration_behavior: 'none' } {
  const next: Phase = {
    ...termsOf(subscription, { ...pricing, quantity }),
    ...(changesInterval && { billing_cycle_anchor: 'phase_start' }),
    ...(startsTax && { automatic_tax: { enabled: true } }),
    proration_behavior: 'none',
  };
  return {
    phases: [presentPhase(subscription, schedule), next],
    end_behavior: 'release',
    proration_behavior: 'none',
  };
}

/** Ends it with this period, which runs out as `paidFor`, and notes the price for resuming. */
export async function scheduleEnd(
  stripe: Stripe,
  subscription: Stripe.Subscription,
  { paidFor, priceOnResuming }: { paidFor?: PaidFor; priceOnResuming: string },
  key: string,
): Promise<void> {
  const schedule = await scheduleOf(stripe, subscription, key);
  await stripe.subscriptionSchedules.update(
    schedule.id,
    {
      phases: [presentPhase(subscription, schedule, paidFor)],
      end_behavior: 'cancel',
      proration_behavior: 'none',
      metadata: {
        [METADATA.priceOnResuming]: priceOnResuming,
        [METADATA.quantityOnResuming]: String(comingQuantityOf(subscription) ?? ''),
      },
    },
    { idempotencyKey: `${key}-schedule-end` },
  );
}

/** Drops whatever was scheduled, and leaves the subscription as it is now. */
export async function releaseSchedule(
  stripe: Stripe,
  subscription: Stripe.Subscription,
  key: string,
): Promise<void> {
  const id = idOf(subscription.schedule);
  if (id !== undefined)
    await stripe.subscriptionSchedules.release(id, {}, { idempotencyKey: `${key}-release` });
}

async function scheduleOf(
  stripe: Stripe,
  { id, schedule }: Stripe.Subscription,
  key: string,
): Promise<Stripe.SubscriptionSchedule> {
  return (
    expanded(schedule) ??
    stripe.subscriptionSchedules.create({ from_subscription: id }, { idempotencyKey: `${key}-schedule` })
  );
}

function presentPhase(
  subscription: Stripe.Subscription,
  schedule: Stripe.SubscriptionSchedule,
  paidFor?: PaidFor,
): Phase {
  return {
    ...termsOf(subscription, paidFor ?? { price: mainItemOf(subscription).price.id }),
    start_date: schedule.current_phase?.start_date,
    end_date: periodEndOf(subscription),
    ...(subscription.status === 'trialing' && { trial_end: periodEndOf(subscription) }),
  };
}

/** Stripe unsets what a phase does not repeat. The main item gets `pricing`, and all else stays. */
function termsOf(
  subscription: Stripe.Subscription,
  pricing: RecurringPricing & { quantity?: number },
): Phase {
  return {
    currency: subscription.currency,
    automatic_tax: { enabled: subscription.automatic_tax.enabled },
    discounts: reusing(subscription.discounts),
    default_tax_rates: subscription.default_tax_rates?.map(({ id }) => id),
    items: subscription.items.data.map((item, index) => ({
      quantity: item.quantity,
      ...(index === 0 ? pricing : { price: item.price.id }),
      discounts: reusing(item.discounts),
      tax_rates: item.tax_rates?.map(({ id }) => id),
    })),
  };
}

/** By the discount's id and not the coupon's, so that a discount for some months does not start again. */
export function reusing(discounts: (string | Stripe.Discount)[]): { discount: string }[] {
  return discounts.map((discount) => ({ discount: idOf(discount) }));
}
