import { type ChangeQuote, type PlanChange, ProviderError } from '../provider.ts';
import type { MollieApi } from './api.ts';
import { momentOn } from './calendar.ts';
import { cancelAll, extendChain, readStanding } from './chain.ts';
import { inOneAmount, type RecurringPlan } from './plans.ts';
import type { Standing } from './standing.ts';
import { intervalOf } from './values.ts';

export async function quoteChange(
  api: MollieApi,
  reference: string,
  change: PlanChange,
): Promise<ChangeQuote> {
  const { amount, currency } = planOf(change).price;
  const { nextDue, anchor } = await readChangeable(api, reference);
  const startsAt = Math.max(momentOn(nextDue, anchor), change.at);
  return { dueNow: { amount: 0, currency }, startsAt, next: { amount, currency, at: startsAt } };
}

/**
 * A subscription is replaced and never edited, so that it goes on saying what its payments bought. The
 * new one comes first: if we are cut off, the member still renews, and the purchase is unfinished.
 */
export async function changePlan(
  api: MollieApi,
  reference: string,
  change: PlanChange,
  key: string,
): Promise<void> {
  const plan = planOf(change);
  const standing = await readChangeable(api, reference);
  const { current } = standing;
  await cancelAll(api, standing.surplus);
  if (current && isSamePlan(standing.plan, plan)) return;
  await extendChain(api, standing, plan, key);
  if (current) await cancelAll(api, [current]);
}

function planOf(change: PlanChange): RecurringPlan {
  const { name, proration } = change;
  const { price, item } = inOneAmount(change);
  const { amount, currency, period } = price;
  if (proration !== 'none') {
    throw new ProviderError(
      'rejected',
      `Mollie cannot prorate, so the proration must be none, not ${proration}.`,
    );
  }
  if (period === undefined)
    throw new ProviderError('rejected', 'A subscription cannot change to a price paid once.');
  intervalOf(period);
  return { name, price: { amount, currency, period }, item };
}

async function readChangeable(api: MollieApi, reference: string): Promise<Standing> {
  const standing = await readStanding(api, reference);
  if (standing.current || standing.awaitsSubscription) return standing;
  throw new ProviderError(
    'rejected',
    'Only a subscription that is paid for and renewing can change its plan.',
  );
}

function isSamePlan(one: RecurringPlan, other: RecurringPlan): boolean {
  const termsOf = ({ price, item }: RecurringPlan): string =>
    JSON.stringify([
      price.amount,
      price.currency,
      intervalOf(price.period),
      item.priceId,
      item.productId,
      item.quantity,
    ]);
  return termsOf(one) === termsOf(other);
}
