import { describe, expect, it } from 'vitest';
import { DAY } from '../../../packages/core/src/index.ts';
import { item, show, startCache, startPodcaster } from '../../support/podcache.ts';

/** `sizes` maps a name such as `a3`, the third episode of show a, to its bytes. */
function publish(sizes, attributes = '') {
  const paths = {};
  for (const [name, size] of Object.entries(sizes)) {
    const episodes = Object.keys(sizes).filter((other) => other[0] === name[0]);
    paths[`/${name[0]}.xml`] = show(...episodes.map((each) => item(each, { attributes })));
    paths[`/${name}.mp3`] = Buffer.alloc(size);
  }
  return paths;
}

/** Where feeds misstate lengths, a place that was kept in vain is filled at the next poll. */
async function settled(cache) {
  await cache.after();
  return cache.after();
}

async function expectRest(podcaster, cache) {
  const [files, sent] = [cache.files(), podcaster.sent.length];
  await cache.restart();
  await cache.after(DAY);
  await cache.after(DAY);
  expect([cache.files(), podcaster.sent.length]).toEqual([files, sent]);
}

describe('the quota', () => {
  it.each(['', 'length="1"', 'length="999999999"'])(
    'is shared by bytes, newest first, whatever feeds say: %s',
    async (attributes) => {
      const sizes = { a1: 300, a2: 300, a3: 300, b1: 100, b2: 100, b3: 100, b4: 100, b5: 100, c1: 50 };
      const podcaster = await startPodcaster(publish(sizes, attributes));
      const cache = await startCache(podcaster, { quota: 750 });
      expect(await settled(cache)).toEqual(['a3', 'b2', 'b3', 'b4', 'b5', 'c1']);
      expect(cache.bytesOnDisk()).toBe(750);
      await expectRest(podcaster, cache);
    },
  );

  it('gives the oldest file up for a new one, passes over one that can never fit, and can be lowered', async () => {
    const podcaster = await startPodcaster(publish({ a1: 100, a2: 100 }));
    const cache = await startCache(podcaster, { quota: 250 });
    await cache.after();
    Object.assign(podcaster.paths, publish({ a1: 100, a2: 100, a3: 100, a4: 251 }));
    expect(await cache.after()).toEqual(['a2', 'a3']);
    expect(cache.warnings).toEqual([
      expect.stringContaining('a4.mp3 is not mirrored: it is larger than the quota'),
    ]);
    await expectRest(podcaster, cache);
    await cache.restart({ quota: 199 });
    expect([cache.bytesOnDisk(), await cache.after()]).toEqual([100, ['a3']]);
  });

  it('considers only so many episodes of a feed', async () => {
    const cache = await startCache(await startPodcaster(publish({ a1: 1, a2: 1, a3: 1 })), {
      episodesPerFeed: 2,
    });
    expect(await cache.after()).toEqual(['a2', 'a3']);
  });

  it('holds while a file without end arrives, which costs another feed none of its share', async () => {
    const podcaster = await startPodcaster({
      ...publish({ a1: 200, a2: 200, a3: 200, a4: 200 }),
      '/b.xml': show(),
    });
    const cache = await startCache(podcaster, { quota: 800 });
    await cache.after();
    const [kept, onDisk] = [(await cache.listed()).slice(0, 2), []];
    podcaster.paths['/b.xml'] = show(item('b1', { attributes: 'length="1"' }));
    podcaster.paths['/b1.mp3'] = (_request, response) => {
      podcaster.sent.push('/b1.mp3');
      const timer = setInterval(() => {
        onDisk.push(cache.bytesOnDisk());
        response.write(Buffer.alloc(30));
      }, 3);
      response.on('close', () => clearInterval(timer));
    };
    expect(await settled(cache)).toEqual(['a1', 'a2', 'a3', 'a4']);
    expect([Math.max(...onDisk), (await cache.listed()).slice(0, 2)]).toEqual([800, kept]);
    await expectRest(podcaster, cache);
  });

  it('gives nothing up for bytes that are only promised, and only once for a file that keeps failing', async () => {
    const podcaster = await startPodcaster({ ...publish({ a1: 100, a2: 100, a3: 100 }), '/b.xml': show() });
    const cache = await startCache(podcaster, { quota: 300 });
    await cache.after();
    podcaster.paths['/b.xml'] = show(item('b1', { attributes: `podcache:expectmd5="${'0'.repeat(32)}"` }));
    podcaster.paths['/b1.mp3'] = (_request, response) =>
      response.writeHead(200, { 'content-length': 200, connection: 'close' }).end();
    expect(await settled(cache)).toEqual(['a1', 'a2', 'a3']);
    podcaster.paths['/b1.mp3'] = Buffer.alloc(100);
    for (let day = 0; day < 3; day++) expect(await cache.after(DAY)).toEqual(['a2', 'a3']);
    expect(podcaster.sent.filter((path) => path.startsWith('/a'))).toHaveLength(3);
  });
});
