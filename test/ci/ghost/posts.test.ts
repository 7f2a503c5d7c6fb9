import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { z } from 'zod';
import { AdminApi, createGhostSource, type GhostSite } from '../../../adapters/ghost/src/index.ts';
import { publish } from '../../../adapters/ghost/src/testing/readers.ts';
import { DAY, foreignText } from '../../../packages/core/src/index.ts';
import { describeSourceContract } from '../../../packages/core/src/testing/source-contract.ts';
import { card, htmlCard, lexical, PAYWALL, paragraph } from './posts-lexical.ts';
import { startRelay } from './posts-relay.ts';
import { type Ghost, startGhost } from './rig.ts';

const PAYING = ['silver', 'gold'];
const MEMBERS = ['free', ...PAYING];
const EVERYONE = ['stranger', ...MEMBERS];

let ghost: Ghost;
let site: GhostSite;
const tiers = {};

beforeAll(async () => {
  ghost = await startGhost();
  site = { url: ghost.url, adminKey: ghost.adminKey };
  for (const name of PAYING) {
    const tier = { name, currency: 'usd', monthly_price: 500, yearly_price: 5000 };
    tiers[name] = { id: (await ghost.admin('POST', 'tiers/', { tiers: [tier] })).tiers[0].id };
  }
});
afterAll(() => ghost?.close());
beforeEach(() => ghost.owner('DELETE', 'posts/?filter=type:post'));

const load = (previous, more) => createGhostSource({ ...site, ...more }).load({ previous, now: Date.now() });
const titlesOf = ({ items }) => items.map(({ title }) => title).sort();

async function add(title, nodes = [paragraph(title)], more = {}) {
  const post = { title, status: 'published', lexical: lexical(...nodes), ...more };
  return (await ghost.admin('POST', 'posts/', { posts: [post] })).posts[0];
}

async function edit({ id }, fields) {
  const [{ updated_at }] = (await ghost.admin('GET', `posts/${id}/`)).posts;
  return (await ghost.admin('PUT', `posts/${id}/`, { posts: [{ updated_at, ...fields }] })).posts[0];
}

const editInBulk = ({ id }, action, meta) =>
  ghost.owner('PUT', `posts/bulk/?filter=id:'${id}'`, { bulk: { action, meta } });

const setSetting = (key, value) => ghost.owner('PUT', 'settings/', { settings: [{ key, value }] });

describeSourceContract('real Ghost', async (posts) => {
  const made = new Map();
  for (const { id, title, text, published } of posts) {
    made.set(id, await add(title, [paragraph(text)], { published_at: new Date(published).toISOString() }));
  }
  // Cutting the line to Ghost is quicker than starting it again.
  const relay = await startRelay(ghost.url);
  return {
    source: createGhostSource({ ...site, url: relay.url }),
    place: relay.url,
    change: ({ id, title, text }) => edit(made.get(id), { title, lexical: lexical(paragraph(text)) }),
    remove: (id) => ghost.admin('DELETE', `posts/${made.get(id).id}/`),
    break: relay.close,
    close: relay.close,
  };
});

describe("real Ghost's posts", () => {
  it('all come, beyond the 100 of a page, and a filter holds on every page', async () => {
    const titles = Array.from({ length: 105 }, (_, index) => `Post ${index}`);
    for (const title of titles) await add(title);
    const content = await load();
    expect(titlesOf(content)).toEqual(titles.sort());
    expect(await load(content)).toBe(content);

    const list = (filter) =>
      new AdminApi(site).list('posts', z.object({ id: z.string() }), { query: { filter } });
    expect(await list('slug:post-1,slug:post-104')).toHaveLength(2);
    expect(await list('status:published+slug:-post-104')).toHaveLength(104);
    expect(await list('status:draft,slug:-post-104')).toHaveLength(104);
  });

  it("have the channel, guids and links of Ghost's own feed, and no internal tag or address", async () => {
    await add('Heron', undefined, { tags: ['Wading Birds', '#sponsor'] });
    const own = await (await fetch(`${ghost.url}/rss/`)).text();
    const content = await load();
    const { itemsFor, whoReads } = publish(content, { categories: ['hash-sponsor'] });
    const [item] = itemsFor('stranger');
    expect(own).toContain(`<channel><title><![CDATA[${content.channel.title}]]></title>`);
    expect(own).toContain(`<link>${item.link}</link><guid isPermaLink="false">${item.guid}</guid>`);
    expect(item).toMatchObject({ categories: [{ term: 'Wading Birds' }], authors: [{ name: 'Owner' }] });
    expect(['sponsor', '@example.com'].flatMap(whoReads)).toEqual([]);
  });

  it('reach the readers that their visibility names', async () => {
    for (const visibility of ['public', 'members', 'paid', 'tiers']) {
      const nodes = [paragraph(`Above ${visibility}`), PAYWALL, paragraph(`Below ${visibility}`)];
      await add(visibility, nodes, { visibility, tiers: [tiers.gold] });
    }
    await add('No marker', [paragraph('Brief secret')], { visibility: 'paid' });
    await add('Excerpt', [paragraph('Other secret')], { visibility: 'paid', custom_excerpt: 'A blurb' });
    const { whoReads, warnings } = publish(await load());
    const expected = {
      'Below public': EVERYONE,
      'Below members': MEMBERS,
      'Below paid': PAYING,
      'Below tiers': ['gold'],
      'Above members': EVERYONE,
      'Above paid': EVERYONE,
      'Above tiers': EVERYONE,
      'A blurb': EVERYONE,
      secret: PAYING,
    };
    expect(Object.fromEntries(Object.keys(expected).map((words) => [words, whoReads(words)]))).toEqual(
      expected,
    );
    expect(warnings).toEqual([]);
  });

  it('are shut where the tiers name nobody', async () => {
    await editInBulk(await add('Odd', [paragraph('Secret')]), 'access', { visibility: 'tiers', tiers: [] });
    const { whoReads, warnings } = publish(await load());
    expect(whoReads('Secret')).toEqual([]);
    expect(warnings[0]).toContain('"Odd" is shut to everyone');
  });

  it('are for members while the site has a password', async () => {
    await add('Heron', [paragraph('Secret')]);
    onTestFinished(() => setSetting('is_private', false));
    await setSetting('password', 'sesame');
    await setSetting('is_private', true);
    expect(publish(await load()).whoReads('Secret')).toEqual(MEMBERS);
  });

  it('leave out drafts, pages, and scheduled, email-only and unpublished posts', async () => {
    await add('Draft', undefined, { status: 'draft' });
    await add('Later', undefined, { status: 'scheduled', published_at: new Date(Date.now() + DAY) });
    await ghost.admin('POST', 'pages/', { pages: [{ title: 'Page', status: 'published' }] });
    const letter = await add('Letter', undefined, { status: 'draft', email_only: true });
    expect(await edit(letter, { status: 'published' })).toMatchObject({ status: 'sent' });
    const [regretted, withdrawn] = [await add('Regretted'), await add('Withdrawn'), await add('Kept')];
    const before = await load();
    expect(titlesOf(before)).toEqual(['Kept', 'Regretted', 'Withdrawn']);
    await edit(regretted, { status: 'draft' });
    await editInBulk(withdrawn, 'unpublish');
    expect(titlesOf(await load(before))).toEqual(['Kept']);
  });

  it('follow bulk edits and renamed tags, which leave `updated_at` alone', async () => {
    const old = await add('Old', [paragraph('Secret')], { tags: ['Moss'] });
    // Only a post that was saved before the last one is trusted to be unchanged.
    await new Promise((resolve) => setTimeout(resolve, 1100));
    await add('New');
    let content = await load();
    expect(content.validators).toHaveProperty(old.id);
    for (const [meta, readers] of [
      [{ visibility: 'tiers', tiers: [tiers.gold] }, ['gold']],
      [{ visibility: 'tiers', tiers: [tiers.silver] }, ['silver']],
    ]) {
      await editInBulk(old, 'access', meta);
      content = await load(content);
      expect(publish(content).whoReads('Secret')).toEqual(readers);
    }
    await ghost.admin('PUT', `tags/${old.tags[0].id}/`, { tags: [{ name: 'Lichen' }] });
    expect((await load(content)).items.flatMap(({ categories }) => categories)).toEqual([{ term: 'Lichen' }]);
  });

  it('keep back the cards that Ghost keeps back', async () => {
    const cards = (name) => [
      paragraph('Words and more words. '.repeat(60)),
      htmlCard(`<p>${name} for paying</p>`, false, 'status:-free'),
      htmlCard(`<p>${name} for members</p>`, false, 'status:free,status:-free'),
      htmlCard('<p>Not on the web</p>', false, ''),
      card('email', { html: '<p>Not on the web</p>' }),
      card('email-cta', { html: '<p>Not on the web</p>', segment: 'status:free' }),
    ];
    await add('A', cards('Public'));
    await add('B', [...cards('Free'), PAYWALL], { visibility: 'members' });
    await add('C', [...cards('Paid'), PAYWALL], { visibility: 'paid' });
    const { whoReads } = publish(await load());
    expect(['Public for', 'Free for paying', 'Not on the web'].flatMap(whoReads)).toEqual([]);
    expect(whoReads('Free for members')).toEqual(MEMBERS);
    expect(['Paid for paying', 'Paid for members'].map(whoReads)).toEqual([PAYING, PAYING]);
  });

  it('have their audio and video cards as enclosures', async () => {
    const upload = (name, length) => ghost.upload(name, Buffer.alloc(length, 1));
    const [teaser, episode, film] = [
      await upload('a.mp3', 100),
      await upload('b.m4a', 200),
      await upload('c.mp4', 300),
    ];
    const nodes = [
      paragraph('Listen'),
      card('audio', { src: teaser, title: 'Teaser', duration: 30.2 }),
      PAYWALL,
      card('audio', { src: episode, title: 'Dawn & dusk', duration: 3723.6 }),
      paragraph('Watch'),
      card('video', { src: film, caption: 'The ford', duration: 75, width: 640, height: 360 }),
      paragraph('The end'),
    ];
    await add('Episode', nodes, { visibility: 'paid' });
    await add('Film', [card('video', { src: await upload('d.mp4', 400), duration: 4503.4 })]);
    const { itemsFor, whoReads, warnings } = publish(await load());
    const itemOf = (reader, title) => itemsFor(reader).find((item) => item.title === title);
    const [preview, whole] = [itemOf('stranger', 'Episode'), itemOf('gold', 'Episode')];

    expect(preview.enclosures).toEqual([{ url: teaser, type: 'audio/mpeg', length: 100 }]);
    expect(whole.enclosures).toMatchObject([
      { type: 'audio/mp4', length: 200 },
      { type: 'video/mp4', length: 300 },
    ]);
    expect(
      [preview, whole, itemOf('stranger', 'Film')].map(({ foreign }) =>
        foreignText(foreign, 'itunes:duration'),
      ),
    ).toEqual(['30', '3724', '4503']);
    expect(whole.content.replace(/ controls[^>]*/g, '')).toBe(
      '<p>Listen</p><figure><audio></audio><figcaption>Teaser</figcaption></figure>' +
        '<figure><audio></audio><figcaption>Dawn &amp; dusk</figcaption></figure><p>Watch</p>' +
        '<figure><video></video><figcaption>The ford</figcaption></figure><p>The end</p>',
    );
    expect([episode, film].flatMap(whoReads)).toEqual([]);
    expect(warnings).toEqual([]);
  });
});

describe('real Ghost names a fault', () => {
  it('in the key', async () => {
    const [id, secret] = site.adminKey.split(':');
    for (const adminKey of [`${id}:${'0'.repeat(64)}`, `${'0'.repeat(24)}:${secret}`]) {
      await expect(load(undefined, { adminKey })).rejects.toThrow('it refuses the key');
    }
  });

  it.each(['/blog', '/ghost'])('in the URL, which ends in %s', async (path) => {
    await expect(load(undefined, { url: site.url + path })).rejects.toThrow('check the url');
  });
});
