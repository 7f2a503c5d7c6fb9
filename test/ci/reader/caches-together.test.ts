import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { forbidsCaching } from '../../../packages/core/src/index.ts';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { buyCredential, openIssuer, present } from '../../credentials/support.ts';
import { bearer, buy, eventually, getFeed } from '../../support/client.ts';
import { start } from '../../support/command.ts';
import { MP3 } from '../../support/media.ts';
import { filesIn, md5, readCacheFeed } from '../../support/podcache.ts';
import { AUDIO, openShop, POSTS, post, writeFiles } from '../../support/shop.ts';
import { DAMAGED, EPISODE } from './caches-support.ts';
import { newReader } from './reading-support.ts';

const files = {
  ...POSTS,
  'posts/free.md': post('Free', { date: '2026-01-05', audio: 'free.mp3' }, 'Notes.'),
  'posts/free.mp3': EPISODE,
};

it.each(['direct', 'torrent'])('our publisher, cache and reader work together: %s', async (delivery) => {
  const shop = await openShop({ files });
  const cwd = temporaryFolder();
  writeFiles(cwd, {
    'thanks.mp3': MP3,
    'podcache.yaml': JSON.stringify({
      quota: '10 MB',
      feeds: [`${shop.url}/feed/om/`],
      delivery,
      allow_private: true,
      announcements: [{ title: 'Thanks', file: 'thanks.mp3' }],
    }),
  });
  const cacheFeed = `${(await start(['podcache', 'serve', '--port', '0'], { cwd })).url}/feed.xml`;
  await eventually(async () => expect(await readCacheFeed(cacheFeed)).toHaveLength(2));
  const mirrored = filesIn(join(cwd, 'podcache-data'));
  expect(mirrored.map((path) => md5(readFileSync(path)))).not.toContain(md5(AUDIO));
  await shop.restart({ podcache: { preferred_cache: cacheFeed } });

  const { reader, warnings } = newReader();
  await reader.add(`${shop.url}/feed/om/`, { name: 'show' });
  await reader.addPreferredCache('show');
  const folder = temporaryFolder();
  async function download() {
    const { path, cache } = await reader.download('show', 1, { folder, overwrite: true });
    return [md5(readFileSync(path)), cache, ...warnings.splice(0)];
  }
  expect(await download()).toEqual([md5(EPISODE), cacheFeed]);
  const { entries } = await reader.playlist();
  expect(entries.map(({ path }) => md5(readFileSync(path)))).toEqual([md5(MP3), md5(EPISODE)]);

  writeFileSync(
    mirrored.find((path) => readFileSync(path).equals(EPISODE)),
    DAMAGED,
  );
  expect(await download()).toEqual([md5(EPISODE), undefined, expect.stringContaining('does not match')]);

  const newCut = EPISODE.toReversed();
  writeFiles(shop.folder, { 'posts/free.mp3': newCut });
  expect(await download()).toEqual([md5(newCut), undefined, expect.stringContaining('out of date')]);

  await reader.add((await buy(shop.url)).feed_url, { name: 'show' });
  warnings.length = 0;
  expect(await download()).toEqual([md5(newCut), undefined]);
});

it('a feed that is read with a credential forbids caching', async () => {
  const shop = await openIssuer();
  const { access_token } = await (await present(shop, await buyCredential(shop))).json();
  const feed = await getFeed(`${shop.url}/feed/om/`, bearer(access_token));
  expect([feed.text.includes('Paid words.'), forbidsCaching(feed)]).toEqual([true, true]);
});
