import { join } from 'node:path';
import { CamelCasePlugin, Kysely, sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { migrate } from '../migrations/migrate.ts';
import { temporaryFolder } from '../testing/databases.ts';
import { sqliteEngine } from './sqlite.ts';

const FULL = 2;

async function open() {
  const engine = sqliteEngine(join(temporaryFolder(), 'test.sqlite'));
  const database = new Kysely({ dialect: engine.dialect, plugins: [new CamelCasePlugin()] });
  onTestFinished(() => database.destroy());
  await migrate(database);
  return { database, locks: engine.processLocks(database) };
}

test('writes wait for the disk again after a lock was taken, freed or refused', async () => {
  const { database, locks } = await open();
  const level = async () => (await sql`pragma synchronous`.execute(database)).rows[0].synchronous;
  const lock = await locks.tryTake('job');
  expect(await level()).toBe(FULL);
  await lock.release();
  expect(await level()).toBe(FULL);
  await expect(database.insertInto('locks').values({ name: 'half a row' }).execute()).rejects.toThrow();
  expect(await level()).toBe(FULL);
});

test.each([
  ['free', []],
  ['abandoned', [{ name: 'job', processId: process.pid, takenAt: 1 }]],
])('of two who find a lock %s at the same moment, one gets it', async (_, rows) => {
  const { database, locks } = await open();
  for (const row of rows) await database.insertInto('locks').values(row).execute();
  const taken = await Promise.all([locks.tryTake('job'), locks.tryTake('job')]);
  expect(taken.filter(Boolean)).toHaveLength(1);
});
