import { expect, it, onTestFinished } from 'vitest';
import { send } from '../../credentials/support.ts';
import { buyPseudonym, derivedFor, REQUIRED } from '../../pseudonyms/support.ts';
import { eventually } from '../../support/client.ts';
import { openShop } from '../../support/shop.ts';

async function memberAndThreads() {
  const threads = [];
  const note = (thread) => threads.push(thread);
  process.on('worker', note);
  onTestFinished(() => void process.off('worker', note));
  const shop = await openShop({ config: REQUIRED });
  return { shop, member: await buyPseudonym(shop), threads };
}

it('answers all who were waiting when the thread dies, and takes the lost proof again', async () => {
  const { shop, member, threads } = await memberAndThreads();
  const presentations = [];
  for (let count = 0; count < 6; count++) presentations.push(await derivedFor(shop, member));
  const sent = presentations.map((presentation) => send(shop, presentation));
  await Promise.race(sent);
  await threads.at(-1).terminate();

  let statuses = null;
  void Promise.all(sent).then((answers) => {
    statuses = answers.map(({ status }) => status);
  });
  await eventually(() => expect(statuses).not.toBeNull(), 30_000);
  expect(statuses.toSorted()).toEqual([200, 200, 200, 200, 200, 503]);
  expect(JSON.stringify(shop.log.lines)).toContain('thread for pseudonyms');
  expect((await send(shop, presentations[statuses.indexOf(503)])).status).toBe(200);
});

it('outlives an error of the thread while it is idle', async () => {
  const { shop, member, threads } = await memberAndThreads();
  threads.at(-1).emit('error', new Error('out of memory'));
  expect((await send(shop, await derivedFor(shop, member))).status).toBe(200);
});
