import { expect, it, onTestFinished } from 'vitest';
import { MINUTE } from '../../../packages/core/src/index.ts';
import { openStore } from '../../../packages/store/src/index.ts';
import { emptyDatabase, recordingLog, runSql } from '../../../packages/store/src/testing/databases.ts';
import { postJson } from '../../support/client.ts';
import { passTime } from '../../support/clock.ts';
import { openShop } from '../../support/shop.ts';

const limits = { checkouts_per_minute: 2 };
const from = { headers: { 'x-forwarded-for': '203.0.113.7' } };
const digestsIn = async ({ database }) =>
  (await runSql(database, 'select digest from tallies')).map((row) => row.digest);

async function askThrice({ url }) {
  const ask = async () => (await postJson(`${url}/api/om/checkout`, {}, from)).status;
  return [await ask(), await ask(), await ask()];
}

it('a flood from many senders is one write on each node, and no hit is counted twice or not at all', async () => {
  const database = await emptyDatabase('postgres');
  const stores = [await openStore(database, recordingLog()), await openStore(database, recordingLog())];
  onTestFinished(() => Promise.all(stores.map((store) => store.close())));
  const senders = Array.from({ length: 2000 }, (_, index) => `sender ${index}`);
  const floods = [
    [...senders, 'both', 'both'],
    ['both', 'both', ...senders.toReversed()],
  ];
  const [first, second] = await Promise.all(
    stores.map(({ nodes }, index) => Promise.all(floods[index].map((sender) => nodes.tallies.add(sender)))),
  );
  expect([...first.slice(-2), ...second.slice(0, 2)].map(({ hits }) => hits).sort()).toEqual([1, 2, 3, 4]);
  const written = 'select count(distinct xmin::text) as writes, sum(hits) as hits from tallies';
  expect(await runSql(database, written)).toEqual([{ writes: '1', hits: '4004' }]);
});

it("an address is stored as a digest that takes the installation's keys, and only for its minute", async () => {
  const shop = await openShop({ engine: 'postgres', config: { limits } });
  expect(await askThrice(shop)).toEqual([400, 400, 429]);
  await shop.restart({ keys: './other-keys.json' });
  expect(await askThrice(shop)).toEqual([400, 400, 429]);
  expect(await digestsIn(shop)).toHaveLength(2);

  passTime(MINUTE);
  expect(await askThrice(shop)).toEqual([400, 400, 429]);
  await shop.billing.store.nodes.tallies.sweep(Date.now());
  expect(await digestsIn(shop)).toHaveLength(1);
});

it('a node that cannot write keeps the limit by itself', async () => {
  const shop = await openShop({ engine: 'postgres', config: { limits } });
  await runSql(shop.database, 'alter table tallies add check (false)');
  expect(await askThrice(shop)).toEqual([400, 400, 429]);
});

it('SQLite stores nothing for a limit', async () => {
  const shop = await openShop({ config: { limits } });
  expect(await askThrice(shop)).toEqual([400, 400, 429]);
  expect(await digestsIn(shop)).toEqual([]);
});
