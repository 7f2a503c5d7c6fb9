import { randomUUID } from 'node:crypto';
import { DAY, entitlementOf, Refusal, seatIn } from '@open-membership/core';
import { announceChange, announcePurchase, type GroupPeriod, groupPeriodOf } from '@open-membership/payments';
import type { Membership, Records } from '@open-membership/store';
import type { Accounts } from '../context.ts';

/** Each invitation is a letter to an address that nobody has proved, and a trial costs its buyer nothing. */
const DAILY_INVITATIONS_ON_TRIAL = 25;

/** A group that nobody else can change until `records`, a transaction, ends. */
export interface LockedGroup {
  records: Records;
  purchase: Membership;
  period: GroupPeriod;
  isActive: boolean;
  buyerAddress: string | null;
}

export function withGroup<Result>(
  { store, policy }: Accounts,
  purchaseId: string,
  work: (group: LockedGroup) => Promise<Result>,
): Promise<Result> {
  return store.transaction(async (records) => {
    await records.seats.lock(purchaseId);
    const purchase = await records.memberships.get(purchaseId);
    const period = purchase && groupPeriodOf(purchase.facts);
    if (!period) throw new Refusal('not_found', 'There is no such group.');
    const isActive = entitlementOf([purchase.facts], policy, Date.now()).state === 'active';
    const buyerAddress = (await records.members.get(purchase.memberId))?.email ?? null;
    return work({ records, purchase, period, isActive, buyerAddress });
  });
}

/**
 * Answers with the id of the address's seat, which it may have had already. Undefined for the buyer, whose
 * seat is the purchase itself. Nothing here depends on whether the address is a member's.
 */
export async function giveSeat(group: LockedGroup, email: string): Promise<string | undefined> {
  const { records, purchase, buyerAddress } = group;
  const address = email.toLowerCase();
  const [earlier] = await records.memberships.seatsOf(purchase.id, address);
  if (earlier && seatIn(earlier.facts)?.until === undefined) return earlier.id;
  if (address === buyerAddress) return undefined;
  await requireRoom(group);

  const now = Date.now();
  // Giving it back revives its feed URL, unless that has since gone with its holder to another address.
  const isStillThere = earlier && (await records.members.get(earlier.memberId))?.email === address;
  const seat = isStillThere ? earlier : await createSeat(records, address);
  await records.seats.give(seat.id, purchase.id, address, now);
  await announceChange(records, seat.id);
  await announcePurchase(records, seat.id, seat.buyerId ?? seat.memberId);
  return seat.id;
}

/** Always for a new member, as at a checkout: whoever has given this address so far may be a stranger. */
async function createSeat({ members, memberships }: Records, address: string): Promise<Membership> {
  const now = Date.now();
  const { id } = await members.create(address, now);
  const reference = `seat ${randomUUID()}`;
  return memberships.create(
    { memberId: id, buyerId: id, psp: 'none', reference, customer: null, facts: [] },
    now,
  );
}

async function requireRoom({ records, purchase, period, isActive }: LockedGroup): Promise<void> {
  if (!isActive) throw new Refusal('not_changeable', 'This group is not paid for, so nobody can be added.');
  if ((await records.seats.countTaken(purchase.id)) >= period.seats)
    throw new Refusal('group_full', `All ${period.seats} seats are taken. Remove someone first.`);
  const limit = period.basis === 'trial' ? DAILY_INVITATIONS_ON_TRIAL : 2 * period.seats + 10;
  if ((await records.seats.countGivenSince(purchase.id, Date.now() - DAY)) >= limit)
    throw new Refusal('rate_limited', `This group can invite ${limit} people in a day. Try again tomorrow.`);
}
