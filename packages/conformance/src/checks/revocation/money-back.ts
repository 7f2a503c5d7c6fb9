import { type Check, orSkip, Skipped, type Verdict } from '../../check.ts';
import type { Context } from '../../context.ts';
import {
  expectNoChange,
  expectState,
  type Membership,
  newMembership,
  seenAt,
} from '../../scenarios/membership.ts';
import { type Playing, play } from '../../scenarios/sandbox.ts';
import { throughEachProvider } from '../../scenarios/shop.ts';
import { type State, stateAfter } from '../../scenarios/states.ts';

export const REVOCATION = {
  category: 'revocation',
  level: 5,
  section: '0.4 §2.1',
  needs: 'sandbox',
} as const;

const CONTROL_OF = { 'full refund': 'refund', chargeback: 'dispute' } as const;
export type MoneyBack = keyof typeof CONTROL_OF;

/** In minor units, so it is a part of any price. */
const PART = 1;

export const partialRefund: Check = {
  ...REVOCATION,
  id: 'revocation.partial-refund',
  title: 'A partial refund changes nothing',
  run: (context) =>
    throughEachProvider(context, async (psp) => {
      const membership = await newMembership(context, psp);
      const refund = (): Promise<void> => play(context, membership, 'refund', { json: { amount: PART } });
      await expectNoChange(context, membership, 'a partial refund', refund);
      return `It stays active. ${seenAt(membership)}`;
    }),
};

export const fullRefund: Check = {
  ...REVOCATION,
  id: 'revocation.full-refund',
  title: 'A full refund ends or revokes the membership, as the declared policy says',
  run: (context) => judgePolicy(context, 'full refund'),
};

export const chargeback: Check = {
  ...REVOCATION,
  id: 'revocation.chargeback',
  title: 'A chargeback ends or revokes the membership, as the declared policy says',
  run: (context) => judgePolicy(context, 'chargeback'),
};

export const wonDispute: Check = {
  ...REVOCATION,
  id: 'revocation.won-dispute',
  title: 'A chargeback that the publisher wins restores the membership, at the same feed URL',
  run: (context) =>
    throughEachProvider(context, async (psp) => {
      const membership = await newMembership(context, psp);
      await orSkip(takeMoneyBack(context, membership, 'chargeback'), CHARGEBACK_FAILS);
      await play(context, membership, 'win');
      await expectState(context, membership, 'restored', 'a won dispute');
      return `It is active again. ${seenAt(membership)}`;
    }),
};

const CHARGEBACK_FAILS = 'The chargeback does not have its effect, which revocation.chargeback reports.';

/** Gives the state that the declared policy asks for, once it holds. */
export async function takeMoneyBack(
  context: Context,
  membership: Membership,
  how: MoneyBack,
  playing?: Playing,
): Promise<State> {
  const { feed } = membership.publisher;
  const state = stateAfter(how, feed);
  await play(context, membership, CONTROL_OF[how], playing);
  await expectState(context, membership, state, `a ${how} under ${feed.revocation.policy}`);
  return state;
}

function judgePolicy(context: Context, how: MoneyBack): Promise<Verdict> {
  return throughEachProvider(context, async (psp) => {
    const membership = await newMembership(context, psp);
    const state = await takeMoneyBack(context, membership, how);
    if (membership.doors.length === 0)
      throw new Skipped(
        'The entitlement ends, but the purchase opened no gated item at which to see the policy.',
      );
    return `Under ${membership.publisher.feed.revocation.policy} it is ${state}. ${seenAt(membership)}`;
  });
}
