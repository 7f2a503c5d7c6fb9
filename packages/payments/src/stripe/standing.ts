import type Stripe from 'stripe';
import { type ListedSubscription, ProviderError, type SubscriptionState } from '../provider.ts';
import { listPriceOf, readPrice, soldItemOf, unlessOne } from './prices.ts';
import { expanded, idOf, instantOf, METADATA, PAGE_SIZE, type Seconds } from './values.ts';

/** With what the functions here expect to find expanded. */
export function retrieveSubscription(
  stripe: Stripe,
  id: string,
  alsoExpand: string[] = [],
): Promise<Stripe.Subscription> {
  return stripe.subscriptions.retrieve(id, { expand: ['latest_invoice', 'schedule', ...alsoExpand] });
}

export async function* listSubscriptions(stripe: Stripe): AsyncGenerator<ListedSubscription> {
  for await (const subscription of stripe.subscriptions.list({ status: 'all', limit: PAGE_SIZE })) {
    const sold = soldItemOf(mainItemOf(subscription).price);
    // One that has ended is not adopted, even in the rare case that Stripe ended it with paid time left.
    yield { reference: subscription.id, ...sold, mayBeLive: !hasEnded(subscription) };
  }
}

export async function readState(
  stripe: Stripe,
  subscription: Stripe.Subscription,
): Promise<SubscriptionState> {
  const { currency } = subscription;
  const present = mainItemOf(subscription).price;
  const nextId = comingPriceOf(subscription) ?? present.id;
  const next =
    nextId === present.id && present.currency === currency ? present : await readPrice(stripe, nextId);
  const quantity = comingQuantityOf(subscription);
  const unit = listPriceOf(next, currency);
  const price = unit && { ...unit, amount: unit.amount * (quantity ?? 1) };
  return { ...statusOf(subscription), ...soldItemOf(next), quantity: unlessOne(quantity), price };
}

function statusOf(subscription: Stripe.Subscription): Pick<SubscriptionState, 'status' | 'until'> {
  if (hasEnded(subscription)) return { status: 'ended' };
  const periodEnd = periodEndOf(subscription);
  const latest = expanded(subscription.latest_invoice);
  const retry = latest?.status === 'open' && latest.auto_advance ? latest.next_payment_attempt : null;
  // Setting a subscription to end, as the portal does, leaves Stripe retrying a missed payment.
  if (retry && !isInGoodStanding(subscription)) return { status: 'retrying', until: instantOf(retry) };
  const isPausedForGood = isPaused(subscription) && !subscription.pause_collection?.resumes_at;
  if (isSetToEnd(subscription) || isPausedForGood) {
    return { status: 'ending', until: instantOf(Math.min(subscription.cancel_at ?? periodEnd, periodEnd)) };
  }
  return { status: isInGoodStanding(subscription) ? 'renewing' : 'retrying', until: instantOf(periodEnd) };
}

/** The price that a schedule changes to when this period ends, or will once renewal is resumed. */
export function comingPriceOf(subscription: Stripe.Subscription): string | undefined {
  const noted = expanded(subscription.schedule)?.metadata?.[METADATA.priceOnResuming];
  return idOf(comingItemOf(subscription)?.price) ?? noted;
}

/** The same for its quantity, which is the present one if no change waits. */
export function comingQuantityOf(subscription: Stripe.Subscription): number | undefined {
  const noted = Number(expanded(subscription.schedule)?.metadata?.[METADATA.quantityOnResuming]) || undefined;
  return comingItemOf(subscription)?.quantity ?? noted ?? mainItemOf(subscription).quantity;
}

function comingItemOf(subscription: Stripe.Subscription): Stripe.SubscriptionSchedule.Phase.Item | undefined {
  const periodEnd = periodEndOf(subscription);
  return expanded(subscription.schedule)?.phases.find(({ start_date: start }) => start === periodEnd)
    ?.items[0];
}

export function mainItemOf({ id, items }: Stripe.Subscription): Stripe.SubscriptionItem {
  const [item] = items.data;
  if (!item) throw new ProviderError('rejected', `The Stripe subscription ${id} has no items.`);
  return item;
}

export function periodEndOf({ items }: Stripe.Subscription): Seconds {
  return Math.min(...items.data.map((item) => item.current_period_end));
}

export function hasEnded({ ended_at: endedAt, status }: Stripe.Subscription): boolean {
  return endedAt !== null || status === 'incomplete_expired';
}

/** The portal and schedules may set `cancel_at` alone and leave `cancel_at_period_end` false. */
export function isSetToEnd(subscription: Stripe.Subscription): boolean {
  const { cancel_at: cancelAt, cancel_at_period_end: atPeriodEnd } = subscription;
  return atPeriodEnd || (cancelAt !== null && cancelAt <= periodEndOf(subscription));
}

export function isPaused({ status, pause_collection: pause }: Stripe.Subscription): boolean {
  return status === 'paused' || Boolean(pause);
}

export function isInGoodStanding({ status }: Stripe.Subscription): boolean {
  return status === 'active' || status === 'trialing';
}
