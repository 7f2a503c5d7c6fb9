import { expect, it } from 'vitest';
import { DAY, filesToDigest, forbidsCaching, OPEN } from '../index.ts';
import { forTier, item, MEMBER, NOW, publish, source } from '../testing/publish.ts';

const EXPECTED = { expectMd5: 'b15e400c8dbd6697f26385216d32a40f', expectLength: 5 };
const CACHE = 'https://cache.example/feed.xml';
const INVITING = { podcache: { statesDigests: true, preferredCache: CACHE, forbids: false } };
const paid = forTier('paid');

/** As a cache's own feed has it. */
function episode(title, url = `https://cdn.example/${title}.mp3`) {
  const podcache = {
    ...EXPECTED,
    originalUrl: `https://elsewhere.example/${title}.mp3`,
    length: 5,
    etag: 'e',
  };
  return item(title, {
    enclosures: [{ url, type: 'audio/mpeg', podcache }],
    podcache: { feedUrl: 'https://elsewhere.example/feed', isAnnouncement: true },
  });
}
const saidOf = ({ items }) =>
  items.flatMap((each) => [each, ...each.enclosures].flatMap((it) => it.podcache ?? []));

it("keeps a source's digest and length on an open episode, and nothing else that it says to caches", () => {
  const { view } = publish([source('show', [episode('A')], {}, { podcache: { preferredCache: CACHE } })], []);
  expect(saidOf(view())).toEqual([EXPECTED]);
  expect(view().channel.podcache).toBeUndefined();
});

it('tells caches nothing of a gated episode, its teaser or its public version', () => {
  const teased = { ...episode('A'), teaser: { enclosure: episode('Teaser').enclosures[0] } };
  const sources = [
    source('members', [teased, episode('B')]),
    source('show', [episode('B', 'https://ads.example/b.mp3')]),
  ];
  const { view } = publish(sources, [{ source: 'members', access: paid }], {
    replacements: { members: 'show' },
  });
  expect(view().items.map(({ enclosures }) => enclosures.length)).toEqual([1, 1]);
  expect([...saidOf(view()), ...saidOf(view(MEMBER))]).toEqual([]);
});

it('states no digest of a file that a gated episode has too', () => {
  const items = [episode('Paid'), episode('Rerun', 'https://cdn.example/Paid.mp3')];
  expect(saidOf(publish([source('show', items)], [{ titles: ['Paid'], access: paid }]).view())).toEqual([]);
});

it("forbids caching of a member's feed, with or without a config", () => {
  for (const options of [{}, INVITING]) {
    const { view } = publish([source('show', [episode('A')])], [], options);
    expect(view(MEMBER).channel.podcache).toEqual({ forbid: true });
    expect(forbidsCaching(view())).toBe(false);
  }
});

it('keeps the forbid of an item that the public does not get, and then names no cache', () => {
  const items = [episode('A'), { ...episode('Paid'), podcache: { forbid: true } }];
  const { view, edition } = publish([source('show', items)], [{ titles: ['Paid'], access: paid }], INVITING);
  expect(view().channel.podcache).toEqual({ forbid: true });
  expect(edition.warnings).toEqual([expect.stringContaining('one of its sources forbids caching')]);
});

it('offers an episode in early access once it has opened', () => {
  const items = [episode('A', 'file:///a.mp3')];
  const { view, edition } = publish([source('show', items)], [{ newerThan: DAY, access: paid }], INVITING);
  expect(filesToDigest(edition)).toEqual([{ sourceId: 'show', url: 'file:///a.mp3' }]);
  expect(saidOf(view())).toEqual([]);
  expect(saidOf(view(undefined, NOW + DAY))).toEqual([EXPECTED]);
  expect(view().channel.podcache).toEqual({ preferredCache: CACHE });
});

it.each([
  ['its age', [{ olderThan: DAY, access: paid }]],
  ['a newer one', [{ newest: 1, access: OPEN }, { access: paid }]],
])('does not offer an open episode that %s will gate', (_cause, rules) => {
  const { view, edition } = publish([source('show', [episode('A', 'file:///a.mp3')])], rules, INVITING);
  expect(view().items[0].enclosures).toHaveLength(1);
  expect([saidOf(view()), filesToDigest(edition), view().channel.podcache]).toEqual([[], [], undefined]);
  expect(edition.warnings).toEqual([expect.stringMatching(/"A" is open only for a time.*podcache\.forbid/)]);
});
