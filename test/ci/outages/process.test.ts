import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { stopAndLetGo } from '../../operations/in-process.ts';
import { accessOf, buy, eventually, postJson } from '../../support/client.ts';
import { launch, ROOT } from '../../support/command.ts';
import { openShop, withoutMollie } from '../../support/shop.ts';
import { limitFiles, troubledDatabase } from './faults.ts';
import { expectUnavailable } from './ways-in.ts';

/** The built server, with its log in a file, and a member. */
async function serveOn(engine) {
  const database = await troubledDatabase(engine);
  const shop = await openShop({
    config: (demo) => ({ ...withoutMollie(demo), database: database.location }),
  });
  const { feed_token } = await buy(shop.url);
  await stopAndLetGo(shop);
  const bin = ROOT + manifest.bin['open-membership'];
  const command = ['sh', '-c', 'exec "$@" 2>>log', 'sh', process.execPath, bin];
  const server = launch(['serve', '--port', '0'], { command, cwd: shop.folder });
  const log = () => readFileSync(join(shop.folder, 'log'), 'utf8');
  const url = `http://${await eventually(() => / on (127[\d.]+:\d+)/.exec(log())[1], 30_000)}`;
  return { ...database, server, log, url, member: { feed_url: `${url}/feed/om/${feed_token}/` } };
}

it('a disk too full for the log ends neither the server nor its logging', async () => {
  const { server, log, url, member } = await serveOn('sqlite');
  const checkout = () => postJson(`${url}/api/om/checkout`, { offer_id: 'paid-monthly' });
  limitFiles(0, server.child.pid);
  await expectUnavailable('a checkout', checkout());
  expect([await accessOf(member), log()]).toEqual(['full', expect.not.stringContaining('The database')]);
  limitFiles('unlimited', server.child.pid);
  await eventually(async () => {
    expect((await checkout()).status).toBe(200);
    expect(log()).toContain('The database can be written to again.');
  });
  expect((await server.stop()).code).toBe(0);
});

it('a silent database does not keep the server from stopping', async () => {
  const { server, proxy, silent, member } = await serveOn('postgres');
  expect(await accessOf(member)).toBe('full');
  proxy.strand();
  silent.begin();
  expect((await server.stop()).code).toBe(0);
});
