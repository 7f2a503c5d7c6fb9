import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DAY } from '../../../packages/core/src/index.ts';
import { runSql } from '../../../packages/store/src/testing/databases.ts';
import { eventually } from '../../support/client.ts';
import { ENGINES, troubledDatabase } from './faults.ts';
import { openBusyShop } from './shop.ts';
import { expectToWork, expectUnavailable, prepare, strangersAt, WAYS_IN } from './ways-in.ts';

const SEED = Number(process.env.OUTAGE_SEED ?? 11);
const shuffled = (list, seed) =>
  fc.sample(fc.shuffledSubarray(list, { minLength: list.length }), { seed, numRuns: 1 })[0];

/** What works only once, or must not be lost, is also tried with the fault at each of its writes in turn. */
const AT_EACH_WRITE = ['a refresh token', 'an authorization code', "Stripe's webhook", 'the grant API'];

describe.each(ENGINES)(`on %s, with seed ${SEED}`, (engine) => {
  it('every way in is a 503 or goes on during each fault, and the very same request works after it', async () => {
    const database = await troubledDatabase(engine);
    const scene = await openBusyShop(database.location);
    const { shop } = scene;
    const settled = () =>
      eventually(async () => expect(await runSql(database.direct, dueJobs())).toEqual([]), 20_000);
    const ready = () => eventually(async () => expect((await fetch(`${shop.url}/readyz`)).status).toBe(200));

    for (const [round, fault] of shuffled(database.faults, SEED).entries()) {
      const ways = [];
      for (const name of shuffled(Object.keys(WAYS_IN), SEED + round)) ways.push(await prepare(scene, name));
      await settled();
      // So that reading has something to note, as it has once an hour or once a day.
      await runSql(database.direct, `update connections set used_at = used_at - ${2 * DAY}`);
      await runSql(database.direct, `update devices set last_seen = last_seen - ${DAY}`);
      shop.log.lines.length = 0;

      await fault.begin();
      const goesOn = ({ needs }) => needs === 'nothing' || (needs === 'read' && fault.canRead);
      await Promise.all([
        ...ways.map((way) =>
          goesOn(way) ? expectToWork(way) : expectUnavailable(`${way.name}, while ${fault.name}`, way.send()),
        ),
        ...strangersAt(scene).map(async (send) => expect((await send()).status).toBeOneOf([401, 503])),
      ]);
      expect.soft(shop.log.lines, fault.name).toEqual([expect.stringMatching(fault.logs)]);
      await fault.end();

      await ready();
      const checks = await Promise.all(ways.map((way) => expectToWork(way)));
      await Promise.all(checks.map((check) => check()));
      await eventually(async () => {
        await scene.member.poll();
        expect(shop.log.lines.slice(1), fault.name).toEqual([
          expect.stringMatching(/^The database .* again/),
        ]);
      });
    }

    for (const name of AT_EACH_WRITE) {
      let writes = 0;
      for (let hasWorked = false; !hasWorked; writes++) {
        const way = await prepare(scene, name);
        await settled();
        // Each try brings a new app, and there is room for twenty.
        await runSql(database.direct, 'delete from devices');
        const end = await database.failAtWrite(writes);
        const first = await way.send();
        await end();
        await ready();
        hasWorked = first.status !== 503;
        await (
          await expectToWork({ ...way, name: `${name}, at write ${writes}` }, hasWorked ? first : undefined)
        )();
      }
      expect(writes, name).toBeGreaterThan(1);
    }
    await settled();
    await eventually(async () => expect(await runSql(database.direct, 'select * from locks')).toEqual([]));
  });
});

const dueJobs = () => `select id, last_error from jobs where run_at <= ${Date.now()} or failures > 0`;
