import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import bencode from 'bencode';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { item, md5, show, startCache, startPodcaster } from '../support/podcache.ts';

const DATE = 'Thu, 01 Jan 2026 00:00:00 GMT';

const asText = (_key, value) => (value instanceof Uint8Array ? new TextDecoder().decode(value) : value);
const decode = (bytes) => JSON.parse(JSON.stringify(bencode.decode(bytes), asText));

async function mirror(paths, settings) {
  const podcaster = await startPodcaster(paths);
  const cache = await startCache(podcaster, settings);
  await cache.after();
  return { podcaster, cache, listed: await cache.listed() };
}

describe('the cache feed', () => {
  it('gives every attribute, and leaves empty the headers that the origin did not send', async () => {
    const { podcaster, listed } = await mirror({
      '/a.xml': show(item('a1'), item('a2')),
      '/a1.mp3': (_request, response) => response.write('one', () => response.end()),
      '/a2.mp3': (_request, response) =>
        response.writeHead(200, { etag: 'W/"2"', 'last-modified': DATE, 'content-length': 5 }).end('fnord'),
    });
    expect(listed).toMatchObject([
      { feedUrl: `${podcaster.url}/a.xml`, type: 'audio/mpeg', length: 5 },
      { feedUrl: `${podcaster.url}/a.xml`, length: 3 },
    ]);
    expect(listed.map(({ podcache }) => podcache)).toEqual([
      { originalUrl: '/a2.mp3', length: 5, contentLength: '5', etag: 'W/"2"', lastModified: DATE },
      { originalUrl: '/a1.mp3', length: 3, contentLength: '', etag: '', lastModified: '' },
    ]);
  });

  it('spells originalurl as the source did', async () => {
    const podcaster = await startPodcaster({ '/a.xml': '', '/my café.mp3': 'audio' });
    const spellings = [
      `${podcaster.url}/my café.mp3?a=1&amp;b=%7e`,
      `${podcaster.url.toUpperCase()}/x/../my%20caf%c3%a9.mp3#t=1`,
      ` ${podcaster.url}/my%20café.mp3 `,
      'my café.mp3?relative',
    ];
    podcaster.paths['/a.xml'] = show(...spellings.map((url, index) => item(`a${9 - index}`, { url })));
    const cache = await startCache(podcaster);
    await cache.after();
    const xml = await (await fetch(cache.url)).text();
    expect([...xml.matchAll(/podcache:originalurl="([^"]*)"/g)].map(([, url]) => url)).toEqual(spellings);
  });

  it('puts announcements first, as direct downloads with no other attribute, under a guid that lasts', async () => {
    const file = join(temporaryFolder(), 'thank you.mp3');
    writeFileSync(file, 'thanks');
    const { cache, listed } = await mirror(
      { '/a.xml': show(item('a1')), '/a1.mp3': 'one' },
      { delivery: 'torrent', announcements: [{ title: 'Thanks & more', file }] },
    );
    const url = expect.stringMatching(/thank-you\.mp3$/);
    expect(listed[0]).toEqual({
      name: 'Thanks & more',
      isAnnouncement: true,
      type: 'audio/mpeg',
      length: 6,
      url,
    });
    await cache.restart();
    writeFileSync(file, 'edited while it runs');
    expect(await (await fetch(listed[0].url)).text()).toBe('thanks');
  });

  it('offers torrents with a web seed, and with trackers only where the operator names some', async () => {
    const paths = { '/a.xml': show(item('a1', { url: '/..%2Fa 1.exe' })), '/../a 1.exe': 'fnord' };
    const { cache, listed } = await mirror(paths, { delivery: 'torrent' });
    const download = async () => (await fetch(listed[0].url)).bytes();
    const bytes = await download();
    expect(listed[0]).toMatchObject({
      type: 'application/x-bittorrent',
      length: bytes.length,
      podcache: { length: 5 },
    });
    expect(bencode.encode(bencode.decode(bytes))).toEqual(bytes);
    const torrent = decode(bytes);
    expect(Object.keys(torrent)).toEqual(['info', 'url-list']);
    expect(torrent.info).toMatchObject({ name: 'a-1.mp3', length: 5 });
    expect(await (await fetch(torrent['url-list'][0])).text()).toBe('fnord');

    const trackers = ['udp://one.example:80', 'https://two.example/annoncé'];
    await cache.restart({ trackers });
    await cache.after();
    expect(decode(await download())).toEqual({
      ...torrent,
      announce: trackers[0],
      'announce-list': [[trackers[0]], [trackers[1]]],
    });
  });
});

describe('a mirrored file', () => {
  it('answers HEAD, ranges and conditions', async () => {
    const attributes = `podcache:expectmd5="${md5('fnord')}" podcache:expectlength="5"`;
    const { listed } = await mirror({ '/a.xml': show(item('a1', { attributes })), '/a1.mp3': 'fnord' });
    const [{ url }] = listed;
    const ask = async (headers) => {
      const answer = await fetch(url, { headers, cache: 'force-cache' });
      return [answer.status, answer.headers.get('content-range'), await answer.text()];
    };
    const { headers } = await fetch(url, { method: 'HEAD' });
    expect(Object.fromEntries(headers)).toMatchObject({
      'content-length': '5',
      'content-type': 'audio/mpeg',
    });
    expect(await ask({ range: 'bytes=1-2', 'if-range': headers.get('etag') })).toEqual([
      206,
      'bytes 1-2/5',
      'no',
    ]);
    expect(await ask({ range: 'bytes=1-2', 'if-range': '"other"' })).toEqual([200, null, 'fnord']);
    expect(await ask({ range: 'bytes=9-' })).toEqual([416, 'bytes */5', 'Range Not Satisfiable\n']);
    expect(await ask({ 'if-none-match': headers.get('etag') })).toEqual([304, null, '']);
    for (const [path, status] of [
      ['index.json/x', 404],
      ['%ff/x', 400],
    ]) {
      expect((await fetch(new URL(`../${path}`, url))).status).toBe(status);
    }
  });

  it('is never something that a browser runs', async () => {
    const types = ['text/html', 'image/svg+xml', 'text/javascript', 'audio/x+xml', 'application/pdf'];
    const items = types.map((type, index) => item(`a${index}`, { type, url: `/page.html?${index}` }));
    const { listed } = await mirror({ '/a.xml': show(...items), '/page.html': '<script>1</script>' });
    expect(listed).toHaveLength(types.length);
    for (const { url } of listed) {
      expect(Object.fromEntries((await fetch(url)).headers)).toMatchObject({
        'content-type': 'application/octet-stream',
        'content-disposition': 'attachment',
        'x-content-type-options': 'nosniff',
        'content-security-policy': expect.stringContaining('sandbox'),
      });
    }
  });
});
