import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it, vi } from 'vitest';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { run, start } from '../../support/command.ts';
import { filesIn, item, md5, readCacheFeed, show, startPodcaster } from '../../support/podcache.ts';

const ONLY_THE_WEB_SEED = [
  '--no-conf',
  '--enable-dht=false',
  '--enable-dht6=false',
  '--bt-enable-lpd=false',
  '--enable-peer-exchange=false',
  '--interface=127.0.0.1',
  '--disable-ipv6',
  '--no-proxy=127.0.0.1',
  '--seed-time=0',
];

function configure(podcaster, more = '') {
  const folder = temporaryFolder();
  const file = join(folder, 'podcache.yaml');
  writeFileSync(
    file,
    `feeds: ${podcaster.url}/a.xml\nquota: 10 MB\nallow_private: true\npoll_every: 1 second\n${more}`,
  );
  return {
    data: join(folder, 'podcache-data'),
    args: ['podcache', 'serve', '--config', file, '--port', '0'],
  };
}

function waitForItems({ url }, count) {
  const read = async () => {
    const items = await readCacheFeed(`${url}/feed.xml`);
    expect(items).toHaveLength(count);
    return items;
  };
  return vi.waitFor(read, { timeout: 10_000 });
}

describe('podcache serve', () => {
  it("gives aria2 a torrent that it fetches from the web seed, with the origin's digest", async () => {
    // Several pieces, and a short one at the end.
    const audio = randomBytes(2_700_001);
    const podcaster = await startPodcaster({
      '/a.xml': show(
        item('a1', { url: '/episode one.mp3', attributes: `podcache:expectmd5="${md5(audio)}"` }),
      ),
      '/episode one.mp3': audio,
    });
    const cache = await start(configure(podcaster, 'delivery: torrent').args);
    const [{ url, type }] = await waitForItems(cache, 1);
    expect(type).toBe('application/x-bittorrent');

    const downloads = temporaryFolder();
    await promisify(execFile)('aria2c', [...ONLY_THE_WEB_SEED, `--dir=${downloads}`, url], {
      timeout: 20_000,
    });
    expect(md5(readFileSync(join(downloads, 'episode-one.mp3')))).toBe(md5(audio));
    expect(podcaster.sent).toEqual(['/episode one.mp3']);
  });

  it('keeps its folder to itself, comes back from a kill without fetching again, and polls for forbid', async () => {
    const podcaster = await startPodcaster({ '/a.xml': show(item('a1')), '/a1.mp3': 'one' });
    const { args, data } = configure(podcaster);
    const first = await start(args);
    await waitForItems(first, 1);
    await first.stop('SIGKILL');

    // Each waits for a lock to go stale, so they run side by side.
    const other = configure(await startPodcaster({ '/a.xml': show() }));
    const [second, rival] = await Promise.all([start(args), start(other.args).then(() => run(other.args))]);
    expect(rival).toMatchObject({ code: 1, stderr: expect.stringContaining('another cache is using it') });
    const [{ url }] = await waitForItems(second, 1);
    expect([await (await fetch(url)).text(), podcaster.sent]).toEqual(['one', ['/a1.mp3']]);
    podcaster.paths['/a.xml'] = show('<podcache:forbid/>', item('a1'));
    await waitForItems(second, 0);
    expect(filesIn(data)).toEqual([]);
    expect(await second.stop()).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('it forbids caching'),
    });
  });
});
