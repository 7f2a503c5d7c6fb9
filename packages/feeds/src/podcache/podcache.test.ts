import { forbidsCaching } from '@open-membership/core';
import { expect, it } from 'vitest';
import { readFeed, writeFeed } from '../index.ts';

const MD5 = 'b15e400c8dbd6697f26385216d32a40f';
const read = (text) => readFeed(Buffer.from(text));
const rss = ({ root = 'xmlns:podcache="urn:example:any"', channel = '', inChannel = '', items = '' }) =>
  `<rss ${root}><channel ${channel}><title>T</title>${inChannel}${items}</channel></rss>`;

it.each([
  [{ inChannel: '<podcache:forbid/>' }, true],
  [{ inChannel: '<podcache:forbid>true</podcache:forbid>', root: '' }, true],
  [{ inChannel: '<pc:forbid/>', root: 'xmlns:pc="urn:open-membership:podcache"' }, true],
  [{ channel: 'podcache:forbid="true"' }, true],
  [{ channel: 'podcache:forbid=""' }, true],
  [{ items: '<item podcache:forbid="yes"><title>A</title></item>' }, true],
  [{ items: '<item><title>A</title></item><item><title>B</title><podcache:forbid/></item>' }, true],
  [{ items: '<item><enclosure url="https://a.example/1.mp3" podcache:forbid="1"/></item>' }, true],
  [{ inChannel: '<podcache:forbid>false</podcache:forbid>' }, false],
  [{ inChannel: '<other:forbid/>', root: 'xmlns:other="urn:example:any"' }, false],
])('reads %j as forbidding caches: %s', (parts, forbids) => {
  expect(forbidsCaching(read(rss(parts)).feed)).toBe(forbids);
});

it.each(['rss', 'atom', 'rdf'])('keeps the whole vocabulary through %s', (format) => {
  const items = `<item podcache:feedurl="https://a.example/feed"><guid>1</guid><podcache:forbid/>
      <enclosure url="https://cache.example/1.torrent" podcache:originalurl="HTTP://A.example:80/a b.mp3"
        podcache:length="5" podcache:contentlength="5" podcache:etag="" podcache:lastmodified=""
        podcache:expectmd5="${MD5.toUpperCase()}" podcache:expectlength="5"/></item>
    <item><guid>2</guid><enclosure url="https://cache.example/hello.mp3" podcache:announcement="true"/></item>`;
  const first = read(rss({ channel: 'podcache:preferredcache="https://cache.example/feed.xml"', items }));
  const { channel, items: again } = read(writeFeed(first.feed, format)).feed;
  expect(channel.podcache).toEqual({ preferredCache: 'https://cache.example/feed.xml' });
  expect(again.map(({ podcache }) => podcache)).toEqual([
    { forbid: true, feedUrl: 'https://a.example/feed' },
    { isAnnouncement: true },
  ]);
  expect(again[0].enclosures[0].podcache).toEqual({
    originalUrl: 'HTTP://A.example:80/a b.mp3',
    length: 5,
    contentLength: '5',
    etag: '',
    lastModified: '',
    expectMd5: MD5,
    expectLength: 5,
  });
});

it('drops a digest that is none, and says so', () => {
  const items = '<item><enclosure url="https://a.example/1.mp3" podcache:expectmd5="fnord"/></item>';
  const { feed, warnings } = read(rss({ items }));
  expect(feed.items[0].enclosures).toEqual([{ url: 'https://a.example/1.mp3' }]);
  expect(warnings.join()).toContain('podcache:expectmd5 "fnord" is invalid');
});
