import { type Fact, isWithdrawnForGood } from '@open-membership/core';
import { addressKey, isAtProvider, type Membership, type Records } from '@open-membership/store';
import type { Billing } from '../context.ts';
import { leaveGroups } from '../groups/leaving.ts';
import { deletedCheckoutMark, deletedMark, withPurchase } from '../purchases/lock.ts';
import { requestStopRenewal } from '../purchases/stop-renewal.ts';
import { announceChange } from './news.ts';

// Neither of these waits on a provider: access goes at once, and a durable job stops the billing.

/** The publisher takes a membership away. `alongside` is stored with that, or not at all. */
export function revokeMembership(
  billing: Billing,
  membership: Membership,
  alongside?: (records: Records) => Promise<void>,
): Promise<void> {
  return withPurchase(billing, membership, () =>
    billing.store.transaction(async (records) => {
      const fresh = await records.memberships.get(membership.id);
      if (!fresh || isWithdrawnForGood(fresh.facts)) return;
      const withdrawal: Fact = { kind: 'withdrawal', id: fresh.id, at: Date.now() };
      await records.memberships.update(
        fresh.id,
        { ...fresh, facts: [...fresh.facts, withdrawal] },
        Date.now(),
      );
      await announceChange(records, fresh.id);
      await alongside?.(records);
      if (fresh.subscription && isAtProvider(fresh))
        await requestStopRenewal(records, fresh.psp, fresh.reference);
    }),
  );
}

/**
 * Removes a person, and all that we hold of them but the providers' references and a digest of their
 * address, which keep them from being adopted or imported again.
 */
export function deleteMember({ store, policy }: Billing, memberId: string): Promise<void> {
  return store.transaction(async (records) => {
    const joined = (await records.members.joinedTo(memberId)).map(({ id }) => id);
    for (const id of [memberId, ...joined]) {
      await records.memberships.handOver(id, memberId);
      await records.listeners.delete(id);
      for (const checkout of await records.checkouts.unfulfilledOf(id))
        await records.marks.make(deletedCheckoutMark(checkout.id), Date.now());
    }
    const memberships = await records.memberships.ofMember(memberId);
    await leaveGroups(records, policy, memberships);
    for (const { psp, reference, subscription, customer } of memberships.filter(isAtProvider)) {
      await records.marks.make(deletedMark({ psp, reference }), Date.now());
      if (subscription) await requestStopRenewal(records, psp, reference);
      // The mark does its work now, and a subscription that they start later is welcome.
      if (psp === 'stripe' && customer) await records.stripeCustomers.delete(customer);
      if (psp === 'custom') await records.grantCalls.delete(reference);
    }
    const email = (await records.members.get(memberId))?.email;
    if (email) await records.knownAddresses.save([{ key: addressKey(email), memberId: null }]);
    await records.members.delete(memberId);
  });
}
