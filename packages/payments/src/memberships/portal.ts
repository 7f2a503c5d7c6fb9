import { PATHS } from '@open-membership/core';
import { isAtProvider } from '@open-membership/store';
import type { Billing } from '../context.ts';
import { endOf } from '../purchases/standing.ts';
import { type Buyer, membershipsOf } from './buyer.ts';

/** A link to the provider's own billing page for the membership that lasts longest, if there is such a page. */
export async function openPortal(billing: Billing, buyer: Buyer): Promise<string | undefined> {
  const { store, policy, publication, providers } = billing;
  const [membership] = (await membershipsOf(store, buyer))
    .filter(isAtProvider)
    .filter(({ customer }) => customer !== null)
    .sort((one, other) => endOf(other.facts, policy) - endOf(one.facts, policy));
  if (!membership?.customer) return undefined;
  const returnUrl = publication.catalog.provider + PATHS.subscribe;
  return providers.get(membership.psp)?.subscriptions?.openPortal?.(membership.customer, returnUrl);
}
