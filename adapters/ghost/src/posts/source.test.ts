import { SourceError } from '@open-membership/core';
import { describe, expect, it } from 'vitest';
import { createGhostSource } from '../index.ts';
import { post, savedNow, tag } from '../testing/posts.ts';
import { publish } from '../testing/readers.ts';
import { ADMIN_KEY, failure, startStandIn } from '../testing/stand-in.ts';

const numbered = (count) => Array.from({ length: count }, (_, index) => post(`Post ${index}`));
const titlesOf = ({ items }) => items.map(({ title }) => title);
const asksForText = ({ query }) => query.fields?.split(',').includes('html');

async function siteWith(posts) {
  const ghost = await startStandIn();
  ghost.rows.posts = posts;
  const source = createGhostSource(ghost.site);
  return { ghost, load: (previous) => source.load({ previous, now: Date.now() }) };
}

async function messageOf(loading) {
  const error = await loading.catch((error) => error);
  expect(error).toBeInstanceOf(SourceError);
  return error.message;
}

describe('a Ghost site', () => {
  it('gives its settings as the channel', async () => {
    const { ghost, load } = await siteWith([]);
    Object.assign(ghost.settings, {
      locale: 'nl',
      icon: 'https://notes.example/icon.png',
      password: 'sesame',
    });
    const content = await load();
    expect(content.channel).toMatchObject({
      title: 'Field Notes',
      description: 'Hedges &amp; ditches',
      link: `${ghost.site.url}/`,
      language: 'nl',
      image: 'https://notes.example/icon.png',
    });
    expect(JSON.stringify(content)).not.toContain('sesame');
  });

  it('gives the newest post first', async () => {
    const dated = (day) => post(day, { published_at: `2026-01-${day}T00:00:00.000Z` });
    const { load } = await siteWith(['02', '03', '01'].map(dated));
    expect(titlesOf(await load())).toEqual(['03', '02', '01']);
  });

  it.each([
    ['as asked', undefined],
    ['even if the filter is lost on the way', ({ query }) => void delete query.filter],
  ])('leaves out drafts, scheduled and email-only posts, %s', async (_, fault) => {
    const statuses = ['draft', 'scheduled', 'sent', 'published'];
    const { ghost, load } = await siteWith(statuses.map((status) => post(status, { status })));
    ghost.fault = fault;
    expect(titlesOf(await load())).toEqual(['published']);
  });

  it('drops a post that is unpublished, even in the middle of a load', async () => {
    const [early, late, kept] = numbered(3);
    const { ghost, load } = await siteWith([early, late, kept]);
    const before = await load();
    early.status = 'draft';
    late.updated_at = savedNow();
    ghost.fault = (call) => void (asksForText(call) && Object.assign(late, { status: 'draft' }));
    expect(titlesOf(await load(before))).toEqual([kept.title]);
  });
});

describe('a later load', () => {
  it('fetches the text of edited posts alone', async () => {
    const posts = numbered(250);
    const { ghost, load } = await siteWith(posts);
    const before = await load();
    Object.assign(posts[7], { html: '<p>Edited</p>', updated_at: savedNow() });
    ghost.calls.length = 0;
    const after = await load(before);
    const fetched = ghost.calls.filter(asksForText).flatMap(({ query }) => query.filter.match(/\w{24}/g));
    expect(fetched).toEqual([posts[7].id, posts[249].id]);
    expect(after).toEqual(await load());
  });

  it.each([
    ['a second edit within the same second', (posts) => Object.assign(posts[2], { html: '<p>Again</p>' })],
    ['a bulk edit of access', (posts) => Object.assign(posts[0], { visibility: 'paid' })],
    ['a bulk edit of tiers', (posts) => Object.assign(posts[1], { tiers: [{ slug: 'silver' }] })],
    ['a renamed tag', (posts) => Object.assign(posts[0].tags[0], { name: 'Fowl' })],
    ['a renamed author', (posts) => Object.assign(posts[0].authors[0], { name: 'Ida' })],
    ['a password put on the site', (_, ghost) => Object.assign(ghost.settings, { is_private: true })],
  ])('sees %s, which leaves `updated_at` alone', async (_, change) => {
    const posts = [
      post('A', { tags: [tag('Birds', 'birds')] }),
      post('B', { visibility: 'tiers' }),
      post('C'),
    ];
    const { ghost, load } = await siteWith(posts);
    const before = await load();
    change(posts, ghost);
    const after = await load(before);
    expect(after.items).not.toEqual(before.items);
    expect(after).toEqual(await load());
  });

  it('gates the text that it fetched by the access that came with it', async () => {
    const posts = numbered(1);
    const { ghost, load } = await siteWith(posts);
    const edit = { visibility: 'paid', html: '<p>Secret</p>' };
    ghost.fault = (call) => void (asksForText(call) && Object.assign(posts[0], edit));
    expect(publish(await load()).whoReads('Secret')).toEqual(['silver', 'gold']);
  });

  it('still warns of a post that it did not fetch', async () => {
    const { load } = await siteWith([post('Odd', { visibility: 'friends' }), post('Last')]);
    const before = await load();
    expect(before.warnings).toHaveLength(1);
    expect(await load(before)).toBe(before);
  });
});

describe('a fault is named', () => {
  it.each([
    ['secret', ADMIN_KEY.replaceAll('b2', 'c3')],
    ['id', ADMIN_KEY.replaceAll('a1', 'c3')],
  ])('a key with a wrong %s', async (_, adminKey) => {
    const { site } = await startStandIn();
    const message = await messageOf(createGhostSource({ ...site, adminKey }).load({ now: 0 }));
    expect(message).toMatch(/it refuses the key .*copy the Admin API key/);
  });

  it('a URL with a wrong path', async () => {
    const { site } = await startStandIn();
    const url = `${site.url}/blog`;
    const message = await messageOf(createGhostSource({ ...site, url }).load({ now: 0 }));
    expect(message).toContain(`Ghost at ${url} cannot be used`);
    expect(message).toContain('(status 404); check the url');
  });

  it('a URL at which nothing listens', async () => {
    const { ghost, load } = await siteWith([]);
    ghost.stop();
    expect(await messageOf(load())).toMatch(/refused/);
  });

  it.each([
    ['a URL of some other API', { body: { hello: 'world' } }, /no Admin API of Ghost 5 or 6 .*check the url/],
    ['an HTML page', { body: '<html>Sign in</html>' }, /an HTML page in place of JSON \(status 200\)/],
    ['a 429', { status: 429, headers: { 'retry-after': '30' } }, /status 429.*pause of 30 seconds/],
  ])('%s', async (_, answer, cause) => {
    const { ghost, load } = await siteWith([]);
    ghost.fault = () => answer;
    expect(await messageOf(load())).toMatch(cause);
  });

  it.each([
    ['an error', failure(500, 'Database is locked'), 'it answered with status 500 (Database is locked)'],
    ["a proxy's page", { status: 502, body: '<h1>Bad gateway</h1>' }, 'it sent an HTML page'],
    ['a 429', { status: 429 }, 'it limits how often we may ask'],
    ['JSON without posts', { body: { meta: { pagination: { total: 0 } } } }, 'its answer is not what Ghost'],
    ['a lost connection', 'hang up', ''],
  ])('%s on page 3 of 7, which removes no post', async (_, answer, cause) => {
    const posts = numbered(650);
    const { ghost, load } = await siteWith(posts);
    const before = await load();
    ghost.fault = ({ query }) => (query.filter?.includes(`id:>'${posts[199].id}'`) ? answer : undefined);
    expect(await messageOf(load(before))).toContain(`on page 3 of 7 of its posts, ${cause}`);
    ghost.fault = undefined;
    expect(await load(before)).toBe(before);
  });

  it('a failure while texts are fetched', async () => {
    const { ghost, load } = await siteWith(numbered(120));
    ghost.fault = () => (ghost.calls.filter(asksForText).length === 2 ? failure(503, 'Busy') : undefined);
    expect(await messageOf(load())).toContain('status 503 (Busy)');
  });

  it('a post without a visibility, which is not taken for a public one', async () => {
    const { load } = await siteWith([post('Odd', { visibility: undefined })]);
    expect(await messageOf(load())).toContain('(at 0.visibility)');
  });
});
