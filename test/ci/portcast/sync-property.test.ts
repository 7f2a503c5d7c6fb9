import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { canonicalJson } from '../../../packages/core/src/index.ts';
import { day, FEED, GUID, startApi } from '../../../packages/portcast/src/api/testing/server.ts';
import { readPortcast } from '../../../packages/portcast/src/index.ts';
import { deviceOf, libraryOf } from '../../../packages/portcast/src/sync/testing/device.ts';
import { ENGINES } from '../../../packages/store/src/testing/databases.ts';

const SHOWS = [
  [{ podcastGuid: GUID, feedUrl: FEED }, { podcastGuid: GUID, feedUrl: FEED }, { feedUrl: FEED }],
  Array(3).fill({ feedUrl: 'https://example.org/other' }),
  Array(3).fill({ feedUrl: 'https://example.net/paid.xml?token=0123456789abcdef0123456789abcdef' }),
];

// Few days, so that times tie, and in any order, so that changes arrive late.
const when = fc.integer({ min: 1, max: 5 }).map(day);
const few = fc.nat(2);
const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ act: fc.constant('sync') }) },
  { weight: 1, arbitrary: fc.record({ act: fc.constant('syncAtOnce') }) },
  fc.record({ act: fc.constant('follow'), show: few, ended: fc.boolean(), when }),
  {
    weight: 3,
    arbitrary: fc.record({ act: fc.constant('play'), show: few, item: few, at: fc.nat(99), when }),
  },
  fc.record({ act: fc.constant('mark'), item: few, at: fc.nat(99), when }),
  fc.record({ act: fc.constantFrom('unmark', 'enqueue', 'dequeue'), item: few }),
  fc.record({ act: fc.constant('prefer'), item: few, at: fc.nat(3) }),
);

function edit(document, device, { act, show, item, at, ended, when }) {
  const ref = SHOWS[show]?.[device];
  const title = `Show ${show}`;
  const without = (list, isIt) => (document[list] ?? []).filter((entry) => !isIt(entry));
  const subscription = document.subscriptions.find((each) => each.title === title);
  const guid = `item ${item}`;
  const queued = without('queue', ({ episodeRef }) => episodeRef.guid === guid);
  const numbered = (queue) => queue.map((entry, index) => ({ ...entry, position: index + 1 }));
  const followed = { subscriptionId: `${device}.${show}`, ...ref, title, updatedAt: when };
  const isEpisode = (each) => each.title === `${title}, ${guid}`;
  const episode = document.episodes.find(isEpisode);
  const edits = {
    follow: () => ({
      subscriptions: [
        ...without('subscriptions', (each) => each === subscription),
        { ...followed, ...subscription, unsubscribedAt: ended ? when : null, updatedAt: when },
      ],
    }),
    play: () => ({
      subscriptions: subscription ? document.subscriptions : [...document.subscriptions, followed],
      episodes: [
        ...without('episodes', isEpisode),
        {
          episodeStateId: `${device}.${show}.${item}`,
          subscriptionRef: ref,
          guid,
          title: `${title}, ${guid}`,
          ...episode,
          status: 'in_progress',
          positionSeconds: at,
          [`mood${device}`]: at % 2,
          events: [...(episode?.events ?? []), { type: 'pause', at: when, positionSeconds: at }],
          updatedAt: when,
        },
      ],
    }),
    mark: () => ({
      bookmarks: [
        ...without('bookmarks', ({ bookmarkId }) => bookmarkId === guid),
        { bookmarkId: guid, episodeRef: { guid }, atSeconds: at, createdAt: day(1), updatedAt: when },
      ],
    }),
    unmark: () => ({ bookmarks: without('bookmarks', ({ bookmarkId }) => bookmarkId === guid) }),
    enqueue: () => ({ queue: numbered([{ episodeRef: { guid } }, ...queued]) }),
    dequeue: () => ({ queue: numbered(queued) }),
    prefer: () => ({
      preferences: { global: { ...document.preferences?.global, [`setting${item}`]: at || undefined } },
    }),
  };
  return JSON.parse(JSON.stringify({ ...document, ...edits[act]() }));
}

describe.each(ENGINES)('on %s', (engine) => {
  test('three devices that edit and sync in any order all end equal, with every event', async () => {
    const { url, as } = await startApi(engine, { limits: { requestsPerMinute: 100_000 } });
    let runs = 0;
    const property = fc.asyncProperty(
      fc.array(fc.tuple(few, step), { minLength: 15, maxLength: 40 }),
      async (steps) => {
        const listener = `listener${runs++}`;
        const devices = [0, 1, 2].map(() => deviceOf(url, { listener, history: true }));
        for (const [index, change] of steps) {
          const device = devices[index];
          if (change.act === 'sync') await device.sync();
          else if (change.act === 'syncAtOnce') await Promise.all(devices.map((each) => each.sync()));
          else device.document = edit(device.document, index, change);
        }
        for (const device of [...devices, ...devices]) await device.sync();

        const server = libraryOf(readPortcast((await as(listener).get('export')).text));
        for (const device of devices) {
          expect(await device.sync()).toMatchObject({ received: 0, sent: 0 });
          expect(libraryOf(device.document)).toEqual(server);
        }
        const played = steps.flatMap(([, { act, show, item, at, when }]) =>
          act === 'play' ? canonicalJson([`Show ${show}, item ${item}`, when, at]) : [],
        );
        const kept = server.episodes.flatMap(({ title, events }) =>
          events.map(({ at, positionSeconds }) => canonicalJson([title, at, positionSeconds])),
        );
        expect(new Set(kept)).toEqual(new Set(played));
      },
    );
    await fc.assert(property, {
      seed: 10,
      numRuns: 15,
      endOnFailure: true,
    });
  }, 120_000);
});
