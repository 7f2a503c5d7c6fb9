import { readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../../packages/core/src/index.ts';
import { item, md5, show, startCache, startPodcaster } from '../../support/podcache.ts';

const withHeaders = (headers, body) => (_request, response) => response.writeHead(200, headers).end(body);
const cutShort = (_request, response) =>
  response.writeHead(200, { 'content-length': 9 }).write('fnord', () => response.destroy());

async function mirror(file, attributes = '') {
  const podcaster = await startPodcaster({ '/a.xml': show(item('a1', { attributes })), '/a1.mp3': file });
  const cache = await startCache(podcaster);
  const textAfter = async (wait) => {
    await cache.after(wait);
    const [listed] = await cache.listed();
    return listed && (await fetch(listed.url)).text();
  };
  return { podcaster, cache, textAfter, text: await textAfter(0) };
}

describe('a file is not listed', () => {
  it.each([
    ['fnorD', `podcache:expectmd5="${md5('fnord')}"`, /podcache:expectmd5 says/],
    ['fnord', 'podcache:expectlength="6"', /5 bytes, but podcache:expectlength says 6/],
    [withHeaders({}, 'fnord'), 'podcache:expectlength="6"', /5 bytes, but podcache:expectlength says 6/],
    [withHeaders({}, 'fnord'), 'podcache:expectlength="4"', /more than the 4 bytes/],
    [cutShort, '', /is not mirrored/],
    [withHeaders({ 'content-type': 'text/html' }, 'Sign in'), '', /a web page/],
    ['', '', /it is empty/],
    [206, '', /it answered 206/],
  ])('when it fails a check: case %#', async (file, attributes, reason) => {
    const { cache, text } = await mirror(file, attributes);
    expect([text, cache.files(), cache.warnings]).toEqual([undefined, [], [expect.stringMatching(reason)]]);
  });

  it('until it is right, and is asked for less and less often', async () => {
    const { podcaster, cache, textAfter } = await mirror('fnorD', `podcache:expectmd5="${md5('fnord')}"`);
    for (let poll = 1; poll <= 6; poll++) await cache.after(15 * MINUTE);
    expect(podcaster.sent).toHaveLength(3);
    podcaster.paths['/a1.mp3'] = 'fnord';
    expect(await textAfter(15 * MINUTE)).toBe('fnord');
  });
});

describe("the origin's file", () => {
  it('is fetched again only when it has changed, and then gets a new URL', async () => {
    const { podcaster, cache, textAfter } = await mirror('one');
    const [{ url }] = await cache.listed();
    expect([await textAfter(6 * HOUR), podcaster.sent.length]).toEqual(['one', 1]);
    podcaster.paths['/a1.mp3'] = 'two';
    expect([await textAfter(5 * HOUR), await textAfter(HOUR)]).toEqual(['one', 'two']);
    expect([(await fetch(url)).status, cache.files().length]).toEqual([404, 1]);
  });

  it.each([`podcache:expectmd5="${md5('two')}"`, 'length="3"'])(
    'is fetched at once when the feed now says %s',
    async (attributes) => {
      const { podcaster, textAfter } = await mirror('one');
      Object.assign(podcaster.paths, { '/a.xml': show(item('a1', { attributes })), '/a1.mp3': 'two' });
      expect(await textAfter(0)).toBe('two');
    },
  );

  it('is known by its date where the origin ignores conditions', async () => {
    const dated = (day, body) => withHeaders({ 'last-modified': `${day} Jan 2026 00:00:00 GMT` }, body);
    const { podcaster, textAfter } = await mirror(dated(1, 'one'));
    podcaster.paths['/a1.mp3'] = dated(1, 'not read');
    expect(await textAfter(30 * DAY)).toBe('one');
    expect(podcaster.requests.at(-1).headers['if-modified-since']).toBe('1 Jan 2026 00:00:00 GMT');
    podcaster.paths['/a1.mp3'] = dated(2, 'two');
    expect(await textAfter(DAY)).toBe('two');
  });

  it('is fetched each week where nothing tells of a change', async () => {
    const { podcaster, textAfter } = await mirror(withHeaders({}, 'one'));
    podcaster.paths['/a1.mp3'] = withHeaders({}, 'two');
    expect([await textAfter(6 * DAY), await textAfter(DAY)]).toEqual(['one', 'two']);
  });

  it('is not fetched again when only its signature changes', async () => {
    const { podcaster, cache } = await mirror('one');
    podcaster.paths['/a.xml'] = show(item('a1', { url: '/a1.mp3?expires=2' }));
    await cache.after();
    expect([(await cache.listed())[0].podcache.originalUrl, podcaster.sent.length]).toEqual([
      '/a1.mp3?expires=2',
      1,
    ]);
  });

  it('is stored as it is meant where the origin compresses unasked', async () => {
    const body = gzipSync('fnord');
    const { text } = await mirror(
      withHeaders({ 'content-encoding': 'gzip', 'content-length': body.length }, body),
    );
    expect(text).toBe('fnord');
  });

  it.each([
    [403, undefined],
    [404, undefined],
    [503, 'one'],
  ])('takes its copy with it when it answers %i', async (status, atFirst) => {
    const { podcaster, cache, textAfter } = await mirror('one');
    podcaster.paths['/a1.mp3'] = status;
    expect([await textAfter(6 * HOUR), await textAfter(25 * HOUR), cache.files()]).toEqual([
      atFirst,
      undefined,
      [],
    ]);
  });
});

describe('a restart', () => {
  it('fetches nothing again, and clears away half a download', async () => {
    const { podcaster, cache } = await mirror('one');
    const [listed, files] = [await cache.listed(), cache.files()];
    await cache.restart({}, () => writeFileSync(join(dirname(files[0]), 'f'.repeat(32)), 'half'));
    await cache.after();
    expect([await cache.listed(), cache.files(), podcaster.sent.length]).toEqual([listed, files, 1]);
  });

  it.each([
    ['file', (file) => file],
    ['index', (file) => join(dirname(file), 'index.json')],
  ])('repairs a damaged %s', async (_what, pathFrom) => {
    const { cache, textAfter } = await mirror('one');
    await cache.restart({}, () => truncateSync(pathFrom(cache.files()[0]), 1));
    expect([await textAfter(0), cache.files().length]).toEqual(['one', 1]);
  });

  it("deletes a feed that has left the config, and nothing of the operator's", async () => {
    const { cache } = await mirror('one');
    const feeds = join(cache.settings.folder, 'feeds');
    await cache.restart({ feeds: [] }, () => writeFileSync(join(feeds, 'notes.txt'), 'mine'));
    expect(readdirSync(feeds)).toEqual(['notes.txt']);
  });
});

it('a broken feed and a stalled file keep no other feed waiting', async () => {
  const podcaster = await startPodcaster({
    '/a.xml': '<html>Oops</html>',
    '/b.xml': show(item('b1')),
    '/c.xml': show(item('c1')),
    '/b1.mp3': () => {},
    '/c1.mp3': 'one',
  });
  const cache = await startCache(podcaster);
  cache.after().catch(() => {});
  await vi.waitFor(async () => expect(await cache.names()).toEqual(['c1']), { interval: 5, timeout: 10_000 });
});

it('a file stops being sent when forbid appears', async () => {
  // More than the sockets' buffers hold.
  const audio = Buffer.alloc(16e6);
  const podcaster = await startPodcaster({ '/a.xml': show(item('a1')), '/a1.mp3': audio });
  const cache = await startCache(podcaster, { quota: audio.length });
  await cache.after();
  const download = await fetch((await cache.listed())[0].url);
  podcaster.paths['/a.xml'] = show('<podcache:forbid/>');
  await cache.after();
  await expect(download.arrayBuffer().then(() => 'whole')).rejects.toThrow('terminated');
});
