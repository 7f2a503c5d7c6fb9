import { expect, it } from 'vitest';
import { readOpml, readPortcast, writeOpml, writePortcast } from '../library.ts';
import { documentOf, FEED, may, show } from '../testing/documents.ts';

const opml = (body, head = '') => `<opml version="1.0"><head>${head}</head><body>${body}</body></opml>`;
const showsIn = (source, options) =>
  readOpml(source, options).subscriptions.map(({ title, feedUrl, tags }) => [title, feedUrl, tags]);

it('reads folders and categories as tags, and a show in two folders once', () => {
  const feed = `<outline type="rss" text="Show" xmlUrl="${FEED}" category="/Weekly/Long"/>`;
  const body = `<outline text="Tech"><outline text="News">${feed}</outline></outline><outline title="Car">${feed}</outline>`;
  expect(showsIn(opml(body))).toEqual([['Show', FEED, ['Tech', 'News', 'Weekly', 'Long', 'Car']]]);
});

it.each([
  ['a wrapper called feeds', `<outline text="feeds"><outline text="A &amp; B" xmlUrl="${FEED}"/></outline>`],
  ['a description in text', `<outline title="A &amp; B" text="About it" xmlUrl="${FEED}"/>`],
  ['a bare ampersand and other case', `<OUTLINE TEXT="A & B" xmlurl=" ${FEED} ">`],
  ['url in place of xmlUrl', `<outline type="link" text="A &#38; B" url="feed:${FEED}"/>`],
  [
    'episodes below it',
    `<outline text="A &amp; B" xmlUrl="${FEED}"><outline type="podcast-episode" url="https://example.com/1"/></outline>`,
  ],
  [
    'a comment',
    `<!-- <outline xmlUrl="https://old.example/"/> --><outline text='A &amp; B' xmlUrl='${FEED}'/>`,
  ],
])('reads a show with %s', (_name, body) =>
  expect(showsIn(opml(body))).toEqual([['A & B', FEED, undefined]]),
);

it.each([
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['Latin-1', (text) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${text}`, 'latin1')],
])('reads %s', (_name, encode) => {
  expect(showsIn(encode(opml(`<outline text="Café" xmlUrl="${FEED}"/>`)))).toEqual([
    ['Café', FEED, undefined],
  ]);
});

it('makes a valid document as old as the list, and says what it left out', () => {
  const warnings = [];
  const body = `<outline xmlUrl="${FEED}"/><outline text="Local" xmlUrl="exec:~/feed.sh"/>`;
  const document = readOpml(opml(body, '<dateCreated>Fri, 01 May 2026 12:00:00 GMT</dateCreated>'), {
    onWarning: (message) => warnings.push(message),
  });
  expect(readPortcast(writePortcast(document)).subscriptions).toEqual([
    { subscriptionId: expect.any(String), feedUrl: FEED, title: 'example.com', updatedAt: may(1) },
  ]);
  expect(warnings).toEqual([expect.stringContaining('feed 2 is left out')]);
});

it.each([
  ['', 'it is not OPML'],
  ['<rss><channel/></rss>', 'it is not OPML'],
  [opml(`<outline xmlUrl="${FEED}"/>`).slice(0, -14), 'it is cut off'],
  [opml(`<outline =="x" xmlUrl="${FEED}"/>`), '1 of its 1 <outline> tags cannot be read'],
])('refuses %j', (source, message) => expect(() => readOpml(source)).toThrow(message));

it('writes the followed shows so that titles and tags come back, and names those that it cannot', () => {
  const [title, feedUrl, tags] = [
    '<b>"A" &amp; B</b>',
    'https://example.com/f?a=1&copy=2',
    ['feeds', 'AC/DC, 100%2C'],
  ];
  const subscriptions = [
    show({ title, feedUrl, tags }),
    show(),
    show({ feedUrl: 'https://left.example/', unsubscribedAt: may(2) }),
    show({ title: 'Paid', feedUrl: 'https://club.supercast.com/feeds/abc' }),
  ];
  const warnings = [];
  const written = writeOpml(documentOf({ subscriptions }), {
    onWarning: (message) => warnings.push(message),
  });
  expect(showsIn(written)).toEqual([
    [title, feedUrl, tags],
    ['Show', FEED, undefined],
  ]);
  expect(warnings).toEqual(['"Paid" is left out, since it has no public feed URL']);
});
