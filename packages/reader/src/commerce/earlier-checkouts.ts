import { HOUR, parseInstant } from '@open-membership/core';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { isSameProvider } from '../publisher/index.ts';
import type { PendingCheckout } from '../state/purchases.ts';
import { collect } from './collect.ts';

// Someone who was interrupted orders again. That must not make them pay twice.

/** Not every publisher says when a pay page has expired. */
const LONGEST_REUSE = HOUR;

export async function checkoutsAt(context: ReaderContext, provider: string): Promise<PendingCheckout[]> {
  const { checkouts = [] } = await context.file.read();
  return checkouts.filter(({ plan }) => isSameProvider(plan.provider, provider));
}

export function waitingTerm({ id, plan, is_gift }: PendingCheckout): string {
  return `Your checkout ${id} for ${plan.offer}${is_gift ? ' as a gift' : ''} is still waiting. If it was paid, it is collected and nothing new is ordered.`;
}

/** Throws if one turns out to be paid, or may be. Otherwise gives the unpaid one that serves for this order, if any. */
export async function settleEarlier(
  context: ReaderContext,
  provider: string,
  orderDigest: string,
): Promise<PendingCheckout | undefined> {
  let reusable: PendingCheckout | undefined;
  for (const earlier of await checkoutsAt(context, provider)) {
    const name = `Your earlier checkout ${earlier.id} for ${earlier.plan.offer}`;
    const { status } = await collect(context, earlier.id, { timeout: 0 }).catch((error) => {
      if (!(error instanceof ReaderError)) throw error;
      const message = `${name} is not settled, so nothing new was ordered. ${error.message} To order anyway, discard it.`;
      throw new ReaderError(error.code, message, { cause: error });
    });
    if (status === 'active' || status === 'gift')
      throw new ReaderError('refused', `${name} was paid, and is now collected. Nothing new was ordered.`);
    const age = context.now() - (parseInstant(earlier.plan.started_at) ?? 0);
    if (status === 'pending' && earlier.order_digest === orderDigest && age < LONGEST_REUSE)
      reusable = earlier;
  }
  return reusable;
}
