import { groupCalled, isSelfManaged, Refusal } from '@open-membership/core';
import { freeSeat } from '@open-membership/payments';
import type { Accounts } from '../context.ts';
import { giveSeat, withGroup } from './seats.ts';

/** Inviting someone who has a seat changes nothing. */
export function invite(accounts: Accounts, purchaseId: string, email: string): Promise<void> {
  return withGroup(accounts, purchaseId, async (group) => {
    if (isSelfManaged(groupCalled(accounts.publication.catalog, group.period.group)))
      throw new Refusal('not_changeable', 'The seats of this group are filled by your directory.');
    if ((await giveSeat(group, email)) === undefined)
      throw new Refusal('invalid_request', 'That is your own address, and the first seat is yours already.');
  });
}

/** By the buyer or the holder. A directory that gave the seat then finds its user inactive. */
export function removeSeat({ store }: Accounts, purchaseId: string, seatId: string): Promise<void> {
  return store.transaction(async (records) => {
    await records.seats.lock(purchaseId);
    // It may be a group no longer, if the publisher has moved it to a price for one person.
    const purchase = await records.memberships.get(purchaseId);
    if (purchase) await freeSeat(records, purchase, seatId);
    for (const user of await records.directories.find({ purchaseId, type: 'User', seatId })) {
      const attributes = { ...user.attributes, active: false };
      await records.directories.save({ ...user, attributes, updatedAt: Date.now() });
    }
  });
}
