import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  day,
  episode,
  FEED,
  startApi,
  subscription,
} from '../../../packages/portcast/src/api/testing/server.ts';
import { mergePortcast, readPortcast } from '../../../packages/portcast/src/index.ts';
import { ENGINES } from '../../../packages/store/src/testing/databases.ts';

const time = fc.integer({ min: 1, max: 3 }).map(day);
const id = fc.constantFrom('x', 'y', 'z');

/** Few names, so that they often meet: a guid, a URL, or both. */
function named(guidField, urlField) {
  const guid = fc.constantFrom('a', 'b').map((text) => ({ [guidField]: text }));
  const url = fc.constantFrom(1, 2, 3).map((number) => ({ [urlField]: `https://example.com/${number}` }));
  return fc.oneof(
    guid,
    url,
    fc.tuple(guid, url).map((parts) => Object.assign({}, ...parts)),
  );
}

const events = fc.array(fc.record({ type: fc.constant('play'), at: time }), { maxLength: 2 });
const state = fc.tuple(
  named('guid', 'enclosureUrl'),
  fc.record({ episodeStateId: id, updatedAt: time, events }),
);
const show = fc.tuple(named('podcastGuid', 'feedUrl'), id, time, fc.array(state, { maxLength: 4 }));
const upload = show.map(([ref, subscriptionId, updatedAt, states]) =>
  JSON.stringify({
    portcast: '0.2.0',
    generatedAt: day(1),
    generator: { name: 'An app' },
    subscriptions: [{ ...ref, subscriptionId, title: subscriptionId, updatedAt }],
    episodes: states.map(([names, fields]) => ({
      ...names,
      ...fields,
      subscriptionRef: ref,
      status: 'completed',
    })),
  }),
);

/**
 * Once a URL that two guids shared belongs to one, any later merge gives it what had only that URL. The server
 * does so when one of them is next written.
 */
function isSettled(document) {
  const again = mergePortcast([document, { ...document, subscriptions: [], episodes: [] }]);
  return ['subscriptions', 'episodes'].every((kind) => again[kind].length === document[kind].length);
}

describe.each(ENGINES)('on %s', (engine) => {
  test('the server picks what mergePortcast picks', async () => {
    const { as } = await startApi(engine);
    let runs = 0;
    const property = fc.asyncProperty(fc.array(upload, { minLength: 4, maxLength: 6 }), async (uploads) => {
      const app = as(`listener${runs++}`);
      let stored = readPortcast((await app.get('export')).text);
      for (const text of uploads) {
        if (!isSettled(stored)) return;
        const merged = mergePortcast([stored, readPortcast(text)]);
        expect((await app.post('import', text)).status).toBe(200);
        stored = readPortcast((await app.get('export')).text);
        for (const kind of ['subscriptions', 'episodes'])
          expect(new Set(stored[kind])).toEqual(new Set(merged[kind]));
      }
    });
    await fc.assert(property, { seed: 12, numRuns: 20 });
  });

  test('an episode stays with its show when another comes to share the feed URL', async () => {
    const { app } = await startApi(engine);
    const episodes = [episode('a', { subscriptionRef: { feedUrl: FEED } })];
    await app.post('import', { subscriptions: [subscription({ podcastGuid: 'b' })], episodes });
    await app.post('import', { subscriptions: [subscription({ podcastGuid: 'a' })] });
    expect((await app.read('export')).episodes).toMatchObject([{ subscriptionRef: { podcastGuid: 'b' } }]);
  });

  test('a reader who pages through deltas misses nothing while others write, whatever the clock does', async () => {
    const first = await startApi(engine);
    // Two connections to one SQLite file would wait on each other within this one thread.
    const servers = [
      first,
      engine === 'sqlite' ? first : await startApi(engine, { database: first.database }),
    ];
    const now = Date.now();
    let readings = 0;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => now - (readings++ % 7));
    onTestFinished(() => clock.mockRestore());

    const sent = [];
    let isWriting = true;
    const writing = Promise.all(
      [0, 1, 2, 3].map(async (writer) => {
        for (let round = 0; round < 8; round++) {
          // Of unlike sizes, so that one which began later would commit first.
          const episodes = Array.from({ length: writer % 2 ? 1 : 30 }, (_, index) =>
            episode(`${writer} ${round} ${index}`),
          );
          expect((await servers[writer % 2].app.post('episodes', { episodes })).status).toBe(200);
          sent.push(...episodes.map(({ guid }) => guid));
        }
      }),
    ).finally(() => {
      isWriting = false;
    });
    const seen = [];
    for (let since = '', cursor = '', isDone = false; !isDone; ) {
      const wasWriting = isWriting;
      const page = await first.app.read(`episodes?limit=25&since=${since}&cursor=${cursor}`);
      seen.push(...page.episodes.map(({ guid }) => guid));
      cursor = page.nextCursor ?? '';
      if (!cursor) [since, isDone] = [page.syncedAt, !wasWriting];
    }
    await writing;
    expect(seen.sort()).toEqual(sent.sort());
  });
});
