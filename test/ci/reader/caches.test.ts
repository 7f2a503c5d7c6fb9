import { readFileSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { run } from '../../support/command.ts';
import { asked, DAMAGED, EPISODE, file, MODIFIED, showAndCache, torrentOf } from './caches-support.ts';
import { theirItem } from './reading-support.ts';

const titlesIn = async (reader) => (await reader.playlist()).entries.map(({ title }) => title);
const asTorrent = (url) => `url="${url}/copy.torrent" type="application/x-bittorrent"`;
const preferring = (url) => `<podcache:preferredcache>${url}/feed</podcache:preferredcache>`;
const status = (code) => (_, response) => void response.writeHead(code).end();

/** The right file from the origin, one warning, and nothing of the cache in the folder or the playlist. */
async function expectFallback({ download, warnings, files, reader }, warning, options) {
  const saved = await download(options);
  expect([saved.isRight, saved.cache, warnings]).toEqual([true, undefined, [expect.stringMatching(warning)]]);
  expect([files(), await titlesIn(reader)]).toEqual([['undated-One.mp3'], ['One']]);
}

describe('a sound cache', () => {
  it('gives the file, while the publisher still sees the feed read', async () => {
    const { show, cache, download, warnings } = await showAndCache();
    expect(await download()).toMatchObject({
      isRight: true,
      cache: `${cache.url}/feed`,
      bytes: EPISODE.length,
    });
    expect([asked(show), warnings]).toEqual([['GET /feed', 'HEAD /one.mp3'], []]);
  });

  it('puts each announcement before the episode, once, until the cache is removed', async () => {
    const { cache, reader, download } = await showAndCache();
    const { path, announcements } = await download();
    expect(readFileSync(announcements[0], 'utf8')).toBe('Hello.');
    expect((await reader.playlist()).m3u).toBe(
      `#EXTM3U\n#EXTINF:-1,Announcement: Hello\n${announcements[0]}\n#EXTINF:-1,One\n${path}\n`,
    );
    rmSync(announcements[0]);
    expect([(await download()).announcements, await titlesIn(reader)]).toEqual([[], ['One']]);

    cache.routes['/feed'] = cache.routes['/feed'].replaceAll('Hello', 'News&#x2028;again');
    await download();
    expect((await reader.playlist()).m3u).toContain(',Announcement: News again\n');
    await reader.removeCache(`${cache.url}/feed`);
    await download();
    expect([asked(cache), await titlesIn(reader), await reader.caches()]).toEqual([[], ['One'], []]);
  });

  it('is matched by the URL as the feed spells it, and by no other', async () => {
    expect((await (await showAndCache({ path: '/one two.mp3' })).download()).cache).toBeDefined();
    const other = await showAndCache({ states: (url) => ({ originalurl: `${url.toUpperCase()}/one.mp3` }) });
    expect([(await other.download()).cache, other.warnings]).toEqual([undefined, []]);
  });

  it('is matched by a relative URL only from the same feed, since another may mean another file', async () => {
    const { show, cache, download } = await showAndCache({ states: () => ({ originalurl: '/one.mp3' }) });
    const listing = cache.routes['/feed'];
    const takenFrom = async (path) => {
      cache.routes['/feed'] = listing.replaceAll('<item>', `<item podcache:feedurl="${show.url}${path}">`);
      return (await download()).cache;
    };
    expect([await takenFrom('/feed'), await takenFrom('/neighbour')]).toEqual([
      `${cache.url}/feed`,
      undefined,
    ]);
  });

  it('stands in for an origin that refuses listeners, if the feed has a digest', async () => {
    const { show, download } = await showAndCache();
    show.routes['/one.mp3'] = status(403);
    expect((await download()).isRight).toBe(true);
  });

  it('is tried after one that fails', async () => {
    const { cache, reader, download, warnings } = await showAndCache();
    cache.routes['/second'] = cache.routes['/feed'];
    await reader.addCache(`${cache.url}/second`);
    cache.routes['/feed'] = status(500);
    expect([(await download()).cache, warnings.length]).toEqual([`${cache.url}/second`, 1]);
  });
});

describe('the right file comes from the origin', () => {
  it.each([
    ['a changed bit', {}, DAMAGED, /does not match: its MD5 digest is \w+, and the feed states/],
    [
      'a short file',
      { expects: {} },
      EPISODE.subarray(1),
      /it has 199999 bytes, and the origin states 200000/,
    ],
    ['a long file', {}, Buffer.concat([EPISODE, EPISODE]), /longer than the 200000 bytes/],
  ])('past a corrupt cache: %s', async (_name, setting, bytes, warning) => {
    const scene = await showAndCache(setting);
    scene.cache.routes['/copy.mp3'] = file(bytes);
    await expectFallback(scene, warning);
  });

  it.each([
    [{ etag: '"v0"' }, /out of date: the origin sends another ETag/],
    [{ lastmodified: MODIFIED.replace('10:', '09:') }, /another Last-Modified/],
    [{ contentlength: 7 }, /another Content-Length/],
    [{ length: 7 }, /the feed states another length/],
    [{ etag: undefined }, /does not state its ETag/],
  ])('past a stale cache, which is not asked for the file: %j', async (stated, warning) => {
    const scene = await showAndCache({ expects: { expectlength: EPISODE.length }, states: () => stated });
    await expectFallback(scene, warning);
    expect(asked(scene.cache)).toEqual(['GET /feed']);
  });

  it('where nothing shows that the copy is fresh', async () => {
    const scene = await showAndCache({ expects: {} });
    scene.show.routes['/one.mp3'] = (request, response) =>
      (request.method === 'HEAD' ? status(405) : file(EPISODE))(request, response);
    await expectFallback(scene, /the origin says nothing of the file/);
  });

  it.each([
    ['hangs up', '/feed', (_, response) => void response.destroy(), /could not be read/],
    ['never answers', '/feed', () => {}, /did not answer/],
    ['sends a page', '/feed', '<html><body>For sale</body></html>', /sent no feed/],
    ['has lost the file', '/copy.mp3', status(404), /answered 404/],
    ['stalls', '/copy.mp3', (_, response) => void response.write('ID3'), /No data came/],
    ['has lost its announcement', '/hello.mp3', status(404), /announcements cannot be had/],
  ])('past a dead cache, which %s', async (_name, path, route, warning) => {
    const scene = await showAndCache();
    scene.cache.routes[path] = route;
    await expectFallback(scene, warning, { stallTimeout: 1000 });
  });

  it("and is kept with a warning where it differs from the feed's digest", async () => {
    const { download, warnings } = await showAndCache({ expects: { expectmd5: 'a'.repeat(32) } });
    const { isRight, mismatch } = await download();
    expect([isRight, mismatch]).toEqual([
      true,
      expect.stringMatching(/own file is saved, but does not match/),
    ]);
    expect(warnings).toEqual([expect.stringContaining('Its copy does not match'), mismatch]);
  });
});

describe('a torrent', () => {
  it.each(['/copy.mp3', '/'])('is fetched from the web seed %s', async (seed) => {
    const { cache, download } = await showAndCache({ copy: asTorrent });
    cache.routes['/copy.torrent'] = file(torrentOf(EPISODE, cache.url + seed));
    expect(await download()).toMatchObject({ isRight: true, cache: `${cache.url}/feed` });
  });

  it.each([
    ['a wrong piece', (url) => torrentOf(EPISODE, `${url}/`), /piece 13 is not as the torrent has it/],
    ['no web seed', () => torrentOf(EPISODE), /no web seed/],
    ['its end cut off', (url) => torrentOf(EPISODE, url).subarray(0, 200), /damaged/],
    ['a negative length', () => Buffer.from('l-3:'), /damaged/],
    ['endless nesting', () => Buffer.alloc(100_000, 'l'), /damaged/],
  ])('with %s is left for the origin', async (_name, torrent, warning) => {
    const scene = await showAndCache({ copy: asTorrent, expects: {} });
    Object.assign(scene.cache.routes, {
      '/copy.torrent': file(torrent(scene.cache.url)),
      '/copy.mp3': file(DAMAGED),
    });
    await expectFallback(scene, warning);
  });
});

it.each([
  ['forbid on the channel', { inChannel: () => '<podcache:forbid/>' }],
  ['forbid on another item', { otherItems: theirItem('Two', '<podcache:forbid/>') }],
  ['a gated item', { inItem: '<m:access>preview</m:access>' }],
  [
    'an item that will be gated',
    { inItem: '<m:access>open</m:access><m:window from="2999-01-01T00:00:00Z" access="locked"/>' },
  ],
  ["a member's feed", { login: { user: 'member', password: 'secret' } }],
  ["another host's private URL", { query: '?auth=secret' }],
  [
    'a feed that is marked private',
    { inChannel: () => '<i:block xmlns:i="http://www.itunes.com/dtds/podcast-1.0.dtd">Yes</i:block>' },
  ],
])('no cache hears of %s', async (_name, setting) => {
  const { cache, download } = await showAndCache(setting);
  expect([(await download()).isRight, asked(cache)]).toEqual([true, []]);
});

it('adds no preferred cache for a private URL', async () => {
  const { cache, reader } = await showAndCache({ query: '?auth=secret', inChannel: preferring });
  cache.requests.length = 0;
  await expect(reader.addPreferredCache('show')).rejects.toThrow(/as a member/);
  expect(asked(cache)).toEqual([]);
});

it('uses a preferred cache only when asked to, and follows the feed to another', async () => {
  const { show, cache, reader, download, warnings } = await showAndCache({ inChannel: preferring });
  await reader.removeCache(1);
  expect((await reader.list())[0].preferredCache).toBe(`${cache.url}/feed`);
  expect([(await download()).cache, asked(cache)]).toEqual([undefined, []]);
  await reader.addPreferredCache('show');
  expect((await download()).cache).toBe(`${cache.url}/feed`);

  cache.routes['/moved'] = cache.routes['/feed'];
  show.routes['/feed'] = show.routes['/feed'].replace(`${cache.url}/feed`, `${cache.url}/moved`);
  expect([(await download()).cache, warnings]).toEqual([
    `${cache.url}/moved`,
    [expect.stringContaining('now prefers')],
  ]);
  expect(await reader.caches()).toMatchObject([{ url: `${cache.url}/moved`, preferredBy: 'show' }]);
  await reader.removeCache(1);
  expect((await download()).cache).toBeUndefined();
});

describe('on the internet', () => {
  const PUBLIC = 'https://public.example';
  /** The cache's server is on loopback, but also goes by a public name. */
  const readerOptions = (cacheUrl) => ({
    async fetch(url, init) {
      const target = new URL(String(url).replace(PUBLIC, cacheUrl));
      if (target.hostname !== '127.0.0.1') throw new Error('A test reaches nothing but loopback.');
      return fetch(target, init);
    },
  });

  it.each(['hello.mp3', 'copy.torrent', 'copy.mp3'])(
    'a cache cannot name a private address for %s',
    async (name) => {
      const scene = await showAndCache({ readerOptions, copy: asTorrent });
      const { cache, reader } = scene;
      cache.routes['/feed'] = cache.routes['/feed']
        .replaceAll(cache.url, PUBLIC)
        .replace(`${PUBLIC}/${name}`, `${cache.url}/${name}`);
      cache.routes['/copy.torrent'] = file(torrentOf(EPISODE, `${cache.url}/`));
      await reader.removeCache(1);
      await reader.addCache(`${PUBLIC}/feed`);
      await expectFallback(scene, /private address/);
      expect(asked(cache)).not.toContain(`GET /${name}`);
    },
  );

  it('a feed cannot prefer a cache at a private address', async () => {
    const { show, cache, reader } = await showAndCache({ readerOptions, inChannel: preferring });
    cache.routes['/show'] = show.routes['/feed'].replaceAll(show.url, PUBLIC);
    await reader.add(`${PUBLIC}/show`, { name: 'far' });
    await expect(reader.addPreferredCache('far')).rejects.toThrow(/private address/);
  });
});

it('refuses what is no cache', async () => {
  const { show, reader } = await showAndCache();
  await expect(reader.addCache(`${show.url}/feed`)).rejects.toThrow(/an ordinary feed/);
  await expect(reader.addCache('cache.example')).rejects.toMatchObject({ code: 'invalid_input' });
  await expect(reader.addPreferredCache('show')).rejects.toThrow(/names no preferred cache/);
  await expect(reader.removeCache(2)).rejects.toMatchObject({ code: 'not_found' });
});

it('the command removes, adds and lists caches, and prints the playlist', async () => {
  const { cache, state, folder } = await showAndCache({ inChannel: preferring });
  const reader = (...args) => run(['reader', ...args, '--state', state]);
  expect((await reader('remove-cache', '1')).stdout).toBe('Removed the cache Their cache.\n');
  expect((await reader('add-cache', '--preferred-by', 'show')).code).toBe(0);
  expect((await reader('caches')).stdout).toContain(`1  Their cache  ${cache.url}/feed  show`);
  const { stdout, stderr } = await reader('download', 'show', '1', '--dir', folder);
  expect(stderr).toMatch(/came from the cache.*\n.*announcement is in the playlist/);
  expect((await reader('playlist')).stdout).toContain(`.mp3\n#EXTINF:-1,One\n${stdout}`);
});
