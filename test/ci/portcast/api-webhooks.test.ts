import { createHmac } from 'node:crypto';
import express from 'express';
import { describe, expect, onTestFinished, test } from 'vitest';
import { HOUR } from '../../../packages/core/src/index.ts';
import { createSealer } from '../../../packages/credentials/src/index.ts';
import {
  bookmark,
  day,
  episode,
  GUID,
  listenOnLoopback,
  startApi,
  subscription,
} from '../../../packages/portcast/src/api/testing/server.ts';
import { ENGINES, runSql } from '../../../packages/store/src/testing/databases.ts';
import { passTime } from '../../support/clock.ts';

const SECRET = 'what only the app and the server know';
const EVENTS = ['subscription.added', 'subscription.removed', 'episode.updated', 'queue.updated'];
const sealer = createSealer(() => ({ secrets: [{ version: 1, secret: 'a'.repeat(43) }] }));

async function startReceiver() {
  const receiver = { status: 200, received: [] };
  receiver.url = await listenOnLoopback(
    express().use(express.text({ type: '*/*' }), ({ body, headers }, response) => {
      receiver.received.push({ body, signature: headers['x-portcast-signature'] });
      response.status(receiver.status).end();
    }),
  );
  return receiver;
}

async function startDelivering(engine, { allowPrivate = true, database } = {}) {
  const server = await startApi(engine, { database, webhooks: { sealer, allowPrivate } });
  await server.api.worker.start();
  onTestFinished(() => server.api.worker.stop());
  const jobs = (until) => server.store.jobs.due('portcast', until, 100);
  const settle = async () => {
    server.store.dueJobs.emit('portcast');
    await expect.poll(() => jobs(Date.now()), { interval: 5, timeout: 10_000 }).toEqual([]);
  };
  return { ...server, settle, waiting: () => jobs(Number.MAX_SAFE_INTEGER) };
}

const register = (app, url, more = {}) =>
  app.post('webhooks', { url, events: EVENTS, secret: SECRET, ...more });

describe.each(ENGINES)('webhooks on %s', (engine) => {
  test("are signed, and tell only of the listener's own changes that were asked for", async () => {
    const receiver = await startReceiver();
    const { app, as, settle, database } = await startDelivering(engine);
    await register(app, receiver.url);
    const { webhookId } = (await register(app, receiver.url)).body;
    const changes = [
      () => app.put(`subscriptions/${GUID}`, subscription()),
      () => as('bob').post('episodes', { episodes: [episode('his')] }),
      () => app.post('bookmarks', bookmark('b')),
      () => app.delete(`subscriptions/${GUID}`),
      () => app.post('episodes', { episodes: [episode('a')] }),
      () => app.post('episodes', { episodes: [episode('a', { updatedAt: day(1) })] }),
      () => app.put('queue', { queue: [{ position: 1, episodeRef: { guid: 'a' } }] }),
    ];
    for (const change of changes) await change().then(settle);
    expect(receiver.received.map(({ body }) => JSON.parse(body))).toEqual(
      EVENTS.map((event) => ({ event, webhookId, occurredAt: expect.any(String) })),
    );
    for (const { body, signature } of receiver.received)
      expect(signature).toBe(`sha256=${createHmac('sha256', SECRET).update(body).digest('hex')}`);
    expect(JSON.stringify(await runSql(database, 'select * from portcast_webhooks'))).not.toContain(SECRET);

    for (const other of [as('bob'), as('ann', undefined, 'laptop')]) {
      expect(await other.read('webhooks')).toEqual({ webhooks: [] });
      expect((await other.delete(`webhooks/${webhookId}`)).status).toBe(404);
    }
    expect((await app.delete('webhooks/%00')).status).toBe(404);
    expect((await app.read('webhooks')).webhooks).toMatchObject([{ webhookId, url: receiver.url }]);
    expect((await app.delete(`webhooks/${webhookId}`)).status).toBe(204);
    await app.put('queue', { queue: [] }).then(settle);
    expect(receiver.received).toHaveLength(EVENTS.length);
  });

  test('are retried with growing waits for 24 hours, and end at a 410', async () => {
    const receiver = Object.assign(await startReceiver(), { status: 503 });
    const { app, settle, waiting, store } = await startDelivering(engine);
    await register(app, receiver.url);
    const started = Date.now();
    await app.post('episodes', { episodes: [episode('a')] }).then(settle);
    for (let [job] = await waiting(); job; [job] = await waiting()) {
      expect(await store.jobs.countFailing()).toBe(0);
      passTime(job.runAt - Date.now());
      await settle();
    }
    expect((Date.now() - started) / HOUR).toSatisfy((hours) => hours >= 24 && hours < 25.1);
    expect(receiver.received.length).toSatisfy((tries) => tries > 30 && tries < 40);

    receiver.status = 410;
    await app.post('episodes', { episodes: [episode('b')] }).then(settle);
    expect([await waiting(), await app.read('webhooks')]).toEqual([[], { webhooks: [] }]);
  });
});

test('a private target is refused when it is registered, and again at each delivery', async () => {
  const receiver = await startReceiver();
  const lenient = await startApi('sqlite', { webhooks: { sealer, allowPrivate: true } });
  const targets = [receiver.url, receiver.url.replace('127.0.0.1', 'localhost')];
  for (const url of targets) expect((await register(lenient.app, url)).status).toBe(201);

  const { app, settle, waiting } = await startDelivering('sqlite', {
    allowPrivate: false,
    database: lenient.database,
  });
  for (const url of targets)
    expect((await register(app, url.replace('http', 'https'))).body.error.message).toBe(
      'url: must not be a private address',
    );
  await app.post('episodes', { episodes: [episode('a')] }).then(settle);
  expect(await waiting()).toHaveLength(2);
  expect(receiver.received).toEqual([]);
});

test('a registration needs a long secret, known events, the right to read, and room', async () => {
  const { app, as, url } = await startApi('sqlite', { webhooks: { sealer, allowPrivate: true } });
  const { body } = await register(app, 'nowhere', { secret: 'short', events: ['episode.eaten'] });
  expect(body.error.problems.map(({ path }) => path)).toEqual(['url', 'events[0]', 'secret']);
  expect((await register(as('ann', ['portcast.write']), url)).status).toBe(403);
  for (let count = 0; count < 10; count++) expect((await register(app, `${url}/${count}`)).status).toBe(201);
  expect((await register(app, url)).body.error.code).toBe('conflict');
});
