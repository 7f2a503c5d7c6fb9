import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { controlsOf, eventually } from '../../support/client.ts';
import { launch, run } from '../../support/command.ts';
import { openShop, writeFiles } from '../../support/shop.ts';
import { mockPublisher, newReader, theirFeed, theirItem } from './reading-support.ts';

describe('open-membership reader', () => {
  it('shows the terms before it opens a checkout, and resumes one that was paid after Ctrl-C', async () => {
    const shop = await openShop();
    const { reader, file } = newReader();
    await reader.add(`${shop.url}/feed/om/`);
    const cwd = temporaryFolder();
    writeFiles(cwd, { browser: '#!/bin/sh\nprintf %s "$1" > opened\n' });
    chmodSync(join(cwd, 'browser'), 0o700);
    const options = { cwd, env: { BROWSER: join(cwd, 'browser') } };
    const subscribe = ['reader', 'subscribe', 'test', 'paid-monthly', '--state', file];

    const unasked = await run(subscribe, options);
    expect(unasked).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(/Revocation.*--yes/s),
    });
    expect(await reader.checkouts()).toEqual([]);

    const waiting = launch([...subscribe, '--yes', '--json'], options);
    const url = await eventually(() => new URL(readFileSync(join(cwd, 'opened'), 'utf8')).href, 30_000);
    const stopped = await waiting.stop('SIGINT');
    expect([stopped.code, JSON.parse(stopped.stdout)]).toMatchObject([1, { status: 'pending', url }]);
    expect(stopped.stderr).toMatch(/Price:.*Revocation.*Privacy:.*Pay here/s);

    await controlsOf(url).play('pay', { email: 'reader@example.com' });
    const resumed = await run(['reader', 'resume', '--json', '--state', file]);
    expect([resumed.code, JSON.parse(resumed.stdout)]).toMatchObject([0, [{ status: 'active' }]]);
    expect((await reader.items('test')).find(({ title }) => title === 'Paid').access.open).toBe(true);
  });

  it('takes a private URL from a pipe, and prints an item as text that cannot steer the terminal', async () => {
    const body =
      '<p>One <a href="https://example.com/">link</a>&#27;[2J</p><script>hidden</script><ul><li>a<li>b</ul>';
    const { url } = await mockPublisher((url) => ({
      '/feed': theirFeed(url, theirItem('Ti&#x202e;tle', `<description><![CDATA[${body}]]></description>`)),
    }));
    const state = ['--state', newReader().file];
    const adding = launch(['reader', 'add', '-', ...state]);
    adding.child.stdin.end(`\uFEFF${url}/feed?token=secret\r\n`);
    expect(await adding.exited).toEqual({ code: 0, stdout: 'Added Theirs as "theirs".\n', stderr: '' });
    const { stdout } = await run(['reader', 'read', 'theirs', '1', ...state]);
    expect(stdout).toMatch(
      /^Ti tle\n\nOne link \[1\] ?\[2J\n\n- a\n- b\n\n\[1\] https:\/\/example\.com\/\n$/,
    );
    const json = (await run(['reader', 'read', 'theirs', '1', '--json', ...state])).stdout;
    expect([json.includes('\u202e'), JSON.parse(json).title]).toEqual([false, 'Ti\u202etle']);
    expect(await run(['reader', 'read', 'theirs', '2', '--json', ...state])).toEqual({
      code: 1,
      stdout: '',
      stderr: '"theirs" has no item 2.\n',
    });
  });
});
