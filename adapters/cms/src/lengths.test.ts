import { describe, expect, it } from 'vitest';
import { item } from '../../../packages/core/src/testing/publish.ts';
import { serve } from '../../feed/src/testing/hosts.ts';
import { withLengths } from './index.ts';

const episode = (url, length) => item(url, { enclosures: [{ url, length }] });
const lengthsOf = (items) => items.map(({ enclosures }) => enclosures[0].length);

function serveFiles() {
  return serve(({ url }, response) => {
    if (url === '/broken.mp3') return response.destroy();
    const type = url === '/page.mp3' ? 'text/html' : 'audio/mpeg';
    response
      .writeHead(url === '/gone.mp3' ? 404 : 200, { 'content-type': type, 'content-length': 1234 })
      .end();
  });
}

describe('the lengths of enclosures', () => {
  it('are asked for once for each file, teasers included, and not where they are known', async () => {
    const { origin, requests } = await serveFiles();
    const teaser = { enclosure: { url: `${origin}/teaser.mp3` } };
    const items = [
      { ...episode(`${origin}/1.mp3`), teaser },
      episode(`${origin}/1.mp3`),
      episode(`${origin}/2.mp3`, 7),
    ];
    const measured = await withLengths(items, {});
    expect([...lengthsOf(measured), measured[0].teaser.enclosure.length]).toEqual([1234, 1234, 7, 1234]);
    expect(await withLengths(items, { previous: { items: measured } })).toEqual(measured);
    expect(requests.map(({ method, url }) => `${method} ${url}`).sort()).toEqual([
      'HEAD /1.mp3',
      'HEAD /teaser.mp3',
    ]);
  });

  it('stay open where the host gives no file, and are asked for again', async () => {
    const { origin, requests } = await serveFiles();
    const items = ['gone', 'page', 'broken'].map((name) => episode(`${origin}/${name}.mp3`));
    const measured = await withLengths(items, {});
    expect(lengthsOf(measured)).toEqual([undefined, undefined, undefined]);
    await withLengths(items, { previous: { items: measured } });
    expect(requests).toHaveLength(6);
  });
});
