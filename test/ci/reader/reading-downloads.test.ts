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
