import { describe, expect, it } from 'vitest';
import { deleteAccount } from '../../packages/accounts/src/index.ts';
import { DAY } from '../../packages/core/src/index.ts';
import { grant, revoke } from '../../packages/roster/src/index.ts';
import { ENGINES } from '../../packages/store/src/testing/databases.ts';
import { passTime } from '../support/clock.ts';
import { csv, emptyRoster, WITH_FREE_TIER } from './rig.ts';

const patrons = (date, tier, ...names) =>
  csv(
    'Email,Patron Status,Tier,Next Charge Date',
    ...names.map((name) => `${name}@example.com,Active patron,${tier},${date} 07:00:00`),
  );

describe.each(ENGINES)('on %s', (engine) => {
  it('a later file extends, and undoes no revocation, deletion or change of address', async () => {
    const here = await emptyRoster({ engine });
    const { roster } = here;
    const all = ['stays', 'revoked', 'deleted', 'moved'];
    const first = patrons('2090-01-01', 'Supporter', ...all);
    const dryRun = await here.import(first, { dryRun: true });
    expect(await roster.store.memberList.count()).toBe(0);
    expect(await here.import(first)).toEqual({ ...dryRun, dry_run: false });
    expect((await here.import(first)).members).toMatchObject({ added: 0, updated: 0, unchanged: 4 });

    await revoke(roster, 'test', await here.member('revoked@example.com'));
    await deleteAccount(roster, await here.member('deleted@example.com'));
    await deleteAccount(
      roster,
      await grant(roster, 'test', 'earlier@example.com', { tier: 'paid', isWelcomed: false }),
    );
    await roster.store.members.update((await here.member('moved@example.com')).id, {
      email: 'new@example.com',
    });
    const { members } = await here.import(patrons('2090-02-01', 'Supporter', ...all, 'earlier'));
    expect(members).toEqual({ added: 0, updated: 2, unchanged: 0, deleted: 2, revoked: 1 });
    await here.import(first);
    await here.import(patrons('2090-03-01', 'Supporter', 'moved', 'new'));
    await here.import(patrons('2090-02-01', 'Founding', 'revoked'));
    expect(await here.standings()).toEqual([
      'new paid active 2090-03-01T07:00:00Z',
      expect.stringMatching(/^revoked paid revoked/),
      'stays paid active 2090-02-01T07:00:00Z',
    ]);
    expect(await roster.store.memberships.underAddress('stays@example.com')).toHaveLength(1);
  });

  it('an import that fails half-way leaves nothing', async () => {
    const here = await emptyRoster({ engine });
    const file = patrons('2090-01-01', 'paid', ...Array.from({ length: 600 }, (_, index) => `m${index}`));
    const onProgress = (step) => {
      if (step === 'Writing') throw new Error('The disk is full.');
    };
    await expect(here.import(file, { onProgress })).rejects.toThrow('The disk is full.');
    expect(await here.roster.store.auditLog.page({ limit: 5 })).toEqual([]);
    expect((await here.import(file)).members.added).toBe(600);
    expect(JSON.parse(await here.export('json'))).toHaveLength(600);
  });

  it('our own export imports again to the same roster, and holds no formula', async () => {
    const keys = { engine, ...WITH_FREE_TIER };
    const [here, there] = [await emptyRoster(keys), await emptyRoster(keys)];
    const names = ['=1+1', '+1', '-1', '@SUM(A1)', "'=1", '＝1', "O'Neil; =1", '-', 'Null'];
    for (const [index, name] of names.entries())
      await grant(here.roster, 'test', `${index === 0 ? '=' : ''}m${index}@example.com`, {
        tier: 'paid',
        name,
        isWelcomed: false,
      });
    await grant(here.roster, 'test', 'm1@example.com', {
      tier: 'founding',
      until: Date.UTC(2090, 0, 1),
      isWelcomed: false,
    });
    await grant(here.roster, 'test', 'lapsed@example.com', {
      tier: 'paid',
      until: Date.now() + DAY,
      isWelcomed: false,
    });
    await here.import(
      csv(
        'email,tier,until,stripe_customer_id',
        'free@example.com,,,cus_1',
        'pays@example.com,paid,2090-01-01,cus_2',
      ),
    );
    await revoke(here.roster, 'test', await here.member('m2@example.com'));
    passTime(10 * DAY);

    const file = await here.export();
    expect((await here.rows()).flatMap(Object.values).filter((cell) => /^[=+\-@＝]/.test(cell))).toEqual([]);
    expect(file).toContain(`"O'Neil; =1"`);
    expect((await here.import(file)).members).toMatchObject({ added: 0, updated: 0 });
    expect((await there.import(file)).format).toBe('open-membership');
    const rosterOf = async (place) =>
      JSON.parse(await place.export('json'))
        .map(({ id, ...row }) => row)
        .sort((a, b) => `${a.email} ${a.tier}`.localeCompare(`${b.email} ${b.tier}`));
    const copy = await rosterOf(there);
    expect(copy).toEqual(await rosterOf(here));
    expect(copy.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
    expect(new Set(copy.map(({ state }) => state))).toEqual(new Set(['active', 'lapsed', 'revoked']));
    expect((await there.roster.store.auditLog.page({ limit: 5 })).map(({ detail }) => detail).sort()).toEqual(
      ['Exported 12 members as JSON.', 'Imported a file (open-membership): 12 added, 0 updated, 0 invited.'],
    );
  });
});

it('the year that a bare list gives does not start again with each import', async () => {
  const here = await emptyRoster();
  const file = csv('email,name,tier', 'ann@example.com,Ann,paid');
  await here.import(file);
  passTime(400 * DAY);
  await here.import(file);
  expect(await here.standings()).toEqual([expect.stringMatching(/^ann paid lapsed/)]);
});

it('a revoked member whom a file has named stays revoked after changing their address', async () => {
  const here = await emptyRoster();
  const ann = await grant(here.roster, 'test', 'ann@example.com', { tier: 'paid', isWelcomed: false });
  await revoke(here.roster, 'test', ann);
  await here.import(patrons('2090-01-01', 'paid', 'ann'));
  await here.roster.store.members.update(ann.id, { email: 'new@example.com' });
  await here.import(patrons('2090-02-01', 'paid', 'ann'));
  expect(await here.standings()).toEqual([expect.stringMatching(/^new paid revoked/)]);
});

it('a type that merely has "comp" in it is no comp', async () => {
  const here = await emptyRoster();
  const file = (type) => csv('Email,Type,Start date,Expiration date', `ann@example.com,${type},,`);
  for (const type of ['Incomplete', 'Company', 'Unauthorized', 'Unpaid'])
    expect(await here.problemsWith(file(type), { tier: 'paid', until: Infinity }), type).toEqual([
      expect.stringContaining('is none of'),
    ]);
  for (const type of ['Comp', 'Comped', 'Complimentary', 'Yearly Comp', 'Author'])
    expect((await here.import(file(type), { tier: 'paid' })).rows, type).toEqual({ comp: 1 });
});
