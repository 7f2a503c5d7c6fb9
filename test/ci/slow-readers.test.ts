import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { podcastFeed } from '../../bench/podcast.ts';
import { temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { buy } from '../support/client.ts';
import { start } from '../support/command.ts';
import { writeFiles } from '../support/shop.ts';

it('a member who reads a long feed slowly never gets the token of one who asks meanwhile', async () => {
  const folder = temporaryFolder();
  // Longer than the system's buffers, so that its end waits in the server.
  writeFiles(folder, {
    'show.xml': podcastFeed(40).replaceAll('.</p><p>', `${' and so on'.repeat(20_000)}.</p><p>`),
  });
  const { url } = await start(['demo', '--port', '0', '--feed', `${folder}/show.xml`]);
  const [slow, quick] = [await buy(url), await buy(url)];
  const begin = async ({ feed_url }) => (await once(get(feed_url), 'response'))[0];

  const waiting = await begin(slow);
  const quickFeed = await text(await begin(quick));
  expect(quickFeed.split(quick.feed_token).length).toBeGreaterThan(30);
  expect((await text(waiting)) === quickFeed.replaceAll(quick.feed_token, slow.feed_token)).toBe(true);
});
