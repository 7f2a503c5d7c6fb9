import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ENGINES, runSql } from '../../packages/store/src/testing/databases.ts';
import { run } from '../support/command.ts';
import { openShop, withoutMollie } from '../support/shop.ts';
import { command, letGo, stopAndLetGo } from './in-process.ts';

const FROM_THE_FUTURE = "insert into kysely_migration values ('9999-future', '2999-01-01T00:00:00.000Z')";
const COMMANDS = [['reconcile'], ['members', 'list'], ['keys', 'rotate']];
const REFUSED = { code: 1, stderr: expect.stringMatching(/a newer version .* nothing was changed/) };

/** The `-shm` file holds no data: it is an index of the log, which whoever opens the database builds anew. */
function digestsBeside(database) {
  const folder = dirname(database);
  const digest = (name) =>
    createHash('sha256')
      .update(readFileSync(join(folder, name)))
      .digest('hex');
  return readdirSync(folder).map((name) => [name, name.endsWith('-shm') || digest(name)]);
}

async function expectDoctorToSaySo(shop) {
  const { code, stdout, stderr } = await command(shop, 'doctor');
  expect([code, stdout + stderr]).toEqual([1, expect.stringContaining('newer version')]);
}

describe('a database from a newer version', () => {
  it('stays the same byte for byte on SQLite: after a crash, when closed, and in another journal mode', async () => {
    const shop = await openShop({ config: withoutMollie });
    // Or this write would block the very thread whose transaction it waits for.
    await shop.settled();
    await runSql(shop.database, FROM_THE_FUTURE);
    const crash = ['', '-wal', '-shm'].map((suffix) => [suffix, readFileSync(shop.database + suffix)]);
    await stopAndLetGo(shop);
    const archive = join(shop.folder, 'refused.backup');
    const states = [
      () => crash.map(([suffix, bytes]) => writeFileSync(shop.database + suffix, bytes)),
      () => runSql(shop.database, 'pragma wal_checkpoint').then(() => letGo(shop)),
      () => runSql(shop.database, 'pragma journal_mode = delete'),
    ];
    for (const enter of states) {
      await enter();
      const before = digestsBeside(shop.database);
      if (enter === states[0])
        expect(await run(['serve', '--port', '0'], { cwd: shop.folder })).toMatchObject(REFUSED);
      await expect(shop.restart()).rejects.toThrow(/newer version/);
      for (const args of [...COMMANDS, ['backup', archive]])
        expect(await command(shop, ...args)).toMatchObject(REFUSED);
      await expectDoctorToSaySo(shop);
      expect(digestsBeside(shop.database)).toEqual(before);
    }
  });

  it.runIf(ENGINES.includes('postgres'))(
    'has no row written on PostgreSQL, in its tables or catalog',
    async () => {
      const shop = await openShop({ engine: 'postgres', config: withoutMollie });
      await shop.stop();
      await runSql(shop.database, FROM_THE_FUTURE);
      const tables = await runSql(
        shop.database,
        "select tablename from pg_tables where schemaname = 'public'",
      );
      const names = [
        ...tables.map(({ tablename }) => tablename),
        'pg_attribute',
        'pg_constraint',
        'pg_index',
      ];
      // xmin changes whenever a row is written, even with the same values.
      const contents = () =>
        runSql(
          shop.database,
          `${names.map((name) => `select xmin::text || t::text from ${name} t`).join(' union all ')} order by 1`,
        );
      const before = await contents();
      await expect(shop.restart()).rejects.toThrow(/newer version/);
      for (const args of COMMANDS) expect(await command(shop, ...args)).toMatchObject(REFUSED);
      await expectDoctorToSaySo(shop);
      expect(await contents()).toEqual(before);
    },
  );
});
