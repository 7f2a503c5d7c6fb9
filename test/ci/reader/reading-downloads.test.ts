import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { mockPublisher, newReader, theirFeed, theirItem } from './reading-support.ts';

async function episodeServedBy(handler, { path = '/a.mp3', type = 'audio/mpeg', title = 'One' } = {}) {
  const publisher = await mockPublisher((url) => ({
    '/feed': theirFeed(url, theirItem(title, `<enclosure url="${url}${path}" type="${type}"/>`)),
    [path]: handler,
  }));
  const { reader } = newReader();
  await reader.add(`${publisher.url}/feed`, { user: 'me', password: 'secret' });
  const folder = temporaryFolder();
  return {
    ...publisher,
    folder,
    download: (options) => reader.download('theirs', 1, { folder, ...options }),
  };
}

const sound = (_request, response) => response.end('sound');

describe('a download', () => {
  it("gets a harmless name, replaces nothing unasked, and keeps the password on the publisher's origin", async () => {
    const cdn = await mockPublisher(() => ({ '/file': sound }));
    const { folder, download, requests } = await episodeServedBy(
      (_, response) => response.writeHead(302, { location: `${cdn.url}/file` }).end(),
      { path: '/a.desktop', title: `../../.Één: "two" ${'長'.repeat(300)}` },
    );
    const { path, bytes } = await download();
    expect([readdirSync(folder), bytes]).toEqual([[expect.stringMatching(/^undated-Één-two-長+\.mp3$/)], 5]);
    expect(requests.at(-1).headers.authorization).toBe(`Basic ${btoa('me:secret')}`);
    expect(cdn.requests[0].headers.authorization).toBeUndefined();

    writeFileSync(path, 'mine');
    await expect(download()).rejects.toThrow('already there');
    expect(readFileSync(path, 'utf8')).toBe('mine');
    await download({ overwrite: true });
    expect(readFileSync(path, 'utf8')).toBe('sound');
    await expect(download({ folder: join(path, 'below') })).rejects.toThrow('could not be written');
  });

  it('has a name of its own where episodes share a day and a title, and the first keeps its name', async () => {
    const episode = (url, guid, title, hour) =>
      `<item><guid>${guid}</guid><title>${title}</title><pubDate>2026-01-04T${hour}:00:00Z</pubDate>
      <enclosure url="${url}/${guid}.mp3" type="audio/mpeg"/></item>`;
    const long = '𠮷'.repeat(80);
    const { url, routes } = await mockPublisher((url) => ({
      '/feed': theirFeed(url, episode(url, 'a', `News ${long} 1`, '08')),
      ...Object.fromEntries(['a', 'b', 'c'].map((id) => [`/${id}.mp3`, (_, response) => response.end(id)])),
    }));
    const { reader } = newReader();
    await reader.add(`${url}/feed`);
    const options = { folder: temporaryFolder(), overwrite: true };
    const first = await reader.download('theirs', 'a', options);
    const later = episode(url, 'c', `NEWS ${long} 3`, '18') + episode(url, 'b', `News ${long} 2`, '12');
    routes['/feed'] = routes['/feed'].replace('<item>', `${later}<item>`);
    const paths = [];
    for (const id of ['a', 'b', 'c']) paths.push((await reader.download('theirs', id, options)).path);
    expect(paths.map((path) => readFileSync(path, 'utf8'))).toEqual(['a', 'b', 'c']);
    expect([paths[0], new Set(paths.map((path) => path.toLowerCase())).size]).toEqual([first.path, 3]);
  });

  it.each([
    ['stalls', (_, response) => void response.write('so'), 'No data came', { stallTimeout: 200 }],
    ['never starts', () => {}, 'No data came', { stallTimeout: 200 }],
    ['is stopped', () => {}, 'was stopped', { signal: AbortSignal.abort() }],
    [
      'breaks off',
      (request, response) => void response.write('so', () => request.socket.destroy()),
      'broke off',
    ],
    ['says it is too large', sound, 'limit of 4 bytes', { maxBytes: 4 }],
    ['grows too large', (_, response) => void response.write('sound'), 'limit of 4 bytes', { maxBytes: 4 }],
    ['is a playlist', (_, response) => response.end('#EXTM3U\n'), 'HLS'],
    ['is a page', (_, response) => response.setHeader('content-type', 'text/html').end('Hi'), 'web page'],
    [
      'is an error sent as a success',
      (_, response) => response.setHeader('content-type', 'application/json').end('{"error":"expired"}'),
      'in place of the file',
    ],
    ['has a limit that is no number', sound, 'maxBytes', { maxBytes: Number.NaN }],
    ['has a time-out that no timer holds', sound, 'stallTimeout', { stallTimeout: Number.POSITIVE_INFINITY }],
    ['is empty', (_, response) => response.end(), 'empty'],
    ['is refused', (_, response) => response.writeHead(403).end(), '403'],
  ])('that %s leaves no file, and says why', async (_name, handler, cause, options) => {
    const { folder, download } = await episodeServedBy(handler);
    await expect(download(options)).rejects.toMatchObject({
      name: 'ReaderError',
      message: expect.stringContaining(cause),
    });
    expect(readdirSync(folder)).toEqual([]);
  });
});
