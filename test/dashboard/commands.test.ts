import { expect, it } from 'vitest';
import { temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { publicationIn, terminalAt } from '../import/rig.ts';
import { command } from '../operations/in-process.ts';

async function openTerminal(keys = {}) {
  const folder = publicationIn(temporaryFolder(), keys);
  const { roster } = await terminalAt(folder);
  const run = (...args) => command({ folder }, ...args);
  const give = (...flags) =>
    run('members', 'grant', 'ann@example.com', '--tier', 'paid', '--no-mail', ...flags);
  return { roster, run, give };
}

it('a change of name is in the audit log, though the grant that came with it changed nothing', async () => {
  const { run, give } = await openTerminal();
  for (const name of ['Ann', 'Ann', 'Anne', ' ']) await give('--name', name);
  const { stdout } = await run('members', 'audit');
  expect(stdout.match(/Gave|Changed their name/g).sort()).toEqual(['Changed their name', 'Gave']);
  expect((await run('members', 'show', 'ann@example.com')).stdout).toContain('(Anne)');
});

it('grant reads "--until never" as import does', async () => {
  const { give } = await openTerminal();
  expect((await give('--until', 'never')).stdout).toContain('Gave "paid" with no end.');
});

it('revoke says so when it cannot stop the billing', async () => {
  const { roster, run, give } = await openTerminal();
  await give();
  const [{ memberId, facts }] = await roster.store.memberships.underAddress('ann@example.com');
  await roster.store.memberships.create(
    { memberId, psp: 'custom', reference: 'I-1', customer: null, facts },
    Date.now(),
  );
  expect((await run('members', 'revoke', 'ann@example.com')).stderr).toContain(
    'stop that where they bought it',
  );
});

it("no command lets another program's words steer the terminal", async () => {
  const { roster, run, give } = await openTerminal();
  await give();
  const [membership] = await roster.store.memberships.underAddress('ann@example.com');
  const message = 'Odd\u001b[2J\u202ewords';
  await roster.store.memberships.update(
    membership.id,
    { ...membership, flags: [{ kind: 'odd', message }] },
    Date.now(),
  );
  for (const args of [['members', 'status'], ['reconcile'], ['members', 'show', `${message}@example.com`]]) {
    const { stdout, stderr } = await run(...args);
    expect(stdout + stderr, args.join(' ')).toContain('Odd [2J words');
  }
});

it('an owner may be listed with capitals', async () => {
  const { roster } = await openTerminal({ owners: 'Ann@Example.com' });
  expect(roster.owners).toEqual(['ann@example.com']);
});
