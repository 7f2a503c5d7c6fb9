import { describe, expect, it } from 'vitest';
import { readPortcast, writePortcast } from '../library.ts';
import { documentOf, episode, may, show } from '../testing/documents.ts';

const UNKNOWN = 'org.portcast._unknown';
const read = (fields) => readPortcast(JSON.stringify(documentOf(fields)));

describe('reading', () => {
  const document = documentOf({ subscriptions: [show({ title: 'Café 🎧' })] });
  const text = JSON.stringify(document, null, 2).replaceAll('\n', '\r\n');

  it.each([
    ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['a string with a mark', `\uFEFF${text}`],
  ])('takes %s', (_name, source) => expect(readPortcast(source)).toEqual(document));

  it.each([
    [{ portcast: '1.0.0' }, 'portcast: is a major version'],
    [{ episodes: undefined }, 'episodes: is required'],
    [{ subscriptions: [show({ feedUrl: undefined })] }, 'subscriptions[0]: needs one of'],
    [{ episodes: [episode(), episode({ status: 'done' })] }, 'episodes[1].status: '],
    [{ episodes: [episode({ status: 'in_progress' })] }, 'episodes[0].positionSeconds: is required'],
    [{ episodes: [episode({ updatedAt: '2026-02-30T00:00:00Z' })] }, 'episodes[0].updatedAt: must be a time'],
    [
      { episodes: [episode({ subscriptionRef: { podcastGuid: 'x' } })] },
      'episodes[0].subscriptionRef: matches none',
    ],
    [
      { queue: [1, 1].map((position) => ({ position, episodeRef: { guid: 'a' } })) },
      'queue[1].position: 1 is used twice',
    ],
    [
      { preferences: { perFeed: { 'https://me:pw@example.com/f': { playbackRate: 0 } } } },
      'preferences.perFeed["https://example.com/f"].playbackRate: ',
    ],
  ])('refuses %j with the path of the field', (fields, message) =>
    expect(() => read(fields)).toThrow(message),
  );

  it('puts back what another app kept under _unknown, but never as a field that we know', () => {
    const extensions = { _unknown: { mood: 'calm', author: 7 } };
    expect(read({ subscriptions: [show({ extensions })] }).subscriptions).toEqual([
      show({ mood: 'calm', extensions: { [UNKNOWN]: { author: 7 } } }),
    ]);
  });
});

describe('writing', () => {
  const [play, skip] = [
    { type: 'play', at: may(1), device: 'car' },
    { type: 'skip_ad', at: may(2) },
  ];
  const queued = (position, guid, more) => ({ position, episodeRef: { guid }, ...more });
  const bookmark = { bookmarkId: 'b', episodeRef: { guid: 'one' }, atSeconds: 1, createdAt: may(1) };
  const newer = documentOf({
    theme: 'dark',
    generator: { name: 'Test', build: 7 },
    subscriptions: [show({ colour: null, extensions: { plain: 1 } })],
    episodes: [episode({ chapter: 3, events: [play, skip], extensions: { 'fm.app.x': [1] } })],
    queue: [queued(1, 'one', { pinned: true }), queued(2, 'two'), queued(3, 'one', { pinned: false })],
    bookmarks: [{ ...bookmark, episodeRef: { guid: 'one', season: 2 } }],
    preferences: { global: { sleepTimer: 5 }, perDevice: {} },
  });

  it('moves what the published schema forbids to where it is allowed', () => {
    const aside = {
      theme: 'dark',
      generator: { build: 7 },
      queue: { one: { pinned: true }, 'one (2)': { pinned: false } },
      bookmarks: { b: { episodeRef: { season: 2 } } },
      preferences: { perDevice: {} },
    };
    expect(JSON.parse(writePortcast(newer))).toEqual(
      documentOf({
        subscriptions: [show({ extensions: { [UNKNOWN]: { colour: null, extensions: { plain: 1 } } } })],
        episodes: [
          episode({
            events: [play],
            extensions: { 'fm.app.x': [1], [UNKNOWN]: { chapter: 3, events: [skip] } },
          }),
        ],
        queue: [queued(1, 'one'), queued(2, 'two'), queued(3, 'one')],
        bookmarks: [bookmark],
        preferences: { global: { sleepTimer: 5 } },
        extensions: { [UNKNOWN]: aside },
      }),
    );
  });

  it('loses nothing, and writes the same again', () => {
    const written = writePortcast(newer);
    expect(readPortcast(written)).toEqual(newer);
    expect(writePortcast(readPortcast(written))).toBe(written);
  });

  it("finds a queue item's own fields after another app has reordered the queue", () => {
    const written = JSON.parse(writePortcast(documentOf({ queue: newer.queue.slice(0, 2) })));
    expect(read({ ...written, queue: [queued(1, 'two'), queued(2, 'one')] }).queue).toEqual([
      queued(1, 'two'),
      queued(2, 'one', { pinned: true }),
    ]);
  });

  it('keeps fields whose names every object inherits', () => {
    const text = JSON.stringify(documentOf()).replace('{', '{"__proto__":{"a":1},"constructor":2,');
    const again = readPortcast(writePortcast(readPortcast(text)));
    expect(Object.entries(again)).toEqual(
      expect.arrayContaining([
        ['__proto__', { a: 1 }],
        ['constructor', 2],
      ]),
    );
  });
});

it('a number that cannot be written again is refused with its path', () => {
  expect(() => readPortcast('{"episodes": [{"mood": 1e999}]}')).toThrow(
    'episodes[0].mood: is a number that is too large',
  );
});
