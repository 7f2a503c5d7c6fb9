import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openStore, requestJob, StoreOutage, Worker } from '../../../packages/store/src/index.ts';
import { recordingLog, runSql } from '../../../packages/store/src/testing/databases.ts';
import { eventually } from '../../support/client.ts';
import { ENGINES, troubledDatabase } from './faults.ts';

async function openTroubled(engine) {
  const database = await troubledDatabase(engine);
  const log = recordingLog();
  const store = await openStore(database.location, log);
  onTestFinished(() => store.close());
  async function startJob(run, more = {}) {
    const kind = { name: 'test', queue: () => 'test', key: () => 'one', run, ...more };
    const worker = new Worker('test', [kind], { store, log });
    onTestFinished(() => worker.stop());
    await requestJob(store, kind, {});
    await worker.start();
  }
  const jobIsDone = () => eventually(async () => expect(await store.jobs.get('test one')).toBeUndefined());
  return { ...database, store, log, startJob, jobIsDone };
}

describe.each(ENGINES)('on %s', (engine) => {
  it('a job whose end cannot be stored is not done again, and its lock is let go afterwards', async () => {
    const { direct, full, log, startJob, jobIsDone } = await openTroubled(engine);
    let runs = 0;
    await startJob(async () => {
      if (++runs === 1) await full.begin();
    });
    await eventually(() => expect(log.lines).toHaveLength(1));
    // Two polls.
    await sleep(1100);
    await full.end();
    await jobIsDone();
    expect(runs).toBe(1);
    await eventually(async () => expect(await runSql(direct, 'select * from locks')).toEqual([]));
  });

  it('a proof that a full disk keeps us from storing still works only once', async () => {
    const { store, full } = await openTroubled(engine);
    const spend = (value, how = 'spendEvenUnstored') =>
      store.nonces[how](value, Date.now() + 60_000, Date.now());
    expect(await spend('before')).toBe(true);
    await full.begin();
    expect(await Promise.all([spend('before'), spend('during'), spend('during')])).toSatisfy(
      ([before, one, other]) => !before && one !== other,
    );
    await expect(spend('for billing', 'spend')).rejects.toThrow(StoreOutage);
    await full.end();
    expect([await spend('during', 'spend'), await spend('after')]).toEqual([false, true]);
  });

  it('work that is done counts, though its lock cannot be let go until later', async () => {
    const { store, direct, full, refusing } = await openTroubled(engine);
    const fault = refusing ?? full;
    const work = async () => {
      await fault.begin();
      return 'done';
    };
    expect(await store.locks.with('a', work)).toBe('done');
    await fault.end();
    const held = refusing
      ? "select objid from pg_locks, pg_database where locktype = 'advisory' and database = oid and datname = current_database()"
      : 'select * from locks';
    await eventually(async () => expect(await runSql(direct, held)).toEqual([]));
  });
});

describe('on sqlite', () => {
  it('reads go on while a write waits for another process, and it is made once that lets go', async () => {
    const { store, locked, log } = await openTroubled('sqlite');
    await locked.begin();
    const writing = store.marks.make('a', Date.now());
    await sleep(50);
    expect(await store.marks.has('a')).toBe(false);
    await locked.end();
    await writing;
    expect([await store.marks.has('a'), log.lines]).toEqual([true, []]);
  });

  it('nothing of a transaction is stored once SQLite has given it up, even if its work goes on', async () => {
    const { store, full } = await openTroubled('sqlite');
    const attempt = store.transaction(async ({ marks }) => {
      await marks.make('first', 0);
      full.begin();
      // More than SQLite's cache holds, so that it must write before the commit.
      await expect(marks.make('x'.repeat(30e6), 0)).rejects.toThrow(StoreOutage);
      full.end();
      await marks.make('last', 0);
    });
    await expect(attempt).rejects.toThrow('rolled back');
    expect([await store.marks.has('first'), await store.marks.has('last')]).toEqual([false, false]);
  });
});

describe('on postgres', () => {
  it('after a failover a stranded query is given up, while one that is merely slow is waited for', async () => {
    const { store, proxy } = await openTroubled('postgres');
    await store.ping();
    proxy.strand();
    const stranded = expect(store.ping()).rejects.toThrow('lost on the way');
    let slow = null;
    await store.transaction(async ({ marks }) => {
      await marks.make('a', 0);
      // It waits for this transaction, which outlasts the stranded query.
      slow = store.marks.make('a', 0);
      await stranded;
      await sleep(600);
    });
    await slow;
  });

  it('a job that may have overwritten newer facts runs again if its lock was lost meanwhile', async () => {
    const { refusing, startJob, jobIsDone } = await openTroubled('postgres');
    let runs = 0;
    const run = async () => {
      if (++runs > 1) return;
      refusing.begin();
      await sleep(50);
      await refusing.end();
    };
    await startJob(run, { repeatsIfUnguarded: true });
    await jobIsDone();
    expect(runs).toBe(2);
  });
});

it('a new proof that PostgreSQL stored without our hearing of it is not called a used one', async () => {
  const { store, proxy } = await openTroubled('postgres');
  proxy.decide((sent) => (sent.includes('insert into "nonces"') ? 'lose the answer' : 'pass'));
  const spent = store.nonces.spendEvenUnstored('new', Date.now() + 60_000, Date.now());
  await expect(spent).rejects.toThrow(StoreOutage);
});
