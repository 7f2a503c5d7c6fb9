import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { demoShop, STRIPE_PRICES } from '../../../packages/cli/src/demo/publication.ts';
import { startSandbox } from '../../../packages/sandbox/src/index.ts';
import { openStore } from '../../../packages/store/src/index.ts';
import {
  emptyDatabase,
  recordingLog,
  runSql,
  temporaryFolder,
} from '../../../packages/store/src/testing/databases.ts';
import { eventually, postJson } from '../../support/client.ts';
import { POSTS, PROVIDERS, writeFiles } from '../../support/shop.ts';
import { expectEachToHaveTheirDue, expectOneMembershipEach } from './audit.ts';
import { Customer } from './customer.ts';
import { DELICATE_MOMENTS, Killer } from './killer.ts';
import { startFrontDoor, startWayToProviders } from './network.ts';
import { Server } from './server.ts';
import { STORIES } from './stories.ts';

const KILLS = 100;
const CUSTOMERS_AT_ONCE = 6;
/** It fixes what happens and after how many steps. How the steps interleave is up to the system. */
const SEED = Number(process.env.SEED ?? 2026);
const RECONCILIATIONS = PROVIDERS.map((psp) => `reconcile ${psp}`).sort();

export async function expectToSurviveKills(engine) {
  const server = new Server();
  const killer = new Killer(server, SEED, KILLS);
  const shop = await setUpShop(engine, server, killer);

  let allowReconciliation = null;
  const killAgainAndAgain = async () => {
    while (!killer.isDone) {
      // Each start reconciles, which would hide the loss of an acknowledged webhook. So the later ones cannot.
      if (killer.kills.length === KILLS / 2) allowReconciliation = await holdReconciliation(shop.database);
      // As after an hour's downtime.
      if (killer.kills.length % 3 === 0) await postJson(`${shop.sandboxUrl}/mollie/forget-keys`);
      killer.arm();
      const { code, stderr } = await shop.runServer();
      expect(code, `It ended by itself:\n${stderr}`).toBeNull();
    }
    shop.runServer();
  };
  const [outcomes] = await Promise.all([playStories(shop, () => killer.isDone), killAgainAndAgain()]);

  await expectWorkToEnd(shop, RECONCILIATIONS);
  await expectEachToHaveTheirDue(outcomes.filter(({ customer }) => !customer.needsReconciling));
  await allowReconciliation();
  await expectWorkToEnd(shop, []);
  await expectEachToHaveTheirDue(outcomes);
  await expectOneMembershipEach(shop.database, outcomes);
  expect(shop.door.crashes).toEqual([]);

  const tally = {
    stories: outcomes.length,
    killsThatCutOffARequest: killer.kills.filter(({ cutOff }) => cutOff > 0).length,
    customersWhoHadToRetry: outcomes.filter(({ customer }) => customer.repeatedRequests > 0).length,
  };
  console.info(`Seed ${SEED} on ${engine}:`, tally);
  expect(Object.keys(DELICATE_MOMENTS).filter((moment) => killer.killsAt(moment) === 0)).toEqual([]);
  expect(tally.stories).toBeGreaterThanOrEqual(PROVIDERS.length * Object.keys(STORIES).length);
  expect(tally.killsThatCutOffARequest).toBeGreaterThanOrEqual(0.8 * KILLS);
  expect(tally.customersWhoHadToRetry).toBeGreaterThanOrEqual(tally.stories / 3);
}

async function setUpShop(engine, server, killer) {
  const folder = temporaryFolder();
  const database = await emptyDatabase(engine);
  const sandbox = await startSandbox({ stripe: { prices: STRIPE_PRICES } });
  onTestFinished(() => sandbox.close());
  const door = await startFrontDoor(server, killer);
  const apiUrl = await startWayToProviders(sandbox, killer);
  for (const psp of PROVIDERS) sandbox.sendWebhooksTo(psp, `${door.url}/api/om/webhook/${psp}`);
  const selling = demoShop({ ...sandbox, stripe: { ...sandbox.stripe, apiUrl } });
  writeFiles(folder, {
    'posts/paid.md': POSTS['posts/paid.md'],
    'open-membership.yaml': stringify({
      url: door.url,
      title: 'Test',
      source: { type: 'static', dir: './posts' },
      database,
      ...selling,
      payments: { ...selling.payments, reconcile_every: '1 day' },
      limits: { checkouts_per_minute: 100_000 },
    }),
  });
  return {
    url: door.url,
    sandboxUrl: sandbox.url,
    database,
    door,
    isUp: () => server.port(),
    runServer: () => server.run(join(folder, 'open-membership.yaml'), apiUrl),
  };
}

/** Each story through each provider, round and round, until `isOver`. Those that have begun are played out. */
async function playStories(shop, isOver) {
  const stories = Object.keys(STORIES).flatMap((story) => PROVIDERS.map((psp) => ({ story, psp })));
  const mishap = fc.constantFrom(undefined, undefined, 'twice', 'reverse', 'drop');
  const outcomes = [];
  let begun = 0;
  const playInTurn = async () => {
    while (!isOver()) {
      const number = begun++;
      const { story, psp } = stories[(SEED + number) % stories.length];
      const mishaps = fc.sample(mishap, { seed: SEED * 1000 + number, numRuns: 2, unbiased: true });
      const customer = new Customer(shop, { address: `reader${number}@example.com`, psp, mishaps });
      outcomes.push({ story, customer, due: await STORIES[story](customer) });
    }
  };
  await Promise.all(Array.from({ length: CUSTOMERS_AT_ONCE }, playInTurn));
  return outcomes;
}

/** Takes those jobs as another node would, and gives the function that lets go. */
async function holdReconciliation(database) {
  const store = await openStore(database, recordingLog());
  const letGo = [];
  const holds = [];
  for (const job of RECONCILIATIONS) {
    await new Promise((taken, failed) => {
      const hold = () => new Promise((release) => taken(letGo.push(release)));
      holds.push(store.locks.with(`job ${job}`, hold).catch(failed));
    });
  }
  return async () => {
    for (const release of letGo) release();
    await Promise.all(holds);
    await store.close();
  };
}

async function expectWorkToEnd({ database, door, isUp }, jobsLeft) {
  await isUp();
  await eventually(async () => {
    expect(door.unacknowledged).toBe(0);
    const waiting = `select id, last_error from jobs where run_at <= ${Date.now()} or failures > 0 order by id`;
    expect(await runSql(database, waiting)).toMatchObject(jobsLeft.map((id) => ({ id })));
  }, 60_000);
}
