import { statSync } from 'node:fs';
import { escapeText } from 'entities';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createWordPressSource } from '../../../adapters/wordpress/src/index.ts';
import { foreignText } from '../../../packages/core/src/index.ts';
import { describeSourceContract } from '../../../packages/core/src/testing/source-contract.ts';
import { AUDIO_FILE, startWordPress } from './site.ts';

let site = null;
beforeAll(async () => {
  site = await startWordPress();
});
afterAll(() => site?.stop());

const load = (options = {}) =>
  createWordPressSource({ ...site.login(), ...options }).load({ now: Date.now() });

describe('a real WordPress with plain permalinks', () => {
  let content = null;
  const item = (title) => content.items.find((each) => each.title === title);
  beforeAll(async () => {
    content = await load({ postTypes: ['post', 'episode', 'clip'] });
  });

  it('gives every published and private post, and no draft, scheduled or binned one', () => {
    const notes = Array.from({ length: 230 }, (_, index) => `Note ${230 - index}`);
    const others = [
      'Clip',
      'Pilot',
      'Index',
      'Leaky',
      'Letter',
      'Diary',
      'Free',
      'Protected',
      'Classic',
      'Paid',
    ];
    expect(content.items.map(({ title }) => title)).toEqual([...others, ...notes]);
    expect(content.channel).toMatchObject({ title: 'Field & Fen', link: site.url });
    expect(item('Note 1')).toMatchObject({
      published: Date.parse('2024-01-01T12:00+13:00'),
      authors: [{ name: 'administrator' }],
    });
  });

  it('reports private and password-protected posts as gated, with the previews that the publisher marked', () => {
    const termsOf = (title) => [item(title).om.terms.access.level, item(title).om.preview];
    expect(termsOf('Paid')).toEqual(['preview', '<p>A teaser.</p>']);
    expect(termsOf('Classic')).toEqual(['preview', '<p>An <em>opening.</p>']);
    expect(termsOf('Protected')).toEqual(['preview', '<p>By hand.</p>']);
    expect(termsOf('Diary')).toEqual(['locked', undefined]);
    expect(termsOf('Clip')).toEqual(['locked', undefined]);
    expect(termsOf('Leaky')).toEqual(['open', undefined]);
    expect(item('Protected').content).toBe('<p>Protected words.</p>');
    expect(JSON.stringify(content)).not.toContain('open-sesame');
  });

  it('has in a public post only what a visitor sees there', () => {
    expect(item('Free').content).toContain('Free words.');
    expect(item('Free').content).not.toContain('Staff words.');
    expect(item('Index').content).toContain('Leaky words.');
    expect(item('Index').content).not.toMatch(/(Diary|Protected|Letter) words/);
  });

  it.each(['Paid', 'Classic', 'Protected', 'Free', 'Pilot', 'Clip'])(
    'finds and measures the audio of %s',
    (title) => {
      const url = expect.stringMatching(
        new RegExp(`^${site.url}/wp-content/.*/${title.toLowerCase()}-audio.mp3$`),
      );
      expect(item(title).enclosures).toEqual([
        { url, type: 'audio/mpeg', length: statSync(AUDIO_FILE).size },
      ]);
      expect(foreignText(item(title).foreign, 'itunes:duration')).toMatch(/^[1-9]\d*$/);
    },
  );

  it('gives tags, categories with their parents, and the terms of a custom type', () => {
    const termsOf = (title) => item(title).categories.map(({ term }) => term);
    expect(['Leaky', 'Letter', 'Pilot'].map(termsOf)).toEqual([
      ['Uncategorized', 'Bonus'],
      ['Letters', 'Founders & friends'],
      ['Marsh'],
    ]);
    for (let number = 1; number <= 230; number++)
      expect(termsOf(`Note ${number}`)).toEqual([`Topic ${number % 110}`]);
  });

  it('warns of the gated audio that WordPress lists to everyone', () => {
    expect(content.warnings).toEqual([
      expect.stringMatching(/^NOT PROTECTED.*"Protected"/),
      expect.stringMatching(/^NOT PROTECTED.*"Clip"/),
    ]);
  });

  it('is asked four small questions, and one more over plain http, while nothing changes', async () => {
    const source = createWordPressSource(site.login());
    const previous = await source.load({ now: Date.now() });
    const before = (await site.requests()).length;
    expect(await source.load({ previous, now: Date.now() })).toBe(previous);
    expect((await site.requests()).length - before).toBe(5);
  });
});

describe('a real WordPress that is set up wrongly', () => {
  it.each([
    ['a wrong password', () => ({ applicationPassword: 'abcd efgh' }), /Application Password/],
    [
      'the password for signing in',
      () => ({ applicationPassword: 'sign-in-password' }),
      /Application Password/,
    ],
    ['an unknown user', () => ({ user: 'nobody' }), /"nobody"/],
    ['a subscriber', () => site.login('subscriber'), /"subscriber" may not read .* role Editor/],
    ["an author, who cannot read others' posts", () => site.login('author'), /only 0 of 100 .* role Editor/],
    [
      'a type that REST does not show',
      () => ({ postTypes: ['unlisted'] }),
      /"unlisted".*show_in_rest.*episode/,
    ],
    ['the address of a page', () => ({ url: `${site.url}/readme.html` }), /HTML page in place of JSON/],
  ])('names the cause for %s', async (_, options, cause) => {
    await expect(load(options())).rejects.toThrow(cause);
  });

  it.each([
    ['stripped-header', /passes the Authorization header/],
    ['needs-https', /no Application Password over plain http/],
  ])('names the cause for the fault %s', async (fault, cause) => {
    await site.fault(fault);
    await expect(load()).rejects.toThrow(cause);
  });
});

describeSourceContract('a real WordPress', async (posts) => {
  const ids = new Map();
  const save = async ({ id, title, text, published }) => {
    const saved = await site.edit('POST', `/wp/v2/specimen/${ids.get(id) ?? ''}`, {
      status: 'private',
      title: escapeText(title),
      content: `<p>${escapeText(text)}</p>`,
      date_gmt: new Date(published).toISOString(),
    });
    ids.set(id, saved.id);
  };
  const remove = async (id) => {
    await site.edit('DELETE', `/wp/v2/specimen/${ids.get(id)}`);
    ids.delete(id);
  };
  for (const post of posts) await save(post);
  const passwords = '/wp/v2/users/2/application-passwords';
  const { uuid, password } = await site.edit('POST', passwords, { name: crypto.randomUUID() });
  return {
    source: createWordPressSource({
      ...site.login(),
      applicationPassword: password,
      postTypes: ['specimen'],
    }),
    place: site.url,
    change: save,
    remove,
    break: () => site.edit('DELETE', `${passwords}/${uuid}`),
    close: () => Promise.all([...ids.keys()].map(remove)),
  };
});
