import { once } from 'node:events';
import { request } from 'node:http';
import { describe, expect, test } from 'vitest';
import {
  appAt,
  bookmark,
  day,
  episode,
  GUID,
  startApi,
  subscription,
} from '../../../packages/portcast/src/api/testing/server.ts';
import { createPortcastApi, deleteListenerData } from '../../../packages/portcast/src/index.ts';
import { reviveSnapshot, snapshot } from '../../../packages/store/src/engines/sqlite-files.ts';
import { ENGINES, runSql } from '../../../packages/store/src/testing/databases.ts';

const MEGABYTE = 1024 * 1024;
const TABLES = ['listeners', 'entries', 'names', 'sections', 'webhooks', 'deliveries'];

async function everyRow(database) {
  const rows = [];
  for (const table of TABLES) rows.push(...(await runSql(database, `select * from portcast_${table}`)));
  return rows;
}

const refusal = (status, code, more = {}) => ({ status, body: { error: { code, ...more } } });

test('discovery names the base, the auth that it was given and only what is on', async () => {
  const auth = { type: 'oauth2', tokenEndpoint: 'https://example.com/token' };
  const { url, app, store } = await startApi('sqlite', { auth, baseUrl: 'https://example.com/members/' });
  const response = await fetch(`${url}/.well-known/portcast`);
  expect(response.headers.get('content-type')).toBe('application/vnd.portcast+json');
  const discovery = await response.json();
  expect(discovery).toMatchObject({
    portcast: '0.2.0',
    base: 'https://example.com/members/portcast/v1',
    auth,
  });
  expect(discovery.capabilities).toEqual(
    expect.arrayContaining(['export', 'queue.write', 'events', 'deltas']),
  );
  expect(discovery.capabilities).not.toContain('webhooks');
  expect(await app.post('webhooks', {})).toMatchObject(refusal(501, 'unsupported_capability'));
  expect(() => createPortcastApi({ store, baseUrl: 'http://example.com' })).toThrow('needs an https URL');
});

test('plain HTTP is refused, unless it comes from loopback or a trusted proxy has ended TLS', async () => {
  const visitor = { 'x-forwarded-for': '203.0.113.7' };
  const overTls = { ...visitor, 'x-forwarded-proto': 'https' };
  const { app, url } = await startApi('sqlite');
  expect((await app.get('queue', overTls)).status).toBe(200);
  for (const headers of [
    visitor,
    { ...visitor, 'x-forwarded-proto': 'http' },
    { forwarded: 'for=203.0.113.7' },
  ]) {
    expect(await app.get('queue', headers)).toMatchObject(refusal(403, 'forbidden'));
    expect((await fetch(`${url}/.well-known/portcast`, { headers })).status).toBe(403);
  }
  const wary = await startApi('sqlite', { proxies: 0 });
  expect((await wary.app.get('queue', overTls)).status).toBe(403);
});

test('each endpoint needs a token and its scope', async () => {
  const { app, as, url } = await startApi('sqlite');
  const [reader, writer] = [as('ann', ['portcast.read', 'portcast.history']), as('ann', ['portcast.write'])];
  const show = `subscriptions/${GUID}`;
  const anonymous = await appAt(url, '').get('export');
  expect(anonymous).toMatchObject(refusal(401, 'unauthorized'));
  expect(anonymous.headers.get('www-authenticate')).toBe('Bearer');
  for (const path of ['export', 'subscriptions', show, 'episodes', 'queue', 'bookmarks', 'preferences'])
    expect(await writer.get(path), path).toMatchObject(refusal(403, 'forbidden'));
  const writes = {
    post: ['import', 'episodes', 'bookmarks'],
    put: [show, 'queue', 'preferences'],
    delete: [show, 'bookmarks/b', 'data'],
  };
  for (const [method, paths] of Object.entries(writes))
    for (const path of paths)
      expect(await reader[method](path), path).toMatchObject(refusal(403, 'forbidden'));
  expect((await writer.delete('data')).status).toBe(403);

  await app.put(show, subscription({ tags: ['private'] }));
  expect(await writer.put(show, subscription({ updatedAt: day(1) }))).toMatchObject({
    status: 204,
    text: '',
  });
});

test('a malformed request is told what is wrong with it', async () => {
  const { app, log } = await startApi('sqlite');
  const invalid = (text) => refusal(400, 'invalid_request', { message: expect.stringContaining(text) });
  for (const [query, text] of [
    ['since=yesterday', 'since must'],
    ['cursor=x', 'cursor must'],
    ['limit=0', 'limit must'],
    ['limit=1&limit=2', 'more than once'],
  ])
    expect(await app.get(`episodes?${query}`)).toMatchObject(invalid(text));
  for (const since of ['2026-05-26T14:00:00+02:00', '0001-01-01T00:00:00Z', '9999-01-01T00:00:00Z'])
    expect((await app.get(`episodes?since=${since}`)).status).toBe(200);
  expect(await app.get('subscriptions/%zz')).toMatchObject(invalid('URL-encoded'));
  expect(await app.put('queue', { queue: [] }, { 'if-match': 'x' })).toMatchObject(invalid('If-Match'));
  for (const body of ['', '{"episodes": ['])
    expect(await app.post('import', body)).toMatchObject(invalid('not JSON'));
  expect(await app.post('import', '[]')).toMatchObject(invalid('not a JSON object'));
  expect(await app.post('import', { opml: {} })).toMatchObject(invalid('no PortCast document'));
  expect(await app.post('import', { portcast: '1.0.0' })).toMatchObject(invalid('major version'));
  expect(await app.put('preferences', '{"volume": 1e999}')).toMatchObject(invalid('too large'));
  expect(await app.put('queue', {})).toMatchObject(invalid('queue: is required'));
  expect((await app.post('import', '{}', { 'content-encoding': 'gzip' })).status).toBe(415);
  expect(await app.get('nothing')).toMatchObject(refusal(404, 'not_found'));
  expect((await app.delete('queue')).headers.get('allow')).toBe('GET, PUT');
  expect(log.lines).toEqual([]);
});

test('a body may have a byte-order mark, or be UTF-16', async () => {
  const { as } = await startApi('sqlite');
  const subscriptions = [subscription({ title: 'Łódź 🎧' })];
  const text = `\uFEFF${JSON.stringify({ subscriptions })}`;
  const bodies = [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()];
  for (const [index, body] of bodies.entries()) {
    await as(index).post('import', body, { 'content-type': 'application/json; charset=utf-8' });
    expect((await as(index).read('subscriptions')).subscriptions).toEqual(subscriptions);
  }
});

test('a body that is too large is refused, also without a length, and so are too many requests', async () => {
  const { app, as, url } = await startApi('sqlite', {
    limits: { uploadBytes: MEGABYTE, requestsPerMinute: 2 },
  });
  const body = ' '.repeat(2 * MEGABYTE);
  expect(await app.post('import', body)).toMatchObject(
    refusal(413, 'invalid_request', { message: 'The body is over 1 MB.' }),
  );
  const headers = { authorization: 'Bearer ann/portcast.write/phone' };
  const streamed = { method: 'POST', headers, body: new Blob([body]).stream(), duplex: 'half' };
  expect((await fetch(`${url}/portcast/v1/import`, streamed)).status).toBe(413);
  const third = await app.get('queue');
  expect(third).toMatchObject(refusal(429, 'rate_limited'));
  expect(Number(third.headers.get('retry-after'))).toBeGreaterThan(0);
  expect((await as('bob').get('queue')).status).toBe(200);
});

test('a large body that is wrong throughout gets a short answer', async () => {
  const { app } = await startApi('sqlite');
  const { error } = (await app.post('import', { episodes: Array(100_000).fill({}) })).body;
  expect(error.problems).toHaveLength(100);
  const crowded = await app.post('episodes', { episodes: [episode('a', { events: Array(50_000).fill(0) })] });
  expect(crowded.body.error.message).toBe('episodes[0]: it holds over 50000 values outside its extensions');
});

test('uploads that stall count against their listener until they are given up', async () => {
  const { app, as, url, log } = await startApi('sqlite', { limits: { uploadBytes: MEGABYTE } });
  const headers = { authorization: 'Bearer ann/portcast.write/phone' };
  const stalled = [1, 2].map(() => request(`${url}/portcast/v1/import`, { method: 'POST', headers }));
  for (const upload of stalled) upload.write(' '.repeat(MEGABYTE - 2));
  await expect.poll(async () => (await app.put('queue', { queue: [] })).status).toBe(429);
  expect((await as('bob').put('queue', { queue: [] })).status).toBe(200);
  await Promise.all(stalled.map((upload) => once(upload.destroy(), 'error')));
  await expect.poll(async () => (await app.put('queue', { queue: [] })).status).toBe(200);
  expect(log.lines).toEqual([]);
});

test("a fault of the server's is an internal_error, whose log names no show", async () => {
  const { app, database, log } = await startApi('sqlite');
  await runSql(database, 'drop table portcast_names');
  expect(await app.get(`subscriptions/${GUID}`)).toMatchObject(refusal(500, 'internal_error'));
  expect(log.lines).toEqual(['A PortCast request failed: no such table: portcast_names']);
});

test("the snapshot in a backup holds listeners' data, and deltas go on from it", async () => {
  const { app, database } = await startApi('sqlite');
  const parts = { subscriptions: [subscription()], episodes: [episode('a')], preferences: { global: {} } };
  await app.post('import', parts);
  const { syncedAt } = await app.read('episodes');
  snapshot(database, `${database}.copy`);
  reviveSnapshot(`${database}.copy`);
  const restored = (await startApi('sqlite', { database: `${database}.copy` })).app;
  expect(await restored.read('export')).toMatchObject(parts);
  await restored.post('episodes', { episodes: [episode('a'), episode('b')] });
  expect((await restored.read(`episodes?since=${syncedAt}`)).episodes).toEqual([episode('b')]);
});

describe.each(ENGINES)('on %s', (engine) => {
  test('nothing is stored of an upload that is invalid or over the quota', async () => {
    const { app, database } = await startApi(engine, { limits: { storedBytes: MEGABYTE } });
    const subscriptions = [subscription()];
    const invalid = await app.post('import', {
      subscriptions,
      episodes: [episode('a'), episode('b', { status: 'heard' })],
    });
    expect(invalid).toMatchObject(
      refusal(400, 'invalid_request', { problems: [{ path: 'episodes[1].status' }] }),
    );
    const long = (id, share) => bookmark(id, { note: 'x'.repeat(share * MEGABYTE) });
    const overQuota = refusal(413, 'org.open-membership.quota_exceeded');
    expect(await app.post('import', { subscriptions, bookmarks: [long('a', 1)] })).toMatchObject(overQuota);
    expect(await everyRow(database)).toEqual([]);

    expect((await app.post('bookmarks', long('a', 0.75))).status).toBe(201);
    expect(await app.put('preferences', { global: { note: 'x'.repeat(MEGABYTE / 2) } })).toMatchObject(
      overQuota,
    );
    await app.delete('bookmarks/a');
    expect((await app.post('bookmarks', long('b', 0.75))).status).toBe(201);
  });

  test('no credential is stored, and a private URL still finds its show', async () => {
    const { app, database } = await startApi(engine);
    const secret = 'f3a9c0de'.repeat(6);
    const feedUrl = `https://example.com/feed/om/${secret}/`;
    const enclosureUrl = `https://example.com/media/om/${secret}/a.mp3`;
    const show = `subscriptions/${encodeURIComponent(feedUrl)}`;
    const sent = subscription({ podcastGuid: undefined, feedUrl });
    const queue = [{ position: 1, episodeRef: { enclosureUrl } }];
    const episodes = [episode('a', { subscriptionRef: { feedUrl }, enclosureUrl })];
    const answers = [
      await app.put(show, sent),
      await app.post('episodes', { episodes }),
      await app.put('queue', { queue }),
      await app.post('bookmarks', bookmark('b', { episodeRef: { enclosureUrl } })),
      await app.put('preferences', { perFeed: { [feedUrl]: { playbackRate: 2 } } }),
      await app.post('import', {
        subscriptions: [sent],
        episodes,
        queue,
        extensions: { 'com.example': { accessToken: secret } },
      }),
      await app.get(show),
    ];
    expect(answers.map(({ status }) => status)).toEqual([201, 200, 200, 201, 200, 200, 200]);
    expect(answers[1].body.warnings).toContainEqual({
      path: 'episodes[0].enclosureUrl',
      message: expect.stringContaining('credential'),
    });
    expect(JSON.stringify([answers, await everyRow(database)])).not.toContain(secret);
  });

  test('a listener can delete all their data, and their other devices are told', async () => {
    const sealer = { seal: (_, value) => JSON.stringify(value), openStored: (_, text) => JSON.parse(text) };
    const { app, database, store, url } = await startApi(engine, {
      webhooks: { sealer, allowPrivate: true },
    });
    const fill = async () => {
      expect(
        (await app.post('webhooks', { url, events: ['episode.updated'], secret: 's'.repeat(32) })).status,
      ).toBe(201);
      await app.post('import', {
        episodes: [episode('a')],
        bookmarks: [bookmark('b')],
        preferences: { global: {} },
      });
    };
    await fill();
    const { syncedAt } = await app.read('episodes');
    expect((await app.delete('data')).status).toBe(204);
    expect(await everyRow(database)).toMatchObject([{ id: 'ann' }]);
    expect((await app.get(`episodes?since=${syncedAt}`)).status).toBe(410);
    const afresh = await app.read('episodes');
    await fill();
    expect((await app.read(`episodes?since=${afresh.syncedAt}`)).episodes).toEqual([episode('a')]);

    await store.transaction((records) => deleteListenerData(records, 'ann'));
    expect(await everyRow(database)).toEqual([]);
  });
});
