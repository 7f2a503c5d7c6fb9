import { expect, it } from 'vitest';
import { mergePortcast, readPortcast, writeOpml, writePortcast } from '../library.ts';
import { documentOf, episode, FEED, may, show } from '../testing/documents.ts';
import { withoutCredentials } from './credentials.ts';

const SECRET = '5ec2e7'.padEnd(40, '0');

/** Each private URL, and its public form if it has one. */
const PRIVATE = [
  [`https://me:${SECRET}@example.com/feed.xml`, FEED],
  [`https://me@mail.example:p@${SECRET}@example.com/feed.xml`, FEED],
  [`pcast://me:${SECRET}@example.com/show`, 'pcast://example.com/show'],
  [`https://example.com/feed/om/${SECRET}/`, 'https://example.com/feed/om/'],
  [`https://example.com/feed/om/${SECRET}`, 'https://example.com/feed/om/'],
  [`https://example.com/club/feed/om/${SECRET}/podcast.xml`, 'https://example.com/club/feed/om/podcast.xml'],
  [`https://example.com/feed/om/?token=${SECRET}`, 'https://example.com/feed/om/'],
  [`https://example.com/media/om/${SECRET}/a.mp3`, 'https://example.com/media/om/a.mp3'],
  [`https://example.com/media/om/hls/1.${SECRET}/a.ts`],
  [`https://example.com/feed/om/${SECRET}//podcast`],
  [`https://example.com/apps/${SECRET}/`],
  [`http://127.0.0.1:8123/${SECRET.slice(0, 24)}/feed.xml`],
  [`https://example.com/show?format=mp3&apiKey=${SECRET}`, 'https://example.com/show?format=mp3'],
  [`https://example.com/show#access_token=${SECRET}`, 'https://example.com/show'],
  [`https://example.com/1.mp3?X-Amz-Date=2026&X-Amz-Signature=${SECRET}`, 'https://example.com/1.mp3'],
  [`https://example.com/1.mp3?Expires=9&Signature=${SECRET}&Key-Pair-Id=K`, 'https://example.com/1.mp3'],
  [`https://example.com/download?key=${SECRET}`],
  [`https://www.patreon.com/rss/maker?auth=${SECRET}&show=7`, 'https://www.patreon.com/rss/maker?show=7'],
  [`https://www.patreon.com/api/rss/u/${SECRET}/e/1.mp3`],
  [
    `https://api.substack.com/feed/podcast/12/private/${SECRET}.rss`,
    'https://api.substack.com/feed/podcast/12.rss',
  ],
  [`https://club.memberfulcontent.com/rss/34?auth=${SECRET}`, 'https://club.memberfulcontent.com/rss/34'],
  [`https://club.supercast.com/feeds/${SECRET}`],
  [`https://club.supportingcast.fm/content/${SECRET}.rss`],
  [
    `https://count.example/r/example.com/media/om/${SECRET}/a.mp3`,
    'https://count.example/r/example.com/media/om/a.mp3',
  ],
  [`https://count.example/r?to=${encodeURIComponent(`https://example.com/1.mp3?auth=${SECRET}`)}`],
  [`https://count.example/r/https://me:${SECRET}@example.com/1.mp3`],
];

const PUBLIC = [
  'https://example.com/feed/om/',
  'https://example.com/feed/om/podcast.xml',
  'https://example.com/media/om/a.mp3?from=https://example.com/list',
  'https://EXAMPLE.com:443/a%20b.mp3?utm_source=app&utm_key=x&keyword=k&author=me&updated=1700000000#t=30',
  'https://example.com/1.mp3?aid=rss_feed&awCollectionId=1&awEpisodeId=2&feed=abc&email=1&token=',
  'https://count.example/redirect.mp3/example.com/@maker/1.mp3',
  'https://example.com/play/1/https%3A%2F%2Fcdn.example%2F1.mp3',
  'https://api.substack.com/feed/podcast/12.rss',
];

function everywhere(url) {
  const episodeRef = { enclosureUrl: url };
  const note = `Get it at ${url}, or (${url}).`;
  return documentOf({
    subscriptions: [show({ subscriptionId: url, feedUrl: url, title: url, imageUrl: url, backup: [url] })],
    episodes: [
      episode({ subscriptionRef: { feedUrl: url }, guid: undefined, ...episodeRef }),
      episode({ subscriptionRef: { feedUrl: url }, guid: url }),
    ],
    queue: [{ position: 1, episodeRef, origin: url }],
    bookmarks: [{ bookmarkId: 'b', episodeRef, atSeconds: 1, note, createdAt: may(1) }],
    preferences: { perFeed: { [url]: { playbackRate: 2 } } },
    extensions: { 'fm.app.x': { [url]: { link: url } } },
  });
}

it.each(PRIVATE)(
  'writes %s nowhere, and keeps the history that hangs on it',
  (url, publicUrl = undefined) => {
    const document = everywhere(url);
    const written = writePortcast(document);
    expect(written + writeOpml(document)).not.toContain(SECRET.slice(0, 6));

    const again = readPortcast(written);
    expect(again.subscriptions[0].feedUrl).toBe(publicUrl);
    expect(again.episodes[0]).toMatchObject(again.queue[0].episodeRef);
    expect(writePortcast(again)).toBe(written);
    const { subscriptions, episodes } = mergePortcast([document, again]);
    expect([subscriptions.length, episodes.length]).toEqual([1, 2]);
  },
);

it.each(PUBLIC)('leaves %s alone', (url) => {
  expect(readPortcast(writePortcast(everywhere(url)))).toEqual(everywhere(url));
});

it('keeps shows apart that only their secret tells apart', () => {
  const documents = ['a', 'b'].map((token) =>
    readPortcast(writePortcast(everywhere(`https://host.example/rss?token=${token}`))),
  );
  expect(mergePortcast(documents).subscriptions).toHaveLength(2);
});

it('leaves a password out of a digest, against which it could be guessed', () => {
  const refsFor = (password) =>
    withoutCredentials(
      show({ feedUrl: `https://me:${password}@host.example/rss?user=me&password=${password}` }),
    ).platformRefs;
  expect(refsFor('one')).toEqual([expect.stringMatching(/^open-membership:private-url:[\da-f]{32}$/)]);
  expect(refsFor('other')).toEqual(refsFor('one'));
});

it('takes out tokens and passwords, and says where they were', () => {
  const account = {
    accessToken: SECRET,
    password: SECRET,
    headers: [`Bearer ${SECRET}`],
    tokens: 3,
    key: 'C',
  };
  const removals = [];
  const { extensions } = withoutCredentials(
    documentOf({ subscriptions: [show({ feedUrl: PRIVATE[0][0] })], extensions: { 'fm.app.x': account } }),
    { onRemoved: (removal) => removals.push(removal) },
  );
  expect(extensions['fm.app.x']).toEqual({
    headers: [expect.not.stringContaining(SECRET)],
    tokens: 3,
    key: 'C',
  });
  expect(removals).toEqual([
    { path: 'subscriptions[0].feedUrl', left: 'public-url' },
    { path: 'extensions["fm.app.x"].accessToken', left: 'nothing' },
    { path: 'extensions["fm.app.x"].password', left: 'nothing' },
    { path: 'extensions["fm.app.x"].headers[0]', left: 'digest' },
  ]);
});

it.each([FEED, undefined])('replaces a URL that the caller knows to be private with %s', (publicUrl) => {
  const url = `https://example.com/${SECRET}`;
  const written = writePortcast(everywhere(url), { privateUrls: new Map([[url, publicUrl]]) });
  expect(written).not.toContain(SECRET);
  expect(readPortcast(written).subscriptions[0].feedUrl).toBe(publicUrl);
});
