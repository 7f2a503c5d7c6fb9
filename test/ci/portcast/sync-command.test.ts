import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { appAt, bookmark, episode, subscription } from '../../../packages/portcast/src/api/testing/server.ts';
import { documentOf } from '../../../packages/portcast/src/testing/documents.ts';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { run, start } from '../../support/command.ts';

const TOKEN = 'c0ffee42'.repeat(8);

test('portcast sync carries one file to another, without its secrets, and deletes nothing by mistake', async () => {
  const cwd = temporaryFolder();
  const env = { OM_PORTCAST_TOKEN: TOKEN, XDG_CONFIG_HOME: cwd };
  const { url } = await start(['portcast', 'serve', '--port', '0'], { cwd, env });
  const sync = (file, more = {}) => run(['portcast', 'sync', file, url], { cwd, env: { ...env, ...more } });
  const [phone, tablet] = [join(cwd, 'phone.json'), join(cwd, 'tablet.json')];
  const paid = episode('a', { enclosureUrl: 'https://example.com/a.mp3?token=0123456789abcdef0123' });
  const saved = JSON.stringify(
    documentOf({ subscriptions: [subscription()], episodes: [paid], bookmarks: [bookmark('b')] }),
  );
  writeFileSync(phone, `\uFEFF${saved}`, 'utf16le');

  expect(await sync(phone)).toMatchObject({
    code: 0,
    stdout: 'Received 0 and sent 3.\n',
    stderr: expect.stringContaining('episodes[0].enclosureUrl'),
  });
  expect(readFileSync(phone, 'utf16le')).toBe(`\uFEFF${saved}`);
  expect((await sync(tablet)).stdout).toBe('Received 3 and sent 0.\n');
  expect(readFileSync(tablet, 'utf8')).not.toMatch(/0123456789abcdef|c0ffee/);
  expect(statSync(tablet).mode & 0o777).toBe(0o600);

  rmSync(tablet);
  expect((await sync(tablet)).stdout).toBe('Received 3 and sent 0.\n');
  writeFileSync(tablet, JSON.stringify({ ...JSON.parse(readFileSync(tablet, 'utf8')), bookmarks: [] }));
  expect((await sync(tablet)).stdout).toBe('Received 0 and sent 1.\n');
  expect((await appAt(url, TOKEN).read('bookmarks')).bookmarks).toEqual([]);

  expect(await sync(phone, { OM_PORTCAST_TOKEN: 'wrong' })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('401: That is not the token.'),
  });
  expect(await sync(phone, { OM_PORTCAST_TOKEN: '' })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('offers no sign-in'),
  });
  writeFileSync(phone, '{"portcast": "0.2.0"}');
  expect(await sync(phone)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('episodes: is required'),
  });
});
