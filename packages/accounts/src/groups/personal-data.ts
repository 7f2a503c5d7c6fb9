import { seatIn } from '@open-membership/core';
import type { Membership, Records } from '@open-membership/store';

/** What the group paid is its buyer's data. Undefined for a membership that is no seat. */
export async function dataOfSeat(
  { directories }: Records,
  membership: Membership,
): Promise<object | undefined> {
  const { id, createdAt, facts, seatOf: purchaseId = '', seatAddress } = membership;
  const seat = seatIn(facts);
  if (!seat) return undefined;
  const users = await directories.find({ purchaseId, type: 'User', seatId: id });
  const fromDirectory = users.map(({ attributes }) => attributes);
  return {
    id,
    isSeat: true,
    createdAt,
    givenTo: seatAddress,
    from: seat.from,
    until: seat.until,
    fromDirectory,
  };
}

/** The addresses that a buyer has given their seats to. */
export async function dataOfGroup({ seats }: Records, { id }: Membership): Promise<object[] | undefined> {
  const taken = await seats.taken(id);
  return taken.length === 0 ? undefined : taken.map(({ address, from }) => ({ address, from }));
}
