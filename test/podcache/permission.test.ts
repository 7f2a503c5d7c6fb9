import { once } from 'node:events';
import { describe, expect, it, vi } from 'vitest';
import { DAY, HOUR } from '../../packages/core/src/index.ts';
import { item, show, startCache, startPodcaster } from '../support/podcache.ts';

const access = (level) => `<om:access>${level}</om:access>`;
const during = (bounds, level) => `<om:window ${bounds}>${level}</om:window>`;

async function mirrorTwoShows() {
  const podcaster = await startPodcaster({
    '/a.xml': show(item('a1'), item('a2')),
    '/b.xml': show(item('b1')),
    '/a1.mp3': 'one',
    '/a2.mp3': 'two',
    '/b1.mp3': 'other',
  });
  const cache = await startCache(podcaster);
  expect(await cache.after()).toEqual(['a1', 'a2', 'b1']);
  return { podcaster, cache };
}

const redirect = (location) => (_request, response) => response.writeHead(302, { location }).end();

describe('what a cache may hold', () => {
  it('is never a file that is gated, or will be, or that another item gates', async () => {
    const podcaster = await startPodcaster({ '/a.xml': '', '/a1.mp3': 'open', '/a2.mp3': 'opens later' });
    podcaster.paths['/a.xml'] = show(
      item('a1', { inside: access('open') }),
      item('a2', { inside: access('locked') + during('from="2026-06-02T00:00:00Z"', 'open') }),
      item('a3', { inside: access('open') + during('from="2027-01-01T00:00:00Z"', 'locked') }),
      ...['preview', 'locked', 'members-only', 'unheard-of'].map((level) =>
        item(level, { inside: access(level) }),
      ),
      item('trailer', { url: '/locked.mp3#t=0,60' }),
      item('token', { url: '/media/om/abc123/1.mp3' }),
      item('stream', { url: '/eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJtZSJ9.c2lnbmVkLWZvci1tZQ/5.mp3' }),
      item('login', { url: `${podcaster.url.replace('//', '//me:secret@')}/a4.mp3` }),
    );
    const cache = await startCache(podcaster);
    expect(await cache.after()).toEqual(['a1']);
    expect(podcaster.requests.map(({ url }) => url)).toEqual(['/a.xml', '/a1.mp3']);
    expect(await cache.after(DAY)).toEqual(['a1', 'a2']);
  });

  it.each([
    ['its channel forbids it', show('<podcache:forbid/>', item('a1'), item('a2')), ['b1']],
    [
      'another item forbids it',
      show(item('a1'), item('a2'), '<item podcache:forbid="true"><title>Post</title></item>'),
      ['b1'],
    ],
    ['the feed is marked private', show('<itunes:block>Yes</itunes:block>', item('a1')), ['b1']],
    ['the feed wants a password', 401, ['b1']],
    ["the feed leads to a member's", redirect('/feed/om/abc123/'), ['b1']],
    ["the feed leads to another host's private one", redirect('/feed/podcast/12/private/abc.rss'), ['b1']],
    ['it is gated', show(item('a1'), item('a2', { inside: access('locked') })), ['a1', 'b1']],
    [
      'it is gated in a feed that is cut short',
      show(item('a2', { inside: access('locked') })).slice(0, -16),
      ['a1', 'b1'],
    ],
    ['it leaves the feed', show(item('a1')), ['a1', 'b1']],
  ])('loses an episode for good when %s', async (_cause, feed, left) => {
    const { podcaster, cache } = await mirrorTwoShows();
    const { url } = (await cache.listed()).find(({ name }) => name === 'a2');
    podcaster.paths['/a.xml'] = feed;
    expect(await cache.after()).toEqual(left);
    expect([cache.files().length, (await fetch(url)).status]).toEqual([left.length, 404]);
    podcaster.paths['/a.xml'] = 503;
    await cache.restart();
    expect(await cache.after()).toEqual(left);
  });

  it('is not listed after a restart until the feed has had its say, and returns when forbid is lifted', async () => {
    const { podcaster, cache } = await mirrorTwoShows();
    podcaster.paths['/a.xml'] = show('<podcache:forbid/>', item('a1'));
    await cache.restart();
    expect(await cache.names()).toEqual([]);
    expect([await cache.after(), cache.files().length]).toEqual([['b1'], 1]);
    podcaster.paths['/a.xml'] = show(item('a1'));
    expect(await cache.after()).toEqual(['a1', 'b1']);
  });

  it('stops arriving when forbid appears during a download', async () => {
    let hungUp: Promise<unknown>;
    const podcaster = await startPodcaster({
      '/a.xml': show(item('a1')),
      '/a1.mp3': (_request, response) => {
        hungUp = once(response, 'close');
        response.write('the start');
      },
    });
    const cache = await startCache(podcaster);
    const first = cache.after();
    await vi.waitFor(() => expect(cache.bytesOnDisk()).toBe(9), { interval: 5 });
    expect(await cache.names()).toEqual([]);
    podcaster.paths['/a.xml'] = show('<podcache:forbid/>', item('a1'));
    await Promise.all([cache.after(), first, hungUp]);
    expect(cache.files()).toEqual([]);
  });

  it('outlasts a feed that is down by the stated time, and no longer', async () => {
    const { podcaster, cache } = await mirrorTwoShows();
    podcaster.paths['/a.xml'] = 503;
    expect(await cache.after(23 * HOUR)).toEqual(['a1', 'a2', 'b1']);
    await cache.restart();
    expect([await cache.after(2 * HOUR), cache.files().length]).toEqual([['b1'], 1]);
    expect(cache.warnings.at(-1)).toBe(`${podcaster.url}/a.xml is not mirrored: it answered 503.`);
  });

  it('comes from no private address unless the operator allows it', async () => {
    const { podcaster, cache } = await mirrorTwoShows();
    podcaster.requests.length = 0;
    await cache.restart({ allowPrivate: false });
    expect([await cache.after(DAY), cache.files(), podcaster.requests]).toEqual([[], [], []]);
    expect(cache.warnings[0]).toContain('it leads to a private address');
  });
});
