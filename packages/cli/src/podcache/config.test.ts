import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@open-membership/store/testing';
import { describe, expect, it } from 'vitest';
import { loadCacheConfig } from './config.ts';

const FEEDS = 'feeds:\n  - https://a.example/rss?id=7\n';
const SMALLEST = `quota: 1.5 GiB\n${FEEDS}`;

function load(contents, folder = temporaryFolder()) {
  writeFileSync(join(folder, 'thanks.mp3'), 'thanks');
  writeFileSync(join(folder, 'podcache.yaml'), contents);
  return loadCacheConfig(join(folder, 'podcache.yaml'), {});
}

describe("a cache's config", () => {
  it("loads the manual's example, with paths beside it and no way to private addresses", async () => {
    const manual = readFileSync(new URL('../../../../docs/podcache.md', import.meta.url), 'utf8');
    const folder = temporaryFolder();
    expect(await load(/```yaml\n([\s\S]*?)```/.exec(manual)[1], folder)).toMatchObject({
      listen: { host: '127.0.0.1' },
      settings: {
        quota: 20e9,
        folder: join(folder, 'podcache-data'),
        announcements: [{ file: join(folder, 'thanks.mp3') }],
        trackers: [],
        allowPrivate: false,
      },
    });
  });

  it('reads UTF-16 with CRLF', async () => {
    const { settings } = await load(Buffer.from(`\uFEFF${SMALLEST.replaceAll('\n', '\r\n')}`, 'utf16le'));
    expect(settings).toMatchObject({ quota: 1.5 * 2 ** 30, feeds: ['https://a.example/rss?id=7'] });
  });

  it.each([
    'https://me:hush@a.example/rss',
    'https://a.example/rss?auth=hush',
    'https://a.example/rss?id=1&access_token=hush',
    'https://a.example/rss?apiKey=hush',
    'https://a.example/members/feed/om/hush/',
    'https://a.example/feed/om/hush/main.atom',
    'https://a.example/rss?code=hush',
    'https://a.example/feed/podcast/12/private/hush.rss',
    'https://a.example/go?to=https%3A%2F%2Fb.example%2Frss%3Ftoken%3Dhush',
  ])('refuses the private feed %s, without repeating it', async (url) => {
    await expect(load(`${SMALLEST}  - ${url}`)).rejects.toThrow(
      /^(?!.*hush).*:4: feeds\[1\]: holds a login or a token/,
    );
  });

  it.each([
    ['', /holds no settings\. It needs at least feeds and quota/],
    [FEEDS, /quota: is missing\. Say how much disk/],
    ['quota: 1 GB', /feeds: is missing\. List the URLs/],
    [`quota: 20\n${FEEDS}`, /:1: quota: must be a size such as/],
    [`quota: 0 GB\n${FEEDS}`, /:1: quota: must be a size such as/],
    [`${SMALLEST}  - a.example/rss`, /:4: feeds\[1\]: must be a URL/],
    [`${SMALLEST}  - https://A.example/rss?id=7`, /:4: feeds\[1\]: is listed twice/],
    [`${SMALLEST}delivry: torrent`, /:4: delivry: is not a known key\. Did you mean "delivery"/],
    [`${SMALLEST}trackers: udp://t.example:80`, /:4: trackers: needs "delivery: torrent"/],
    [`${SMALLEST}poll_every: 2 months`, /:4: poll_every: must be 1 day at most/],
    [
      `${SMALLEST}announcements: [{ title: Hi, file: gone.mp3 }]`,
      /announcements\[0\]\.file: there is no file/,
    ],
  ])('names the line, the key and the fix: case %#', async (contents, message) => {
    await expect(load(contents)).rejects.toMatchObject({
      name: 'UsageError',
      message: expect.stringMatching(message),
    });
  });
});
