import { expect, it } from 'vitest';
import { element, forTier, item, MEMBER, NOW, publish, source } from '../testing/publish.ts';
import { DAY } from '../time.ts';

const numbered = (number, more = {}) => ({ foreign: [element('itunes', 'episode', number)], ...more });

function pair(forAll, forMembers, rules = []) {
  const named = (items, name) =>
    items.map((each, index) => ({ ...each, link: `https://a.example/${name}${index}` }));
  return publish(
    [source('show', named(forAll, 'public')), source('clean', named(forMembers, 'member'))],
    rules,
    {
      replacements: { clean: 'show' },
    },
  );
}

it.each([
  ['the guid', item('A', { guid: 'a1' }), item('B', { guid: 'a1' }), true],
  ['a guid that only counts', item('A', { guid: '1' }), item('B', { guid: '1' }), false],
  ['the title, however it is typed', item('It’s  Über!'), item("it's über"), true],
  ['a title marked in front', item('TEASER: Moss'), item('Moss'), true],
  ['a title marked behind', item('Moss (Preview)'), item('Moss – Ad Free'), true],
  ['part of a title', item('Episode 1'), item('Episode 10'), false],
  ['a title but for a word of its own', item('Season preview'), item('Season'), false],
  ['no title', item('', { guid: 'a' }), item('', { guid: 'b' }), false],
  ['the number', item('A', numbered('7')), item('B', numbered('7', { published: NOW - 7 * DAY })), true],
  ['the number, months apart', item('A', numbered('7')), item('B', numbered('7', { published: 0 })), false],
])('two items that share %s', (_clue, forAll, forMembers, areOne) => {
  const { view, edition } = pair([forAll], [forMembers]);
  expect([view(MEMBER).items.length, view().items.length]).toEqual(areOne ? [1, 1] : [2, 2]);
  expect(edition.warnings).toEqual(areOne ? [] : [expect.stringContaining('replaces none')]);
});

it('a title that recurs is told apart by its day, or else left alone', () => {
  const mailbags = (name, days) =>
    days.map((day) => item('Mailbag', { guid: name + day, published: NOW - day * DAY }));
  const { view } = pair(mailbags('a', [1, 2, 3]), mailbags('b', [1, 2, 9]));
  expect(view(MEMBER).items.map(({ link }) => link.split('/').at(-1))).toEqual([
    'member0',
    'member1',
    'public2',
    'member2',
  ]);
});

it('a public version that a rule gates is given only to those whom the rule names', () => {
  const rules = [
    { source: 'show', access: forTier('paid') },
    { source: 'clean', access: forTier('founding') },
  ];
  const { view } = pair([item('A', { content: 'Ads' })], [item('A', { content: 'Clean' })], rules);
  expect([view().items[0].content, view(MEMBER).items[0].content]).toEqual([undefined, 'Ads']);
  expect(view(MEMBER).items[0].om.terms.access.tiers).toEqual(['founding']);
});

it("a post's public version is its preview", () => {
  const { view } = pair(
    [item('A', { content: 'The short cut' })],
    [item('A', { content: 'Paid '.repeat(50) })],
  );
  expect(view().items[0].om.preview).toBe('The short cut');
});

it.each(['locked', 'members-only'])('an item that is %s shows nothing of its public version', (level) => {
  const rules = [{ source: 'clean', access: forTier('paid', level) }];
  for (const enclosures of [[], [{ url: 'https://cdn.example/short-cut.mp3' }]]) {
    const forAll = item('A', { content: 'The short-cut', enclosures });
    const { view } = pair([forAll], [item('A', { content: 'Paid' })], rules);
    expect(view().items.map(({ om }) => om.terms.access.level)).toEqual([level]);
    expect(JSON.stringify(view())).not.toContain('short-cut');
    expect(view(MEMBER).items.map(({ content }) => content)).toEqual(['Paid']);
  }
});

const withAudio = (title, guid, more = {}) =>
  item(title, { guid, enclosures: [{ url: `https://cdn.example/${guid}.mp3` }], ...more });

/** Publishes one state of the two feeds after another, remembering identities as the server does. */
function history(replacements = { clean: 'show' }) {
  let known = [];
  let now = NOW;
  return (forAll, forMembers, more = {}) => {
    now += DAY;
    const sources = [source('show', forAll), source('clean', forMembers)];
    const { view, identities } = publish(sources, [], { replacements, known, now, ...more });
    known = identities;
    return { forAll: view().items, forMembers: view(MEMBER).items };
  };
}
const addresses = (items) => items.map(({ guid, enclosures }) => [guid, enclosures[0].url]);

it("an episode keeps its guid and its audio's URL when the other version leaves its feed", () => {
  const [withAds, clean] = [withAudio('Moss', 'ads'), withAudio('Moss', 'clean')];
  const together = history();
  const { forMembers } = together([withAds], [clean]);
  expect(addresses(together([], [clean]).forMembers)).toEqual(addresses(forMembers));

  const early = history();
  const first = early([], [clean]);
  const both = early([withAds], [clean]);
  expect(addresses(both.forMembers)).toEqual(addresses(first.forMembers));
  expect(addresses(early([withAds], []).forAll)).toEqual(addresses(both.forAll));
});

it('two versions stay one episode when a title is edited, and have a guid each once nothing is replaced', () => {
  const next = history();
  const before = next([withAudio('Moss', 'ads')], [withAudio('Moss', 'clean')]);
  const edited = [[withAudio('All about moss', 'ads')], [withAudio('Moss', 'clean')]];
  expect(addresses(next(...edited).forMembers)).toEqual(addresses(before.forMembers));
  const { forAll } = next(...edited, { replacements: {} });
  expect([forAll[0].guid, new Set(forAll.map(({ guid }) => guid)).size]).toEqual(['ads', 2]);
});

it("the channel is the public feed's, also where the members' feed is listed first", () => {
  const hidden = { foreign: [element('itunes', 'block', 'Yes')] };
  const sources = [source('clean', [item('A')], {}, hidden), source('show', [item('A')])];
  const { channel } = publish(sources, [], { replacements: { clean: 'show' } }).view();
  expect([channel.title, channel.foreign]).toEqual(['show', []]);
});
