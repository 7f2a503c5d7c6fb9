import express from 'express';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DAY } from '../../../packages/core/src/index.ts';
import {
  bookmark,
  day,
  episode,
  GUID,
  listenOnLoopback,
  startApi,
  subscription,
} from '../../../packages/portcast/src/api/testing/server.ts';
import { deviceOf } from '../../../packages/portcast/src/sync/testing/device.ts';

const queueOf = (...guids) => guids.map((guid, index) => ({ position: index + 1, episodeRef: { guid } }));
const idsOf = ({ document }) => document.bookmarks.map(({ bookmarkId }) => bookmarkId);
const LIBRARY = {
  subscriptions: [subscription()],
  episodes: [episode('a', { events: [{ type: 'play', at: day(9) }] })],
  bookmarks: [bookmark('b'), bookmark('c')],
  queue: queueOf('a'),
  preferences: { global: { playbackRate: 2 } },
};

/** Our server as one that says it has only these capabilities. `asked` holds what the client then requests. */
function limitedTo(capabilities, asked = []) {
  return async (url, init) => {
    const response = await fetch(url, init);
    if (url.pathname === '/.well-known/portcast')
      return Response.json({ ...(await response.json()), capabilities });
    asked.push(`${init.method} ${url.pathname.replace('/portcast/v1/', '')}${url.search}`);
    return response;
  };
}

/** Another maker's server, which answers with what it is given. */
async function serverWith(answers) {
  const app = express();
  const url = await listenOnLoopback(app);
  app.use((request, response) => {
    const answer = answers(url)[request.path.replace('/portcast/v1/', '')];
    if (answer === undefined) response.sendStatus(404);
    else response.json(answer);
  });
  return url;
}

test('the export stands in for what a server does not offer, and what it cannot take stays here', async () => {
  const { url, app } = await startApi('sqlite');
  await app.post('import', LIBRARY);
  const asked = [];
  const device = deviceOf(url, {
    has: { bookmarks: [bookmark('mine')] },
    fetch: limitedTo(['export', 'queue.read'], asked),
  });
  expect(await device.sync()).toMatchObject({ received: 6, sent: 0, unsent: ['bookmarks'] });
  expect(asked).toEqual(['GET export', 'GET queue']);

  await app.delete('bookmarks/b');
  await device.sync();
  expect(idsOf(device)).toEqual(['c', 'mine']);
  expect(await device.sync({ fetch })).toMatchObject({ sent: 1, unsent: [] });
});

test('the owner is never sent, and events travel only when that is asked for', async () => {
  const { url, app } = await startApi('sqlite');
  const phone = deviceOf(url, { has: { ...LIBRARY, owner: { email: 'ann@example.com' } } });
  await phone.sync();
  expect((await app.get('export')).text).not.toMatch(/ann@|"play"/);
  expect(phone.document).toMatchObject({ owner: { email: 'ann@example.com' }, episodes: LIBRARY.episodes });

  await phone.sync({ history: true });
  const tablet = deviceOf(url);
  await tablet.sync();
  expect(tablet.document.episodes[0].events).toBeUndefined();
  await tablet.sync({ history: true });
  expect(tablet.document.episodes).toEqual(LIBRARY.episodes);
});

test('changes to the queue and the preferences on two devices are both kept, also when they cross', async () => {
  const { url } = await startApi('sqlite');
  const [phone, tablet] = [deviceOf(url, { has: { ...LIBRARY, queue: queueOf('a', 'b') } }), deviceOf(url)];
  await phone.sync();
  await tablet.sync();
  Object.assign(phone.document, { queue: queueOf('b', 'c'), preferences: { global: { boostVoice: true } } });
  Object.assign(tablet.document, {
    queue: queueOf('a', 'b', 'd'),
    preferences: { global: { playbackRate: 2, trimSilence: true } },
  });
  let crossing = null;
  await tablet.sync({
    async fetch(url, init) {
      if (init.method === 'PUT') crossing ??= phone.sync();
      await crossing;
      return fetch(url, init);
    },
  });
  expect(tablet.document.queue).toEqual(queueOf('b', 'c', 'd'));
  expect(tablet.document.preferences).toEqual({ global: { boostVoice: true, trimSilence: true } });
});

test('a section that the file leaves out is not deleted, and a deleted bookmark does not come back', async () => {
  const { url, app } = await startApi('sqlite');
  const phone = deviceOf(url, { has: LIBRARY });
  await phone.sync();
  for (const section of ['bookmarks', 'queue', 'preferences']) delete phone.document[section];
  expect(await phone.sync()).toMatchObject({ sent: 0, document: LIBRARY });

  await app.delete('bookmarks/b');
  const oldCopy = deviceOf(url, { has: LIBRARY });
  await oldCopy.sync();
  expect(idsOf(oldCopy)).toEqual(['c']);
});

test('a device that was away for over 30 days still learns of a deletion', async () => {
  const { url, app } = await startApi('sqlite');
  const phone = deviceOf(url, { has: LIBRARY });
  await phone.sync();
  await app.delete('bookmarks/b');
  vi.setSystemTime(Date.now() + 31 * DAY);
  onTestFinished(() => vi.useRealTimers());
  await phone.sync();
  expect(idsOf(phone)).toEqual(['c']);
});

test('a server that has lost everything deletes nothing here', async () => {
  const { url, app } = await startApi('sqlite');
  const phone = deviceOf(url, { has: LIBRARY });
  await phone.sync();
  await phone.sync();
  expect((await app.delete('data')).status).toBe(204);
  expect(await phone.sync()).toMatchObject({ received: 0, sent: 6, document: LIBRARY });
});

test('a long history arrives whole', async () => {
  const { url } = await startApi('sqlite');
  const episodes = Array.from({ length: 1100 }, (_, index) => episode(`${index}`));
  await deviceOf(url, { has: { subscriptions: [subscription()], episodes } }).sync();
  const tablet = deviceOf(url);
  await tablet.sync();
  expect(tablet.document.episodes).toHaveLength(1100);
});

test("another server's deletions end a subscription and remove an episode, whatever their shape", async () => {
  let [subscriptions, episodes] = [
    { subscriptions: [subscription()] },
    { episodes: [episode('a'), episode('b')] },
  ];
  const url = await serverWith((url) => ({
    '/.well-known/portcast': {
      base: `${url}/portcast/v1/`,
      capabilities: ['subscriptions.read', 'episodes.read', 'deltas'],
    },
    export: deviceOf('').document,
    subscriptions: { ...subscriptions, syncedAt: day(11) },
    episodes: { ...episodes, syncedAt: day(11) },
  }));
  const phone = deviceOf(url);
  await phone.sync();
  [subscriptions, episodes] = [
    { subscriptions: [], deletions: [GUID] },
    { episodes: [], deletions: [{ guid: 'a' }] },
  ];
  expect(await phone.sync()).toMatchObject({ unsent: [] });
  expect(phone.document).toMatchObject({
    subscriptions: [{ unsubscribedAt: expect.any(String) }],
    episodes: [{ guid: 'b' }],
  });
});

test.each([
  ['has only an export', () => ({ export: { portcast: '0.2.0' } }), 'generatedAt: is required'],
  ['has nothing', () => ({}), 'answered 404'],
  [
    'leads to plain HTTP',
    () => ({ '/.well-known/portcast': { base: 'http://example.invalid/v1', capabilities: [] } }),
    'example.invalid does not use HTTPS',
  ],
  [
    'has pages without end',
    (url) => ({
      '/.well-known/portcast': { base: `${url}/portcast/v1`, capabilities: ['episodes.read'] },
      episodes: { episodes: [], nextCursor: 'again' },
    }),
    'never end',
  ],
])('a server that %s is refused with the cause', async (_, answers, cause) => {
  await expect(deviceOf(await serverWith(answers)).sync()).rejects.toThrow(cause);
});
