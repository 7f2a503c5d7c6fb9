import { DAY, OPEN } from '@open-membership/core';
import { describe, expect, it } from 'vitest';
import { forTier, MEMBER, publish } from '../../../packages/core/src/testing/publish.ts';
import { post, refuse, startStandIn, upload } from './testing/stand-in.ts';

const PAID = `<p>${'Paid words. '.repeat(3)}</p>`;
const hidden = (id, more) => post(id, { status: 'private', html: PAID, ...more });
const load = async (posts, uploads) => (await startStandIn(posts, uploads)).load();
const published = async (posts, rules = []) => publish([{ id: 'site', content: await load(posts) }], rules);
const shown = (view) => view.items.map(({ content }) => content !== undefined).reverse();

describe('who gets a post', () => {
  it('is any member for a private or protected one, and the tier of its tag where a rule names that', async () => {
    const posts = [post(1), hidden(2), post(3, { password: 'sesame' }), hidden(4, { tags: [1] })];
    const { view } = await published(posts, [{ categories: ['inner-circle'], access: forTier('founding') }]);
    expect(shown(view())).toEqual([true, false, false, false]);
    expect(shown(view(MEMBER))).toEqual([true, true, true, false]);
  });

  it('is still only members once a rule for early access has run out', async () => {
    const { view } = await published([hidden(1)], [{ newerThan: DAY, access: forTier('founding') }]);
    expect([shown(view()), shown(view(MEMBER))]).toEqual([[false], [true]]);
  });

  it.each([{ access: OPEN }, { access: OPEN, olderThan: DAY }, { access: forTier('free') }])(
    'is not everyone under the broad rule %#, unless that names its tag',
    async (rule) => {
      const content = await load([hidden(1, { tags: [1] })]);
      const catalog = {
        tiers: [
          { id: 'free', label: 'Free', features: [], price: { amount: 0, currency: 'USD' } },
          { id: 'paid', label: 'Paid', features: [] },
        ],
      };
      const joined = { state: 'active', holdings: [{ tier: 'free', features: [], state: 'active' }] };
      const under = (rule) => shown(publish([{ id: 'site', content }], [rule], { catalog }).view(joined));
      expect([under(rule), under({ ...rule, categories: ['Founders'] })]).toEqual([[false], [true]]);
    },
  );

  it('brings a warning that names a post which a rule gates and WordPress shows to everyone', async () => {
    const posts = [
      post(1, { tags: [1] }),
      hidden(2, { tags: [1] }),
      post(3, { excerpt: 'Open all the same.' }),
    ];
    const { edition } = await published(posts, [{ categories: ['Founders'], access: forTier('founding') }]);
    expect(edition.warnings).toEqual([
      expect.stringMatching(/^NOT PROTECTED.*"Post 1".*site.example\/blog\/post-1\//),
    ]);
  });

  it('is only members, with a warning, for as long as a plugin keeps it from visitors', async () => {
    const site = await startStandIn([post(1), post(2)]);
    site.intercept = ({ isVisitor }, response) => isVisitor && refuse(response, 401, 'rest_login_required');
    const content = await site.load();
    expect(shown(publish([{ id: 'site', content }], []).view())).toEqual([false, false]);
    expect(content.warnings).toEqual([expect.stringContaining('keeps "Post 1" and 1 more from visitors')]);
    site.intercept = undefined;
    expect((await site.load()).items).toMatchObject([{ isOpenAtSource: true }, { isOpenAtSource: true }]);
  });

  it('is nobody for a draft or a scheduled post', async () => {
    const posts = ['draft', 'pending', 'future', 'trash'].map((status, index) => post(index + 1, { status }));
    expect((await load(posts)).items).toEqual([]);
  });
});

describe('what a stranger sees of a gated post', () => {
  it.each([
    ['a more block', { html: `<p>Hello.</p>\n<!--more-->\n${PAID}`, excerpt: 'Unused.' }, '<p>Hello.</p>'],
    ['a classic more tag', { html: `<p>Hello.</p>\n<p><!--more Read on--></p>${PAID}` }, '<p>Hello.</p>'],
    [
      'a tag within elements',
      { html: `<div><p>Hello <b>you<!--more--></b></p></div>${PAID}` },
      '<div><p>Hello <b>you</b></p></div>',
    ],
    ['a player before the tag', { html: `Hello.<video src="/1.mp4"></video><!--more-->${PAID}` }, 'Hello.'],
    ['an excerpt', { excerpt: '<p>By hand.</p>' }, '<p>By hand.</p>'],
    [
      'a tag at the very top, and an excerpt',
      { html: `<!--more-->${PAID}`, excerpt: 'By hand.' },
      'By hand.',
    ],
    ['neither', {}, 'This post is for members.'],
    [
      "an embedded post's tag",
      { content: { raw: PAID, rendered: `${PAID}<!--more-->` } },
      'This post is for members.',
    ],
  ])('with %s', async (_, written, preview) => {
    const [item] = (await published([hidden(1, written)])).view().items;
    expect(item).toMatchObject({
      title: 'Post 1',
      summary: preview,
      link: 'https://members.example/subscribe',
    });
    expect(JSON.stringify(item)).not.toContain('Paid');
  });

  it('is never its password, which is not kept', async () => {
    expect(JSON.stringify(await load([post(1, { password: 'sesame' })]))).not.toContain('sesame');
  });
});

describe('audio', () => {
  const [ONE, TWO] = ['https://site.example/1.mp3', 'https://site.example/tw%C3%B6.mp3'];
  const uploads = [upload(10, ONE), upload(11, 'https://site.example/twö.mp3')];
  const urlsOf = ({ items }) => items.map(({ enclosures }) => enclosures.map(({ url }) => url)).reverse();

  it.each([
    [
      'blocks',
      `<audio src="${ONE}"></audio><audio src="${TWO}"></audio><audio src="${ONE}"></audio>`,
      [ONE, TWO],
    ],
    [
      'a shortcode',
      `<audio id="audio-1-2"><source src="${ONE}?_=2" /><source src="${TWO}?_=2" /></audio>`,
      [ONE],
    ],
    ['a relative URL', `<audio src='/1.mp3'></audio>`, [ONE]],
    ['a link', `<a href="${ONE}">Listen</a> <a href="https://site.example/1.pdf">Read</a>`, [ONE]],
    [
      'a player, beside a link to other audio',
      `<a href="${TWO}">Last week</a><audio src="${ONE}"></audio>`,
      [ONE],
    ],
  ])('is found in %s, and measured by the media library', async (_, html, urls) => {
    const [item] = (await load([post(1, { html })], uploads)).items;
    expect(item.enclosures).toEqual(urls.map((url) => ({ url, type: 'audio/mpeg', length: 5000 })));
    expect(item.foreign).toMatchObject([{ name: 'duration', children: ['61'] }]);
    expect(item.content).toContain(`"${ONE}"`);
  });

  it('of a paid post brings a warning when a public post links to it', async () => {
    const posts = [post(1, { html: `<a href="${ONE}">Listen</a>` }), hidden(2)];
    const paid = hidden(3, { html: `<audio src="${ONE}"></audio>` });
    const { warnings } = await load([...posts, paid], [upload(10, ONE, 3)]);
    expect(warnings).toEqual([expect.stringMatching(/^NOT PROTECTED.*"Post 3".*public "Post 1"/)]);
  });

  it('is measured at its host when that is elsewhere', async () => {
    const site = await startStandIn([]);
    site.posts.push(post(1, { html: `<audio src="${site.url}/play?episode=1"></audio>` }));
    site.intercept = ({ episode }, response) =>
      episode && response.writeHead(200, { 'content-length': 77 }).end();
    expect((await site.load()).items).toMatchObject([{ enclosures: [{ type: 'audio/mpeg', length: 77 }] }]);
  });

  it('is the attached file, unless a paid post plays that, which brings a warning', async () => {
    const posts = [post(1), hidden(2, { html: `<audio src="${ONE}"></audio>` }), hidden(3)];
    const content = await load(posts, [upload(10, ONE, 1), upload(11, TWO, 3)]);
    expect(urlsOf(content)).toEqual([[], [ONE], [TWO]]);
    expect(content.warnings).toEqual([expect.stringMatching(/^NOT PROTECTED.*audio of "Post 2"/)]);
  });
});

it("keeps WordPress's guids, and tells copied posts apart", async () => {
  const copied = { raw: 'https://site.example/?post_type=a&#038;p=1' };
  const { items } = await load([
    post(1, { guid: copied }),
    post(2, { guid: copied }),
    post(3, { guid: { raw: '' } }),
  ]);
  const guid = 'https://site.example/?post_type=a&p=1';
  expect(items.map(({ guid }) => guid)).toEqual(['#post-3', `${guid}#post-2`, guid]);
});
