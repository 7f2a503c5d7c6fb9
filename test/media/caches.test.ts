import { createHash } from 'node:crypto';
import { readFileSync, renameSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { forbidsCaching } from '../../packages/core/src/index.ts';
import { readFeed } from '../../packages/feeds/src/index.ts';
import { runSql } from '../../packages/store/src/testing/databases.ts';
import { command } from '../operations/in-process.ts';
import { bearer, buy, eventually, getFeed } from '../support/client.ts';
import { AUDIO, openShop, POSTS, post, withoutMollie } from '../support/shop.ts';

/** The Podcache text's own example is the digest of this word. */
const FNORD = { expectMd5: 'b15e400c8dbd6697f26385216d32a40f', expectLength: 5 };
const CACHE = 'https://cache.example/feed.xml';
const md5 = (bytes) => createHash('md5').update(bytes).digest('hex');
const files = {
  ...POSTS,
  'posts/free.md': post('Free', { date: '2026-01-05', audio: 'free.mp3' }, 'Notes.'),
  'posts/free.mp3': 'fnord',
};
const expectationIn = async (shop) =>
  (await getFeed(`${shop.url}/feed/om/`)).item('Free').enclosures[0].podcache;

it("forbids caches in a member's feed of any format, and in the public one only when asked", async () => {
  const shop = await openShop({ files });
  const member = await buy(shop.url);
  for (const extension of ['xml', 'atom', 'rdf', 'json']) {
    const byHeader = await getFeed(`${shop.url}/feed/om/main.${extension}`, bearer(member.token));
    const byUrl = await getFeed(`${member.feed_url}main.${extension}`);
    expect([forbidsCaching(byHeader), forbidsCaching(byUrl)], extension).toEqual([true, true]);
  }
  expect((await getFeed(`${shop.url}/feed/om/`)).text).not.toContain('podcache');
  await shop.restart({ podcache: { forbid: true } });
  expect(forbidsCaching(await getFeed(`${shop.url}/feed/om/`))).toBe(true);
});

it('states the digest of the open file alone, when served and when built', async () => {
  const config = (demo) => ({ ...withoutMollie(demo), podcache: { preferred_cache: CACHE } });
  const shop = await openShop({ files, config });
  const out = join(shop.folder, 'out');
  expect((await command(shop, 'build', '--out', out)).code).toBe(0);
  const served = (await getFeed(`${shop.url}/feed/om/`)).text;
  for (const text of [served, readFileSync(join(out, 'feed.xml'), 'utf8')]) {
    const { channel, items } = readFeed(Buffer.from(text)).feed;
    expect(channel.podcache).toEqual({ preferredCache: CACHE });
    expect(items.flatMap(({ enclosures }) => enclosures.map(({ podcache }) => podcache))).toEqual([FNORD]);
    expect(text).not.toContain(md5(AUDIO));
  }
});

it('reads a file once, also across a restart, and never states the digest of its former bytes', async () => {
  const shop = await openShop({ files, config: { podcache: {} } });
  const path = join(shop.folder, 'posts/free.mp3');
  const savedAt = () =>
    runSql(shop.database, "select loaded_at from snapshots where source_id = '(digests)'");
  const first = await savedAt();
  expect(first).toHaveLength(1);
  await shop.restart();
  expect([await expectationIn(shop), await savedAt()]).toEqual([FNORD, first]);

  const { atime, mtime } = statSync(path);
  writeFileSync(path, 'FNORD');
  utimesSync(path, atime, mtime);
  expect(await expectationIn(shop)).not.toEqual(FNORD);
  await eventually(async () => expect((await expectationIn(shop)).expectMd5).toBe(md5('FNORD')));

  await shop.stop();
  writeFileSync(`${path}.new`, 'longer now');
  renameSync(`${path}.new`, path);
  await shop.restart();
  expect(await expectationIn(shop)).toEqual({ expectMd5: md5('longer now'), expectLength: 10 });
});
