import { type Check, Failed, orSkip } from '../../check.ts';
import type { Context } from '../../context.ts';
import { admit, type Held, obtainCredential, refusalFaults, showing } from '../../scenarios/credentials.ts';
import { expectState, type Membership, newMembership } from '../../scenarios/membership.ts';
import { play } from '../../scenarios/sandbox.ts';
import { throughEachProvider } from '../../scenarios/shop.ts';
import { isShut } from '../../scenarios/states.ts';
import { isBitSet } from '../../scenarios/status-list.ts';
import { allowedTime, failOn, poll } from '../../scenarios/waiting.ts';
import { ownIssuer } from '../member/credentials.ts';
import { type MoneyBack, REVOCATION, takeMoneyBack } from './money-back.ts';

export const statusList: Check = {
  ...REVOCATION,
  id: 'revocation.status-list',
  level: 4,
  section: '0.4 §2.3',
  title: "A credential's status bit is set when the declared policy takes access away, and only then",
  async run(context) {
    await ownIssuer(context);
    return throughEachProvider(context, async (psp) => {
      const seen = [await watchBit(context, psp, 'full refund'), await watchBit(context, psp, 'chargeback')];
      return `The bit ${seen.join(', and ')}.`;
    });
  },
};

async function watchBit(context: Context, psp: string, how: MoneyBack): Promise<string> {
  const membership = await newMembership(context, psp);
  const { publisher } = membership;
  const held = await orSkip(
    acceptedCredential(context, membership),
    'No credential is issued and accepted, which authentication.credential reports.',
  );
  if (await isBitSet(context, held)) throw new Failed("A paying member's new credential has its bit set.");
  const state = await orSkip(
    takeMoneyBack(context, membership, how),
    `A ${how} does not have its effect, which another check of revocation reports.`,
  );
  const look = (): Promise<boolean> => isBitSet(context, held);
  if (!isShut(state)) {
    if (await look()) throw new Failed(`After a ${how} the member is in grace, but the bit is set.`);
    return `stays clear in the grace after a ${how}`;
  }
  if (!(await poll(context, look, Boolean)))
    throw new Failed(`${allowedTime(context)} after a ${how} took access away, the bit is still clear.`);
  failOn(await refusalFaults(context, publisher, showing(held), 'a revoked credential'));
  if (how === 'chargeback') {
    await play(context, membership, 'win');
    await orSkip(
      expectState(context, membership, 'restored', 'a won dispute'),
      'A won dispute restores nothing, which revocation.won-dispute reports.',
    );
    if (!(await look())) throw new Failed('A won dispute clears the bit, but a revocation is for good.');
  }
  return `is set after a ${how}`;
}

async function acceptedCredential(context: Context, membership: Membership): Promise<Held> {
  const held = await obtainCredential(context, membership);
  await admit(context, membership.publisher, showing(held), 'its own credential');
  return held;
}
