import { expect, it, onTestFinished } from 'vitest';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { startOrigin } from '../../support/origin.ts';
import { mockPublisher, newReader, theirFeed, theirItem } from './reading-support.ts';

const PUBLIC = 'https://publisher.example';

/** A publisher that points at a neighbour of the reader. Both are on loopback, but it also goes by a public name. */
async function pointing(options = {}) {
  const asked = [];
  const neighbour = await startOrigin((request, response) => {
    asked.push(request.url);
    response.setHeader('content-type', 'audio/mpeg').end('Private.');
  });
  const enclosure = (url) => `<enclosure url="${url}" type="audio/mpeg" length="8"/>`;
  const items = [
    theirItem('direct', enclosure(`${neighbour.url}/direct.mp3`)),
    theirItem('named', enclosure(`${neighbour.url.replace('127.0.0.1', 'localhost')}/named.mp3`)),
    theirItem('moved', enclosure(`${PUBLIC}/moved.mp3`)),
    theirItem('locked', `<m:access>locked</m:access><m:unlock>${neighbour.url}/unlock</m:unlock>`),
  ].join('');
  const moved = (_, response) => void response.writeHead(302, { location: `${neighbour.url}/moved` }).end();
  const publisher = await mockPublisher(() => ({
    '/feed': theirFeed(PUBLIC, items),
    '/claims': theirFeed(neighbour.url, ''),
    '/moved': moved,
    '/moved.mp3': moved,
    '/.well-known/open-membership': {
      provider: PUBLIC,
      authorization_servers: [neighbour.url],
      gifts: { redeemable_via: `${neighbour.url}/gift` },
    },
  }));
  async function toLoopback(url, init) {
    const target = new URL(String(url).replace(PUBLIC, publisher.url).replace('localhost', '127.0.0.1'));
    if (target.hostname !== '127.0.0.1') throw new Error('A test reaches nothing but loopback.');
    return fetch(target, init);
  }
  return { ...newReader({ fetch: toLoopback, ...options }), asked, publisher };
}

it('lets no public feed lead it to a private address', async () => {
  const { reader, asked, warnings, publisher } = await pointing();
  const refusal = { code: 'refused', message: expect.stringMatching(/private address.*--allow-private/) };
  // Following a feed nearby gives the others no rights.
  await reader.add(`${publisher.url}/feed`);
  await expect(reader.add(`${PUBLIC}/moved`)).rejects.toMatchObject(refusal);
  await reader.add(`${PUBLIC}/claims`);
  expect(warnings).toEqual([refusal.message]);

  const { name } = await reader.add(`${PUBLIC}/feed`, { user: 'member', password: 'secret' });
  for (const item of ['direct', 'named', 'moved'])
    await expect(reader.download(name, item, { folder: temporaryFolder() })).rejects.toMatchObject(refusal);
  await expect(reader.read(name, 'locked')).rejects.toMatchObject(refusal);
  await expect(reader.signIn(name, { open() {} })).rejects.toMatchObject(refusal);
  await expect(reader.keepGift({ feed: name, code: 'abc' })).rejects.toMatchObject(refusal);

  const bridge = await reader.serve({ port: 0 });
  onTestFinished(() => bridge.close());
  const { url } = (await bridge.feeds()).find((feed) => feed.name === name);
  const [episode] = (await (await fetch(url)).text()).match(/http:[^"]*\/media\/[^"]*moved\.mp3/);
  expect((await fetch(episode)).status).toBe(502);
  expect(asked).toEqual([]);
});

it.each([
  ['a feed that was added at one', {}, (publisher) => publisher.url],
  ['any feed, where that is allowed', { allowPrivate: true }, () => PUBLIC],
])('goes to private addresses for %s', async (_, options, originOf) => {
  const { reader, asked, publisher } = await pointing(options);
  const { name } = await reader.add(`${originOf(publisher)}/feed`);
  await reader.download(name, 'direct', { folder: temporaryFolder() });
  expect(asked).toContain('/direct.mp3');
});
