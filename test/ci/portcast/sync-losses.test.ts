import { expect, onTestFinished, test, vi } from 'vitest';
import { DAY } from '../../../packages/core/src/index.ts';
import {
  bookmark,
  day,
  episode,
  startApi,
  subscription,
} from '../../../packages/portcast/src/api/testing/server.ts';
import { readPortcast, writePortcast } from '../../../packages/portcast/src/index.ts';
import { deviceOf, libraryOf } from '../../../packages/portcast/src/sync/testing/device.ts';

const queueOf = (...guids) => guids.map((guid, index) => ({ position: index + 1, episodeRef: { guid } }));
const LIBRARY = {
  subscriptions: [subscription()],
  episodes: [episode('a')],
  bookmarks: [bookmark('b')],
  queue: queueOf('a'),
  preferences: { global: { playbackRate: 2 } },
};
const heldBy = async (app) => libraryOf(readPortcast((await app.get('export')).text));

test.each([0, 31])(
  'an erased server that another device has filled deletes nothing %i days on',
  async (days) => {
    const { url, app } = await startApi('sqlite');
    const phone = deviceOf(url, { has: LIBRARY });
    await phone.sync();
    await app.delete('data');
    const other = subscription({ podcastGuid: undefined, feedUrl: 'https://example.org/other' });
    await app.post('import', { subscriptions: [other], queue: queueOf('z') });
    vi.setSystemTime(Date.now() + days * DAY);
    onTestFinished(() => vi.useRealTimers());
    await phone.sync();
    const whole = libraryOf({ ...LIBRARY, subscriptions: [subscription(), other], queue: queueOf('z', 'a') });
    expect(libraryOf(phone.document)).toEqual(whole);
    expect(await heldBy(app)).toEqual(whole);
  },
);

test.each([1, 2])(
  'a server with a new database is filled again, after %i syncs with the old',
  async (syncs) => {
    const { url, as } = await startApi('sqlite');
    const phone = deviceOf(url, { has: LIBRARY });
    for (let count = 0; count < syncs; count++) await phone.sync();
    await phone.sync({ token: 'nobody/portcast.read,portcast.write/phone' });
    expect(libraryOf(phone.document)).toEqual(libraryOf(LIBRARY));
    expect(await heldBy(as('nobody'))).toEqual(libraryOf(LIBRARY));
  },
);

test('a 409 removes no bookmark that the server does not list as deleted', async () => {
  const { url, app } = await startApi('sqlite');
  const phone = deviceOf(url, { has: LIBRARY });
  await phone.sync();
  const bookmarks = [bookmark('b', { note: 'Mine', updatedAt: day(11) }), bookmark('new')];
  phone.document.bookmarks = bookmarks;
  const refusing = (url, init) =>
    init.method === 'POST' ? new Response('', { status: 409 }) : fetch(url, init);
  expect(await phone.sync({ fetch: async (...request) => refusing(...request) })).toMatchObject({
    sent: 0,
    unsent: ['bookmarks'],
  });
  await phone.sync();
  expect((await heldBy(app)).bookmarks).toEqual(libraryOf({ ...LIBRARY, bookmarks }).bookmarks);
});

test('a section that the file calls partial deletes nothing', async () => {
  const { url, app } = await startApi('sqlite');
  const phone = deviceOf(url, { has: LIBRARY });
  await phone.sync();
  const sections = ['bookmarks', 'queue', 'preferences'];
  Object.assign(phone.document, {
    bookmarks: [],
    queue: queueOf('z'),
    preferences: { global: { boostVoice: true } },
    completeness: sections.map((section) => ({ section, source: 'app', level: 'partial' })),
  });
  await phone.sync();
  expect(await heldBy(app)).toMatchObject({
    bookmarks: LIBRARY.bookmarks,
    queue: queueOf('a', 'z'),
    preferences: { global: { playbackRate: 2, boostVoice: true } },
  });
});

test.each(['first', 'last'])('clearing settings %s spares one that another device adds', async (order) => {
  const { url, app } = await startApi('sqlite');
  const [phone, tablet] = [deviceOf(url, { has: structuredClone(LIBRARY) }), deviceOf(url)];
  await phone.sync();
  await tablet.sync();
  phone.document.preferences = {};
  tablet.document.preferences.global.boostVoice = true;
  for (const device of order === 'first' ? [phone, tablet] : [tablet, phone]) await device.sync();
  expect(await app.read('preferences')).toEqual({ global: { boostVoice: true } });
});

test('events that are kept among the unknown fields count as history too', async () => {
  const { url, app, as } = await startApi('sqlite');
  const episodes = [
    episode('a', { events: [{ type: 'yawn', at: day(9) }] }),
    episode('b', { extensions: { _unknown: { events: [{ type: 'yawn', at: 'at night' }], mood: 'calm' } } }),
  ];
  const phone = deviceOf(url, { has: { ...LIBRARY, episodes } });
  phone.document = JSON.parse(writePortcast(phone.document));
  await phone.sync();
  expect((await app.get('export')).text).not.toContain('yawn');

  await as('bob', ['portcast.write']).post('episodes', { episodes });
  expect((await as('bob').get('export')).text).not.toContain('yawn');

  await phone.sync({ history: true });
  for (const path of ['export', 'episodes']) {
    expect((await app.get(path)).text.match(/yawn/g)).toHaveLength(2);
    const { text } = await as('ann', ['portcast.read']).get(path);
    expect(text).not.toContain('yawn');
    expect(text).toContain('calm');
  }
});
