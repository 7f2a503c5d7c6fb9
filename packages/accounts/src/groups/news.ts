import { setImmediate as letOthersRun } from 'node:timers/promises';
import {
  DAY,
  describeDate,
  groupCalled,
  type Instant,
  PATHS,
  type Publication,
  seatIn,
} from '@open-membership/core';
import type { Unaddressed } from '@open-membership/mail';
import { announceChange } from '@open-membership/payments';
import type { Member, Membership } from '@open-membership/store';
import type { Accounts } from '../context.ts';
import { privateFeedsOf } from '../feed-urls.ts';
import { howToRead } from '../letters/welcome.ts';

/** Once a day at most, however often the seat is given back. The buyer's proven address is all that it has of theirs. */
export async function mailSeat(
  accounts: Accounts,
  seat: Membership,
  holder: Member,
  to: string,
): Promise<void> {
  const { store, outbox, publication } = accounts;
  const { name, catalog } = publication;
  const purchase = await store.memberships.get(seat.seatOf ?? '');
  const buyer = purchase && (await store.members.get(purchase.memberId));
  const letter: Unaddressed = {
    subject: `You have been given a seat at ${name}`,
    blocks: [
      `${buyer?.email ?? 'Someone'} has added you to their group at ${name}. It costs you nothing, and they cannot see what you read.`,
      ...howToRead(accounts.publication, await privateFeedsOf(accounts, holder)),
      `If you do not want it, you need do nothing. To leave the group or have your address deleted, sign in with this address.\n${catalog.provider}${PATHS.account}`,
    ],
  };
  const day = Math.floor((seatIn(seat.facts)?.from ?? 0) / DAY);
  await store.transaction(async (records) =>
    outbox?.postOnce(records, `seat ${seat.id} ${day}`, { ...letter, to }),
  );
}

/** It gives no reason, since that is the buyer's business. */
export function seatEnded({ name, locale, catalog }: Publication, group: string, at: Instant): Unaddressed {
  return {
    subject: `Your seat at ${name} has ended`,
    blocks: [
      `Your seat (${groupCalled(catalog, group).label}) ended on ${describeDate(at, locale)}. Whoever gave it to you can tell you more.`,
      { button: 'Open your account', url: catalog.provider + PATHS.account },
    ],
  };
}

/** Access needs no telling, but letters and the host's copy of it do. */
export async function passOnToSeats({ store }: Accounts, purchaseId: string): Promise<void> {
  const seats = await store.seats.taken(purchaseId);
  while (seats.length > 0) {
    const some = seats.splice(0, 200);
    await store.transaction(async (records) => {
      for (const { id } of some) await announceChange(records, id);
    });
    // SQLite answers without leaving the event loop, which would keep feeds waiting.
    await letOthersRun();
  }
}
