import { coverageOf, type EntitlementPolicy, type Fact, seatIn } from '@open-membership/core';
import type { Membership, Records } from '@open-membership/store';
import { announceChange } from '../memberships/news.ts';
import { groupPeriodOf } from './terms.ts';

/** For a caller that has locked the group. The first of those for whom it had no room gets the place. */
export async function freeSeat(records: Records, purchase: Membership, seatId: string): Promise<void> {
  if (!(await records.seats.free(seatId, purchase.id, Date.now()))) return;
  await announceChange(records, seatId);
  const last = groupPeriodOf(purchase.facts)?.seats ?? 0;
  for (const { id } of await records.seats.taken(purchase.id, last, last)) await announceChange(records, id);
}

/** Leaves a group as it was when it was bought: no seat taken, and no directory. */
export async function emptyGroup(records: Records, purchaseId: string): Promise<void> {
  await records.seats.lock(purchaseId);
  for (const { id } of await records.seats.taken(purchaseId)) await announceChange(records, id);
  await records.seats.freeAll(purchaseId, Date.now());
  await records.directories.deleteAllOf(purchaseId);
}

/** For memberships that are about to be deleted: their seats are freed, and the groups that they bought end. */
export async function leaveGroups(
  records: Records,
  policy: EntitlementPolicy,
  memberships: Membership[],
): Promise<void> {
  for (const { id, seatOf } of memberships) {
    await records.seats.lock(seatOf ?? id);
    const purchase = seatOf === undefined ? undefined : await records.memberships.get(seatOf);
    if (purchase) await freeSeat(records, purchase, id);
    else await dissolve(records, policy, id);
  }
}

/** Each seat keeps a record of the time that it had, which decides what is withdrawn from its feed. */
async function dissolve(records: Records, policy: EntitlementPolicy, purchaseId: string): Promise<void> {
  const now = Date.now();
  for (const { id, facts } of await records.memberships.seatsOf(purchaseId)) {
    const coverages = coverageOf(facts, policy).filter(({ period }) => period.from <= now);
    const record = coverages.map(({ period, end }): Fact => ({ ...period, until: Math.min(end, now) }));
    const revokedAt = coverages.at(-1)?.revokedAt ?? Infinity;
    if (revokedAt < Infinity) record.push({ kind: 'withdrawal', id, at: revokedAt });
    await records.memberships.update(id, { customer: null, facts: record }, now);
    if (seatIn(facts)?.until === undefined) await announceChange(records, id);
  }
  await records.seats.freeAll(purchaseId, now);
}
