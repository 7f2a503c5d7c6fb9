import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { appAt, episode, subscription } from '../../../packages/portcast/src/api/testing/server.ts';
import { ENGINES, emptyDatabase, temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { run, start } from '../../support/command.ts';

const TOKEN = 'c0ffee42'.repeat(8);
const SERVE = ['portcast', 'serve', '--port', '0'];

test.each(ENGINES)(
  'portcast serve on %s keeps data across a restart, for the holder of the token',
  async (engine) => {
    const database = await emptyDatabase(engine);
    const first = await start([...SERVE, '--database', database], { env: { OM_PORTCAST_TOKEN: TOKEN } });
    const discovery = await (await fetch(`${first.url}/.well-known/portcast`)).json();
    expect(discovery).toMatchObject({ base: `${first.url}/portcast/v1`, auth: { type: 'bearer' } });
    expect(discovery.capabilities).toContain('webhooks');
    const parts = { subscriptions: [subscription()], episodes: [episode('a')] };
    const app = appAt(first.url, TOKEN);
    expect((await app.post('import', parts)).status).toBe(200);
    expect((await appAt(first.url, `${TOKEN}0`).get('export')).status).toBe(401);
    expect((await fetch(`${discovery.base}/export?access_token=${TOKEN}`)).status).toBe(401);
    const hook = await app.post('webhooks', { url: first.url, events: ['queue.updated'], secret: TOKEN });
    expect(hook.body.error.message).toContain('private address');
    const { code, stderr } = await first.stop();
    expect(code).toBe(0);
    expect(stderr).not.toContain(TOKEN);

    const file = join(temporaryFolder(), 'token');
    writeFileSync(file, `\uFEFF${TOKEN}\r\n`, 'utf16le');
    const second = await start([...SERVE, '--token-file', file, '--url', 'https://example.com/sync/'], {
      env: { OM_PORTCAST_DATABASE: database },
    });
    expect((await (await fetch(`${second.url}/.well-known/portcast`)).json()).base).toBe(
      'https://example.com/sync/portcast/v1',
    );
    expect(await appAt(`${second.url}/sync`, TOKEN).read('export')).toMatchObject(parts);
  },
);

test.each([
  [[], undefined, 'Give a token in OM_PORTCAST_TOKEN'],
  [[], 'short', 'at least 32 characters'],
  [['--url', 'http://example.com'], TOKEN, 'needs HTTPS'],
])('portcast serve %j with the token %s does not start', async (flags, token, message) => {
  const cwd = temporaryFolder();
  const outcome = await run([...SERVE, ...flags], { cwd, env: { OM_PORTCAST_TOKEN: token } });
  expect(outcome).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(join(cwd, 'portcast.sqlite'))).toBe(false);
});
