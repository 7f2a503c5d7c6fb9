import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mergePortcast, readPortcast, writePortcast } from '../library.ts';
import { documentOf, episode, FEED, may, show } from '../testing/documents.ts';

const merge = (...parts) => mergePortcast(parts.map(documentOf));

it('takes the state from the newest, and from the others what its app did not know', () => {
  const [play, end] = [
    { type: 'play', at: may(1) },
    { type: 'complete', at: may(2) },
  ];
  const enclosureUrl = 'https://example.com/1.mp3';
  const older = episode({
    enclosureUrl,
    status: 'in_progress',
    positionSeconds: 9,
    updatedAt: '2026-05-02T20:00:00+10:00',
    events: [play],
    chapter: 2,
    extensions: { 'a.a': 1, 'b.b': 1 },
  });
  const newest = episode({
    guid: undefined,
    enclosureUrl,
    updatedAt: may(2),
    events: [end],
    extensions: { 'b.b': 2 },
  });
  expect(merge({ episodes: [newest] }, { generatedAt: may(9), episodes: [older] }).episodes).toEqual([
    { ...newest, guid: 'one', events: [play, end], chapter: 2, extensions: { 'a.a': 1, 'b.b': 2 } },
  ]);
});

it('follows a show to its new feed URL, with its episodes', () => {
  const moved = show({ podcastGuid: 'G', feedUrl: 'https://new.example/', updatedAt: may(2) });
  const merged = merge(
    { subscriptions: [moved] },
    { subscriptions: [show({ podcastGuid: 'g' })] },
    { episodes: [episode()] },
  );
  expect(merged.subscriptions).toEqual([moved]);
  expect(merged.episodes).toEqual([
    episode({ subscriptionRef: { podcastGuid: 'G', feedUrl: moved.feedUrl } }),
  ]);
});

it('keeps apart shows with different guids at one URL, and their episodes with the same guid', () => {
  const merged = merge(
    ...['a', 'b'].map((podcastGuid) => ({ subscriptions: [show({ podcastGuid })], episodes: [episode()] })),
  );
  expect(merged.subscriptions).toHaveLength(2);
  expect(merged.episodes).toHaveLength(2);
});

it('takes the queue and each preference from the newest document that has it', () => {
  const queue = (guid) => [{ position: 1, episodeRef: { guid } }];
  expect(
    merge(
      { generatedAt: may(3), extensions: { 'a.a': 3 } },
      { generatedAt: may(2), queue: queue('b'), preferences: { global: { playbackRate: 2 } } },
      {
        queue: queue('a'),
        preferences: {
          global: { playbackRate: 1, trimSilence: true },
          perFeed: { [FEED]: { playbackRate: 3 } },
        },
        extensions: { 'a.a': 1, 'b.b': 1 },
      },
    ),
  ).toEqual(
    documentOf({
      generatedAt: may(3),
      queue: queue('b'),
      preferences: {
        global: { playbackRate: 2, trimSilence: true },
        perFeed: { [FEED]: { playbackRate: 3 } },
      },
      extensions: { 'a.a': 3, 'b.b': 1 },
    }),
  );
});

// Few values, so that identities meet and times tie.
const few = fc.integer({ min: 1, max: 3 });
const time = few.map(may);
const extensions = fc.dictionary(fc.constantFrom('a.a', 'b.b'), few, { noNullPrototype: true });
const episodes = fc.record({
  number: few,
  hasGuid: fc.boolean(),
  updatedAt: time,
  playCount: few,
  at: time,
  extensions,
});
const shows = fc.record({
  number: few,
  hasGuid: fc.boolean(),
  updatedAt: time,
  title: few.map(String),
  states: fc.array(episodes, { maxLength: 3 }),
});
const documents = fc
  .record({
    generatedAt: time,
    followed: fc.array(shows, { maxLength: 3 }),
    mark: few,
    rate: few,
    extensions,
  })
  .map(({ followed, mark, rate, ...head }) => {
    const refOf = ({ number, hasGuid }) => ({
      feedUrl: `https://s.example/${number}`,
      podcastGuid: hasGuid ? `g${number}` : undefined,
    });
    return documentOf({
      ...head,
      subscriptions: followed.map((each) =>
        show({ ...refOf(each), title: each.title, updatedAt: each.updatedAt }),
      ),
      episodes: followed.flatMap((each) =>
        each.states.map(({ number, hasGuid, at, ...state }) =>
          episode({
            ...state,
            subscriptionRef: refOf(each),
            guid: hasGuid ? `e${number}` : undefined,
            enclosureUrl: `https://s.example/${each.number}/${number}.mp3`,
            events: [{ type: 'play', at }],
          }),
        ),
      ),
      queue: [{ position: rate, episodeRef: { guid: `e${mark}` } }],
      bookmarks: [
        { bookmarkId: `b${mark}`, episodeRef: { guid: 'e1' }, atSeconds: rate, createdAt: head.generatedAt },
      ],
      preferences: { global: { playbackRate: rate } },
    });
  });

it('gives the same in any order and with repeats, with the newest of each episode and all its events', () => {
  const property = fc.property(fc.array(documents, { minLength: 1, maxLength: 3 }), (some) => {
    const all = [...some, documentOf({ subscriptions: [] })];
    const merged = mergePortcast(all);
    expect(mergePortcast(all.toReversed())).toEqual(merged);
    expect(mergePortcast([...all.slice(1), all[0], all[0]])).toEqual(merged);
    expect(mergePortcast([merged, all.at(-1)])).toEqual(merged);
    expect(readPortcast(writePortcast(merged))).toEqual(merged);

    const given = all.flatMap((document) => document.episodes);
    expect(merged.episodes).toHaveLength(new Set(given.map(({ enclosureUrl }) => enclosureUrl)).size);
    for (const { enclosureUrl, updatedAt, events } of merged.episodes) {
      const versions = given.filter((version) => version.enclosureUrl === enclosureUrl);
      expect(updatedAt).toBe(
        versions
          .map((version) => version.updatedAt)
          .sort()
          .at(-1),
      );
      expect(events.map(({ at }) => at)).toEqual(
        [...new Set(versions.map((version) => version.events[0].at))].sort(),
      );
    }
  });
  fc.assert(property, { seed: 10, numRuns: 60 });
});

it('passes one document through as it is', () => {
  const document = documentOf({ episodes: [episode({ guid: 'z' }), episode({ guid: 'a' })] });
  expect(mergePortcast([structuredClone(document)])).toEqual(document);
});
