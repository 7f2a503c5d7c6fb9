import { once } from 'node:events';
import { get } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { openReader } from '../../../packages/reader/src/index.ts';
import { REQUIRED } from '../../pseudonyms/support.ts';
import { controlsOf, eventually, getFeed } from '../../support/client.ts';
import { launch } from '../../support/command.ts';
import { download, enclosureOf } from '../../support/media.ts';
import { startOrigin } from '../../support/origin.ts';
import { AUDIO, openShop, POSTS } from '../../support/shop.ts';
import { readInNewsboat } from '../outside.ts';
import { openBundle } from '../pseudonyms/bundle.ts';
import { readerContext } from './support.ts';

function newReader() {
  const { path, fetch, requests } = readerContext();
  return { ...openReader({ file: path, fetch }), path, requests };
}

async function subscribe(reader, shop) {
  const { name } = await reader.add(`${shop.url}/feed/om/`);
  const checkout = await (await reader.order(name, 'paid-monthly')).accept();
  const controls = controlsOf(checkout.url);
  await controls.play('pay', { email: 'reader@example.com' });
  await reader.collect(checkout.id);
  return controls;
}

async function bridgeOf(reader, options) {
  const bridge = await reader.serve({ port: 0, ...options });
  onTestFinished(() => bridge.close());
  return (await bridge.feeds()).map(({ url }) => url);
}

it('newsboat reads a pseudonymous membership through the bridge', async () => {
  const shop = await openShop({ config: REQUIRED, files: { 'posts/paid.md': POSTS['posts/paid.md'] } });
  const reader = newReader();
  await subscribe(reader, shop);
  const { output } = launch(['reader', 'serve', '--port', '0', '--json', '--state', reader.path]);
  const [{ url }] = await eventually(() => JSON.parse(output.stdout), 30_000);
  expect(await readInNewsboat(url)).toMatch(/Title: Paid[\s\S]*A teaser\.\s+Paid words\./);
});

it('shows a DPoP membership as an ordinary feed whose episodes play, until it is revoked', async () => {
  const config = { auth_methods: ['dpop'], revocation: { policy: 'chargeback-revocation' } };
  const shop = await openShop({ config });
  const reader = newReader();
  const controls = await subscribe(reader, shop);
  const [url] = await bridgeOf(reader);
  const { text, headers } = await download(url);
  expect(text).toContain('Paid words.');
  expect(text).toContain('<itunes:block>Yes');
  expect(text).not.toMatch(/modules\/membership|\/feed\/om|Founding words/);
  expect((await download(url, { 'if-none-match': headers.etag })).status).toBe(304);

  const episode = await enclosureOf(url, 'Episode');
  expect(episode).toMatch(new RegExp(`^${new URL(url).origin}/.*\\.mp3$`));
  expect((await download(episode, { 'user-agent': 'Tell-tale', cookie: 'a=b' })).body).toEqual(AUDIO);
  expect(JSON.stringify(reader.requests)).not.toMatch(/Tell-tale|a=b/);
  const part = await download(episode, { range: 'bytes=10-19' });
  expect([part.status, part.headers['content-range'], part.body]).toEqual([
    206,
    'bytes 10-19/5000',
    AUDIO.subarray(10, 20),
  ]);
  expect((await download(episode, {}, 'HEAD')).headers['content-length']).toBe('5000');

  await controls.play('dispute');
  await shop.settled();
  expect([(await download(url)).status, (await download(episode)).status]).toEqual([403, 403]);
});

it("shows each of a bundle's publishers, and fails rather than show the public feed while one is down", async () => {
  const { aggregator, publishers } = await openBundle([
    { auth_methods: ['bearer', 'vc-presentation'] },
    REQUIRED,
  ]);
  const reader = newReader();
  await subscribe(reader, aggregator);
  const urls = (await bridgeOf(reader)).slice(1);
  expect(urls).toHaveLength(2);
  for (const url of urls) expect((await getFeed(url)).text).toContain('Paid words.');
  for (const publisher of publishers) await publisher.stop();
  for (const url of urls) expect((await download(url)).status).toBe(502);
});

it('answers only under its secret paths, which last until they are replaced', async () => {
  const shop = await openShop({ config: { auth_methods: ['bearer'] } });
  const reader = newReader();
  await subscribe(reader, shop);
  const [url] = await bridgeOf(reader);
  const episode = await enclosureOf(url, 'Episode');
  const billing = Buffer.from(`${shop.url}/api/om/memberships`).toString('base64url');
  const altered = [
    new URL('/', url),
    url.replace('/feed.xml', 'x/feed.xml'),
    episode.replace(/[\w-]+(?=\/[^/]+$)/, billing),
  ];
  for (const other of altered) expect((await download(other)).status).toBe(404);
  expect((await download(url, {}, 'POST')).status).toBe(405);
  const [renamed] = await once(get(url, { headers: { host: 'site.example' } }), 'response');
  expect(renamed.resume().statusCode).toBe(403);

  expect(new URL((await bridgeOf(reader))[0]).pathname).toBe(new URL(url).pathname);
  await expect(reader.serve({ port: Number(new URL(url).port), newPaths: true })).rejects.toThrow(
    'another program',
  );
  expect((await download(url)).status).toBe(200);
  const [replaced] = await bridgeOf(reader, { newPaths: true });
  expect([(await download(url)).status, (await download(replaced)).status]).toEqual([404, 200]);
});

it("bridges transcripts, show notes and playlists, and leaves pages and other hosts' files alone", async () => {
  const show = await startOrigin(({ url, headers }, response) => {
    if (!headers.authorization) return response.writeHead(401, { 'www-authenticate': 'Basic' }).end();
    if (url.startsWith('/a/list.m3u8'))
      return response
        .writeHead(200, { 'content-type': 'audio/mpegurl' })
        .end('#EXTM3U\r\n#EXT-X-KEY:METHOD=AES-128,URI="key"\r\n1.ts?s=1\r\n');
    if (url === '/words.vtt') return response.end('WEBVTT');
    const file = `${show.url}/a/list.m3u8?a=1&amp;b=2`;
    response.end(`<rss version="2.0" xmlns:p="https://podcastindex.org/namespace/1.0"><channel><title>Show</title>
      <item><title>One</title><guid>1</guid><enclosure url="${file}"/><p:transcript url="${show.url}/words.vtt"/>
      <p:chapters url="https://cdn.example/1.json"/>
      <description><![CDATA[<a href="${file}">Listen</a> <a href="${show.url}/about">About</a>]]></description></item></channel></rss>`);
  });
  const reader = newReader();
  await reader.add(`${show.url}/feed`, { user: 'me', password: 'secret' });
  const [url] = await bridgeOf(reader);
  const feed = await getFeed(url);
  expect(feed.channel.podcache).toEqual({ forbid: true });
  const { enclosures, foreign, summary } = feed.item('One');
  const [transcript, chapters] = foreign.map(({ attributes }) => attributes[0].value);
  expect([(await download(transcript)).text, chapters]).toEqual(['WEBVTT', 'https://cdn.example/1.json']);
  expect(summary).toBe(`<a href="${enclosures[0].url}">Listen</a> <a href="${show.url}/about">About</a>`);
  expect((await download(enclosures[0].url)).text).toBe(
    `#EXTM3U\n#EXT-X-KEY:METHOD=AES-128,URI="${show.url}/a/key"\n${show.url}/a/1.ts?s=1\n`,
  );
});
