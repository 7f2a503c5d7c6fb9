import { orSkip, Skipped } from '../check.ts';
import type { Context } from '../context.ts';
import { type Checkout, entitlementOf } from './checkout.ts';
import { type Door, doorFault, openDoorsOf } from './doors.ts';
import { buy, type Purchase } from './purchase.ts';
import { type Playing, play } from './sandbox.ts';
import { workingPurchase } from './shop.ts';
import { isEntitled, type State } from './states.ts';
import { allowedTime, failOn, poll } from './waiting.ts';

/** A purchase of a check's own, which it may end. */
export interface Membership extends Purchase {
  doors: Door[];
}

export async function newMembership(context: Context, psp: string, playing?: Playing): Promise<Membership> {
  const purchase = await buy(context, await workingPurchase(context, psp), playing);
  return { ...purchase, doors: await openDoorsOf(context, purchase) };
}

async function stateFaults(context: Context, membership: Membership, state: State): Promise<string[]> {
  const { isActive } = await entitlementOf(context, membership);
  if (isActive !== isEntitled(state)) return [`The entitlement is ${isActive ? 'still' : 'not'} active.`];
  const faults: (string | undefined)[] = [];
  for (const door of membership.doors) faults.push(await doorFault(context, door, state));
  return faults.filter((fault) => fault !== undefined);
}

/** `event` is what was just played, as in "a chargeback". */
export async function expectState(
  context: Context,
  membership: Membership,
  state: State,
  event: string,
): Promise<void> {
  const faults = await poll(
    context,
    () => stateFaults(context, membership, state),
    (seen) => seen.length === 0,
  );
  failOn(faults, `${allowedTime(context)} after ${event}, the membership should be ${state}. `);
}

/**
 * For an event that should change nothing, so that there is nothing to wait for. Another purchase is refunded
 * after it. Once that shows, the publisher has had its turn at the earlier event too.
 */
export async function playAndSettle(
  context: Context,
  like: Checkout,
  event: () => Promise<void>,
): Promise<void> {
  const noSignal =
    'A later refund of another purchase does not show, so we cannot tell that it has been handled.';
  const witness = await orSkip(buy(context, like), noSignal);
  await event();
  await play(context, witness, 'refund');
  const { isActive } = await poll(
    context,
    () => entitlementOf(context, witness),
    (seen) => !seen.isActive,
  );
  if (isActive) throw new Skipped(noSignal);
}

export async function expectNoChange(
  context: Context,
  membership: Membership,
  event: string,
  playEvent: () => Promise<void>,
): Promise<void> {
  await playAndSettle(context, membership, playEvent);
  failOn(
    await stateFaults(context, membership, 'active'),
    `After ${event}, the membership should be as it was. `,
  );
}

/** For a message that says how much was seen. */
export function seenAt({ doors }: Membership): string {
  const places = doors.filter(({ credential }) => credential !== 'refresh token').map(({ place }) => place);
  return `Seen at ${['the entitlement', ...new Set(places)].join(', ')}.`;
}
