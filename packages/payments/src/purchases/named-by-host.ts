import type { HostSubscription } from '@open-membership/core';
import { requestJob } from '@open-membership/store';
import type { Billing } from '../context.ts';
import { syncPurchase, syncPurchaseJob } from './sync.ts';
import { tiersAt } from './tiers.ts';

/**
 * Adopts a subscription that the host has told us of, so that Stripe's books decide what it gives.
 * False if we cannot read those: there is no key, or it is another account's.
 */
export async function readAtStripe(
  billing: Billing,
  { reference, priceId, tier }: HostSubscription,
): Promise<boolean> {
  const { store, providers } = billing;
  const stripe = providers.get('stripe');
  if (!stripe) return false;
  // The host knows the tier of prices that we have never sold.
  const knownTier = (await tiersAt(billing, 'stripe'))({ priceId });
  if (knownTier === undefined) await store.soldItems.remember('stripe', priceId, tier);
  const stored = await store.memberships.byReference('stripe', reference);
  if (stored) {
    // Stripe may have told us of a new plan before we knew its tier.
    const isCurrent = stored.subscription?.priceId === priceId && stored.subscription.tier === knownTier;
    if (!isCurrent) await requestJob(store, syncPurchaseJob, { psp: 'stripe', reference });
    return true;
  }
  if ((await syncPurchase(billing, 'stripe', reference)) !== 'none') return true;
  return (await stripe.readPurchase(reference)) !== undefined;
}
