import type { HostSubscription } from '@open-membership/core';
import type { Billing } from '../context.ts';
import { syncPurchase } from './sync.ts';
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
  if ((await tiersAt(billing, 'stripe'))({ priceId }) === undefined)
    await store.soldItems.remember('stripe', priceId, tier);
  if (await store.memberships.byReference('stripe', reference)) return true;
  if ((await syncPurchase(billing, 'stripe', reference)) !== 'none') return true;
  return (await stripe.readPurchase(reference)) !== undefined;
}
