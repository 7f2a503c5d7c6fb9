import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';

import { syncPurchase } from '../../../packages/payments/src/purchases/sync.ts';
import { openStore, requestJob, Worker } from '../../../packages/store/src/index.ts';
import { emptyDatabase, recordingLog, runSql } from '../../../packages/store/src/testing/databases.ts';
import { accessOf, buy, eventually, expectAccess } from '../../support/client.ts';
import { openShop } from '../../support/shop.ts';

const dropLockConnections = (database) =>
  runSql(
    database,
    `select pg_terminate_backend(pid, 5000) from (
      select distinct pid from pg_locks join pg_stat_activity using (pid)
      where locktype = 'advisory' and datname = current_database()) as holders`,
  );

async function twoStores() {
  const database = await emptyDatabase('postgres');
  const stores = [await openStore(database, recordingLog()), await openStore(database, recordingLog())];
  onTestFinished(() => Promise.all(stores.map((store) => store.close())));
  return [database, ...stores];
}

it('a holder hears that its lock is lost, and does not free that of the next', async () => {
  const [database, first, second] = await twoStores();
  let letGo = null;
  let next = null;
  await first.locks.with('a', async () => {
    await first.locks.confirm('a');
    await dropLockConnections(database);
    letGo = await new Promise((taken) => {
      next = second.locks.with('a', () => new Promise((resolve) => taken(resolve)));
    });
    await expect(first.locks.confirm('a')).rejects.toThrow(/"a" was lost/);
  });
  expect(await first.locks.tryWith('a', async () => 'mine')).toBeUndefined();
  letGo();
  await next;
  expect(await first.locks.tryWith('a', async () => 'mine')).toEqual({ result: 'mine' });
});

it('a long job gives up when its lock is lost, and is run again without counting as a failure', async () => {
  const [database, store] = await twoStores();
  const log = recordingLog();
  const steps = [];
  const long = {
    name: 'long',
    queue: () => 'long',
    key: () => 'one',
    async run(_context, _payload, stopping) {
      if (steps.push('began') > 1) return undefined;
      await Promise.all([once(stopping, 'abort'), dropLockConnections(database)]);
      steps.push('gave up');
      stopping.throwIfAborted();
    },
  };
  const worker = new Worker('long', [long], { store, log });
  await requestJob(store, long, {});
  await worker.start();
  await eventually(async () => expect(await store.jobs.get('long one')).toBeUndefined());
  await worker.stop();
  expect([steps, log.lines]).toEqual([['began', 'gave up', 'began'], []]);
});

it('a reading of a purchase that outlived its lock does not undo a chargeback', async () => {
  const shop = await openShop({
    engine: 'postgres',
    config: { revocation: { policy: 'chargeback-revocation' } },
  });
  const member = await buy(shop.url);
  await shop.settled();
  const [{ reference }] = await runSql(shop.database, 'select reference from memberships');
  const store = await openStore(shop.database, recordingLog());
  onTestFinished(() => store.close());
  // A second node, on whose way back from Stripe the answer is held up.
  const stripe = shop.billing.providers.get('stripe');
  const slowStripe = {
    async readPurchase() {
      const purchase = await stripe.readPurchase(reference);
      await dropLockConnections(shop.database);
      await member.play('dispute');
      await expectAccess(member, 403);
      await shop.settled();
      return purchase;
    },
  };
  const slowNode = { ...shop.billing, store, providers: new Map([['stripe', slowStripe]]) };
  await expect(syncPurchase(slowNode, 'stripe', reference)).rejects.toThrow(/was lost with its connection/);
  expect(await accessOf(member)).toBe(403);
});

it('a process keeps to its word across a dropped connection, and only while it lives', async () => {
  const [database, second] = await twoStores();
  const first = await openStore(database, recordingLog());
  expect(await first.locks.agree('keys', 'ours')).toBe(true);
  await dropLockConnections(database);
  await eventually(() => first.locks.with('any', async () => {}));
  expect(await second.locks.agree('keys', 'others')).toBe(false);
  await first.close();
  await eventually(async () => expect(await second.locks.agree('keys', 'others')).toBe(true));
});
