import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { run } from '../../support/command.ts';
import { GHOST_VERSION, type Ghost, startGhost } from './rig.ts';

const PUBLIC_URL = 'https://localhost/blog';
const forwarded = { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'localhost' };

let ghost: Ghost;
beforeAll(async () => {
  ghost = await startGhost({ url: PUBLIC_URL });
});
afterAll(() => ghost?.close());

it('runs an empty site under the public URL, for its integration and its owner', async () => {
  const { site } = await ghost.admin('GET', 'site/');
  expect(site.url).toBe(`${PUBLIC_URL}/`);
  expect(GHOST_VERSION).toContain(site.version);
  expect((await ghost.admin('GET', 'posts/')).posts).toEqual([]);
  expect((await ghost.owner('GET', 'users/me/')).users[0].email).toBe('owner@example.com');
  const staffOnly = GHOST_VERSION.startsWith('5.') ? 501 : 403;
  await expect(ghost.admin('GET', 'integrations/')).rejects.toMatchObject({ status: staffOnly });
});

it('serves what was uploaded', async () => {
  const url = await ghost.upload('episode.mp3', Buffer.from('sound'));
  const response = await fetch(url.replace(PUBLIC_URL, ghost.url), { headers: forwarded, redirect: 'error' });
  expect(await response.text()).toBe('sound');
});

it('signs a member in, who is still signed in after a restart', async () => {
  const { members } = await ghost.admin('POST', 'members/', { members: [{ email: 'reader@example.com' }] });
  const headers = { ...forwarded, cookie: await ghost.signIn(members[0].id) };
  const ask = () => fetch(`${ghost.url}/members/api/member/`, { headers, redirect: 'error' });
  await ghost.stop();
  await expect(ask()).rejects.toThrow('fetch failed');
  await ghost.start();
  expect(await (await ask()).json()).toMatchObject({ email: 'reader@example.com' });
});

// 127.0.0.2 stands in for the outside, so that nothing leaves this machine even if the guard fails.
it('lets Ghost and spawned commands reach 127.0.0.1 and no other address or name server', async () => {
  const urls = [];
  for (const host of ['127.0.0.1', '127.0.0.2']) {
    const server = createServer((_request, response) => response.end('reached')).listen(0, host);
    onTestFinished(() => server.close());
    await once(server, 'listening');
    urls.push(`http://${host}:${server.address().port}`);
  }
  const nameServer = createSocket('udp4').bind(0, '127.0.0.1');
  onTestFinished(() => nameServer.close());
  await once(nameServer, 'listening');

  const script = `
    const resolver = new dns.promises.Resolver({ timeout: 200, tries: 1 });
    resolver.setServers(['127.0.0.1:${nameServer.address().port}']);
    const tries = [
      ...${JSON.stringify(urls)}.map((url) => fetch(url).then((response) => response.text())),
      dns.promises.lookup('127.0.0.2'),
      resolver.resolve4('name.test'),
    ];
    Promise.all(tries.map((one) => one.catch((error) => (error.cause ?? error).message)))
      .then((results) => console.log(JSON.stringify(results)));`;
  const { stdout } = await run(['--eval', script], { command: [process.execPath] });
  const refused = expect.stringContaining('kept on loopback');
  expect(JSON.parse(stdout)).toEqual(['reached', refused, refused, refused]);
});
