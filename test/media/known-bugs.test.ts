import { expect, it } from 'vitest';
import { DAY } from '../../packages/core/src/index.ts';
import { startBucket } from '../support/bucket.ts';
import { bearer, buy, eventually, getFeed } from '../support/client.ts';
import { passTime } from '../support/clock.ts';
import { download, MP3, withoutToken } from '../support/media.ts';
import { rss, startOrigin } from '../support/origin.ts';
import { openShop, post } from '../support/shop.ts';

// Faults that other paid feeds have shipped, one test each.

const FORMATS = ['xml', 'atom', 'json', 'rdf'];
const LEADS_TO_SOURCE = `<atom:link rel="self" href="https://host.example/unlisted.xml"/>
<atom:link rel="hub" href="https://hub.example/"/><atom:link rel="next" href="https://host.example/unlisted-2.xml"/>
<itunes:new-feed-url>https://host.example/unlisted-new.xml</itunes:new-feed-url><itunes:block>No</itunes:block>`;

/** A show with audio on a bare host, in a bucket and in a folder, and one member. */
async function openShow() {
  const bucket = await startBucket({ 'unlisted.mp3': MP3 });
  const item = (title, url, more = '') =>
    `<item><title>${title}</title><guid>${title}</guid><category>Birds</category><enclosure url="${url}" type="audio/mpeg"/>${more}</item>`;
  const host = await startOrigin(({ url, method }, response) => {
    if (host.isDown || method === 'HEAD') return response.writeHead(503).end();
    if (url !== '/shows/unlisted.xml') return response.writeHead(200).end(MP3);
    const text = `<pubDate>1 Jan 2026 10:00 GMT</pubDate><description><![CDATA[The opening of these notes is free, but only members get as far as the
Paid\u0008 words. <a href="/notes">Notes</a> <img src="../map.png">]]></description>`;
    response.end(
      rss([
        LEADS_TO_SOURCE,
        item('Hosted', `${host.url}/unlisted?id=1`, text),
        item('Stored', `${bucket.url}/unlisted.mp3`),
      ]),
    );
  });
  const shop = await openShop({
    config: {
      source: undefined,
      sources: [
        { id: 'show', type: 'feed', url: `${host.url}/shows/unlisted.xml`, refresh: '1 second' },
        { id: 'posts', type: 'static', dir: './posts', site: 'https://site.example/' },
      ],
      feeds: [{}, { name: 'birds', category: 'Birds' }],
      rules: [{ source: 'show', tier: 'paid' }],
      revocation: { grace_hours: 0 },
      s3: bucket.s3,
    },
    files: {
      'posts/local.md': post(
        'Local\u001b',
        { date: '2026-01-02', tier: 'founding', audio: '1.mp3', tags: 'Birds' },
        'Paid words. [About](about/)',
      ),
      'posts/1.mp3': MP3,
    },
  });
  const member = await buy(shop.url, { offer_id: 'founding-yearly' });
  return { shop, host, member, feed: await getFeed(member.feed_url), publicUrl: `${shop.url}/feed/om/` };
}

const enclosuresIn = ({ items }) => items.flatMap(({ enclosures }) => enclosures.map(({ url }) => url));
const inEveryFormat = (base, name = 'main') =>
  Promise.all(FORMATS.map((format) => getFeed(`${base}${name}.${format}`)));
const buyLowerTier = ({ url }) => buy(url, {}, { email: 'other@example.com' });

it("a member's feed tells directories and search engines to keep out", async () => {
  const { feed } = await openShow();
  expect(feed.text.match(/<\w+:(block|locked)>\w+/g)).toEqual([
    '<itunes:block>Yes',
    '<podcast:block>yes',
    '<podcast:locked>yes',
  ]);
  expect(feed.headers.get('x-robots-tag')).toContain('noindex');
});

it('enclosure URLs stay the same from poll to poll, and are signed only after a redirect', async () => {
  const { shop, member, feed } = await openShow();
  passTime(30 * DAY);
  await shop.restart();
  expect(enclosuresIn(await getFeed(member.feed_url))).toEqual(enclosuresIn(feed));
  expect(enclosuresIn(feed).map((url) => new URL(url).search)).toEqual(['', '', '']);
  expect((await download(feed.item('Stored').enclosures[0].url)).headers.location).toContain(
    'X-Amz-Expires=3600',
  );
});

it('guids and dates stay the same across polls, restarts, tiers and tokens', async () => {
  const { shop, member, feed, publicUrl } = await openShow();
  const identities = ({ items }) => items.map(({ guid, published }) => [guid, published]);
  const other = await buyLowerTier(shop);
  passTime(DAY);
  await shop.restart();
  for (const url of [member.feed_url, other.feed_url, publicUrl]) {
    expect(identities(await getFeed(url))).toEqual(identities(feed));
  }
  expect(feed.items.filter(({ published }) => published > 0)).toHaveLength(3);
});

it('tokens and file names survive an app that encodes a URL again', async () => {
  const { member, feed } = await openShow();
  for (const url of [member.feed_url, ...enclosuresIn(feed)]) {
    const { origin, pathname } = new URL(url);
    expect(origin + pathname.split('/').map(encodeURIComponent).join('/')).toBe(url);
  }
});

it('neither an outage nor a lapsed membership gives an error, after which apps would stop polling', async () => {
  const { shop, host, member, feed } = await openShow();
  host.isDown = true;
  await eventually(() => expect(shop.log.lines.join()).toContain('Source "show" failed'));
  expect((await getFeed(member.feed_url)).text).toBe(feed.text);
  await member.play('cancel');
  await eventually(async () => expect((await getFeed(member.feed_url)).titles[0]).toMatch(/renew/));
  expect((await download(enclosuresIn(await getFeed(member.feed_url))[0])).status).toBe(200);
});

it('an enclosure URL works alone, with no header or cookie', async () => {
  const { feed } = await openShow();
  const matches = async (url) => Buffer.from(await (await fetch(url)).arrayBuffer()).equals(MP3);
  expect(await Promise.all(enclosuresIn(feed).map(matches))).toEqual([true, true, true]);
});

it('a feed lists only enclosures that its requester may fetch', async () => {
  const { shop, publicUrl } = await openShow();
  const statusesIn = async (url) =>
    Promise.all(
      enclosuresIn(await getFeed(url)).map(async (file) => (await download(file, {}, 'HEAD')).status),
    );
  expect(await statusesIn((await buyLowerTier(shop)).feed_url)).toEqual([200, 200]);
  expect(await statusesIn(publicUrl)).toEqual([]);
});

it('media has a file extension, HEAD and ranges, although its host has none of them', async () => {
  const { url } = (await openShow()).feed.item('Hosted').enclosures[0];
  expect(url).toMatch(/\.mp3$/);
  expect((await download(url, {}, 'HEAD')).headers['content-length']).toBe(`${MP3.length}`);
  expect(await download(url, { range: 'bytes=100-199' })).toMatchObject({
    status: 206,
    body: MP3.subarray(100, 200),
  });
});

it('a control character in a post does not break the feed', async () => {
  for (const { text, item } of await inEveryFormat((await openShow()).member.feed_url)) {
    expect(text).not.toMatch(/[^\P{Cc}\n\t]|&#x?(8|1b|27);|\\b|\\u001b/iu);
    expect([item('Local').title, item('Hosted').summary]).toEqual([
      'Local',
      expect.stringContaining('Paid words'),
    ]);
  }
});

it('relative links are made absolute', async () => {
  const { feed, host } = await openShow();
  for (const link of [`${host.url}/notes`, `${host.url}/map.png`, 'https://site.example/about/']) {
    expect(feed.text).toContain(link);
  }
});

it("a feed's self link is the member's URL, and no link leads to the source", async () => {
  const { member } = await openShow();
  const feeds = await inEveryFormat(member.feed_url);
  expect(feeds.map(({ channel }) => channel.self.replace(member.feed_url, ''))).toEqual([
    '',
    'main.atom',
    'main.json',
    'main.rdf',
  ]);
  for (const { text } of feeds) expect(text).not.toMatch(/unlisted|hub\.example|new-feed-url/);
});

it('paid text and audio leak through no category feed and no format', async () => {
  const { member, feed, publicUrl } = await openShow();
  for (const name of ['main', 'birds']) {
    for (const { text, items } of await inEveryFormat(publicUrl, name)) {
      expect(items).toHaveLength(3);
      expect(text).not.toMatch(/Paid words|unlisted|media\/om/);
    }
  }
  for (const url of enclosuresIn(feed)) expect((await download(withoutToken(url, member))).status).toBe(401);
});

it("no shared cache may keep a member's feed or audio, or mistake it for the public's", async () => {
  const { member, feed, publicUrl } = await openShow();
  const { headers: credential } = bearer(member.token);
  for (const url of [member.feed_url, ...enclosuresIn(feed)]) {
    for (const { headers } of [await download(url), await download(withoutToken(url, member), credential)]) {
      expect([headers['cache-control'], headers.vary]).toEqual([
        expect.stringMatching(/^private/),
        url === member.feed_url ? 'Authorization, Accept-Encoding' : 'Authorization',
      ]);
    }
  }
  expect((await download(publicUrl)).headers.vary).toBe('Authorization, Accept-Encoding');
});
