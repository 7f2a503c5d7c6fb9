import { writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { SourceError } from '@open-membership/core';
import { MAX_FEED_BYTES } from '@open-membership/feeds';
import { describe, expect, it } from 'vitest';
import { createFeedSource } from './index.ts';
import { rss, scratchFile, serve } from './testing/hosts.ts';

const ITEM = '<item><guid>1</guid><title>Ebb</title><link>ebb</link></item>';
const load = (location, previous?) => createFeedSource({ location }).load({ now: 0, previous });
const redirect = (response, location) => response.writeHead(302, { location }).end();

describe('a feed at a URL', () => {
  it.each([
    ['etag', 'if-none-match', 'W/"1"'],
    ['last-modified', 'if-modified-since', 'Tue, 03 Mar 2026 14:05:06 GMT'],
  ])('is asked for on condition of its %s', async (validator, condition, value) => {
    const { origin, requests } = await serve(({ headers }, response) =>
      response.writeHead(headers[condition] === value ? 304 : 200, { [validator]: value }).end(rss(ITEM)),
    );
    const previous = await load(origin);
    expect(await load(origin, previous)).toBe(previous);
    expect(requests.map(({ headers }) => headers[condition])).toEqual([undefined, value]);
  });

  it('is unpacked, and decoded by its charset', async () => {
    const bytes = Buffer.from(rss('<item><title>\xE4\xE0</title></item>'), 'latin1');
    const headers = { 'content-encoding': 'gzip', 'content-type': 'text/xml; charset=windows-1251' };
    const { origin } = await serve((_, response) => response.writeHead(200, headers).end(gzipSync(bytes)));
    expect((await load(origin)).items[0].title).toBe('да');
  });

  it('sends the password to its own origin only, and lists every address as private', async () => {
    const addresses =
      '<atom:link rel="self" href="self.xml"/><itunes:new-feed-url> https://new.example/f </itunes:new-feed-url>';
    const other = await serve((_, response) => response.end(rss(addresses + ITEM)));
    const own = await serve(({ url }, response) =>
      redirect(response, url === '/a' ? '/b' : `${other.origin}/c/feed`),
    );
    const location = `http://io:p%40ss%@${own.host}/a`;
    const content = await load(location);
    const basic = `Basic ${btoa('io:p@ss%')}`;
    expect([...own.requests, ...other.requests].map(({ headers }) => headers.authorization)).toEqual([
      basic,
      basic,
      undefined,
    ]);
    expect(content.items[0].link).toBe(`${other.origin}/c/ebb`);
    expect(content.privateUrls).toEqual([
      ...[location, `${own.origin}/a`, `${own.origin}/b`],
      ...[`${other.origin}/c/feed`, `${other.origin}/c/self.xml`, 'https://new.example/f'],
    ]);
  });

  it.each([
    ['status 401; check the user', (response) => response.writeHead(401).end()],
    ['status 304', (response) => response.writeHead(304).end()],
    ['redirects more than 10 times', (response) => redirect(response, '?again=secret')],
    ['not an http or https address', (response) => redirect(response, 'data:,secret')],
    ['an HTML page', (response) => response.end('<html></html>')],
    [
      'broke off',
      (response) =>
        response.writeHead(200, { 'content-length': 999 }).write('<rss>', () => response.destroy()),
    ],
    [
      'larger than 50 MiB',
      // The answer never ends, so only a limit on the stream can stop it.
      (response) =>
        response
          .writeHead(200, { 'content-encoding': 'gzip' })
          .write(gzipSync(Buffer.alloc(MAX_FEED_BYTES + 1))),
    ],
  ])('says "%s" and shows no secret', async (cause, answer) => {
    const { host, origin } = await serve((_, response) => answer(response));
    const error = await load(`http://io:secret@${host}/feed?key=secret`).catch((failure) => failure);
    expect(error).toBeInstanceOf(SourceError);
    expect(error.message).toContain(`${origin}/feed cannot be read`);
    expect(error.message).toContain(cause);
    expect(error.message).not.toContain('secret');
  });

  it('gives up on a body that stalls, and when it is told to', async () => {
    const { origin } = await serve((_, response) => response.write('<rss>'));
    const source = createFeedSource({ location: origin, timeoutMs: 50 });
    await expect(source.load({ now: 0 })).rejects.toThrow('did not answer within 0.05 seconds');
    await expect(source.load({ now: 0, signal: AbortSignal.abort() })).rejects.toThrow('cancelled');
  });

  it('asks for all of a feed again after it got half', async () => {
    const bodies = [rss(ITEM).slice(0, -6), rss(ITEM)];
    const { origin, requests } = await serve((_, response) =>
      response.setHeader('etag', '"1"').end(bodies.shift()),
    );
    await load(origin, await load(origin));
    expect(requests[1].headers['if-none-match']).toBeUndefined();
  });

  it('has a name that tells queries apart without showing them', () => {
    const [a, b] = ['a', 'b'].map(
      (key) => createFeedSource({ location: `https://io:secret@t.example/f?secret=${key}` }).location,
    );
    expect(a).not.toBe(b);
    expect(a).toMatch(/^https:\/\/t\.example\/f#[\da-f]+$/);
  });
});

describe('a feed from anywhere', () => {
  it("brings its terms as a fallback, without the source's catalog and unlock URL", async () => {
    const path = await scratchFile();
    const om = '<om:access>locked</om:access><om:unlock>https://old.example/u</om:unlock>';
    await writeFile(path, rss(`<om:provider>https://old.example</om:provider><item>${om}</item>`));
    const content = await load(path);
    expect(content).toMatchObject({
      terms: 'fallback',
      items: [{ om: { terms: { access: { level: 'locked' } } } }],
    });
    expect(JSON.stringify(content)).not.toContain('old.example');
  });

  it.each([
    ['cut off', rss(ITEM + ITEM).slice(0, -30), 1],
    ['has no items', rss(''), 0],
  ])('is refused when it is suddenly %s, but not at first', async (cause, broken, count) => {
    const path = await scratchFile();
    await writeFile(path, rss(ITEM));
    const previous = await load(path);
    await writeFile(path, broken);
    await expect(load(path, previous)).rejects.toThrow(cause);
    expect((await load(path)).items).toHaveLength(count);
  });

  it('says what is wrong with a location', async () => {
    const path = await scratchFile();
    await expect(load(path)).rejects.toThrow('no such file');
    await expect(load(dirname(path))).rejects.toThrow('not a file');
    expect(() => createFeedSource({ location: 'feed.xml' })).toThrow('absolute path');
  });
});
