import { randomUUID } from 'node:crypto';
import { type PspId, Refusal } from '@open-membership/core';
import {
  isAtProvider,
  type JobKind,
  type Membership,
  type Records,
  requestJob,
} from '@open-membership/store';
import { type Billing, providerOf, queueOf } from '../context.ts';
import { withSubscription } from './operate.ts';

/** A link to the provider's page on which the member gives another payment method. */
export function changePaymentMethod(
  billing: Billing,
  membership: Membership,
  returnUrl: string,
): Promise<string> {
  return withSubscription(billing, membership, (fresh, subscriptions) => {
    if (fresh.subscription.status === 'ended')
      throw new Refusal('not_changeable', 'This membership has ended. Subscribe again instead.');
    return subscriptions.changePaymentMethod(fresh.reference, returnUrl, randomUUID());
  });
}

/** It reads the address when it runs, so the last of several changes wins. */
export const tellAddressJob: JobKind<Billing, { psp: PspId; membershipId: string }> = {
  name: 'tell-address',
  queue: queueOf,
  key: ({ membershipId }) => membershipId,
  async run(billing, { psp, membershipId }) {
    const membership = await billing.store.memberships.get(membershipId);
    const member = membership && (await billing.store.members.get(membership.memberId));
    if (membership?.customer && member?.email)
      await providerOf(billing, psp).subscriptions?.changeEmail(membership.customer, member.email);
    return undefined;
  },
};

/** Providers send receipts to the address that they have, so they must hear of a new one. */
export async function tellProvidersOfAddress(records: Records, memberId: string): Promise<void> {
  const purchases = (await records.memberships.ofMember(memberId)).filter(isAtProvider);
  for (const { id, psp, customer, subscription } of purchases) {
    if (customer !== null && subscription?.status !== 'ended')
      await requestJob(records, tellAddressJob, { psp, membershipId: id });
  }
}
