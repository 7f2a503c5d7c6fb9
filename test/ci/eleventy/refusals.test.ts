import { expect, it } from 'vitest';
import { everythingIn } from '../../support/output.ts';
import { post } from '../../support/shop.ts';
import { createSite, eleventyConfig, secret } from './site.ts';

const withLines = (lines) => ({ 'eleventy.config.mjs': eleventyConfig(lines) });
const readsPost = (name, change) => ({
  'leak.11ty.cjs': `const text = require('node:fs').readFileSync('posts/${name}.md', 'utf8');
    exports.render = () => ${change};`,
});
const inFolder = (data) => ({
  'posts/more/more.json': JSON.stringify(data),
  'posts/more/a.md': secret('more'),
});

it.each([
  [
    'a template reads a gated post from disk',
    readsPost('paid', 'text'),
    /leak\/index\.html holds text of the gated "Paid"/,
  ],
  [
    'a draft is in JSON',
    readsPost('draft', "JSON.stringify(text.replaceAll(' ', '\\n'))"),
    /holds text of the unpublished draft\.md/,
  ],
  [
    'gated text is escaped twice in an attribute',
    readsPost('ruled', `'<meta content="' + text.replaceAll(' ', '&amp;#32;').replace(/[<>]/g, '') + '">'`),
    /holds text of the gated "Ruled"/,
  ],
  [
    'gated text has no spaces',
    {
      ...readsPost('ja', 'text'),
      'posts/ja.md': post('Ja', { access: 'locked' }, '春になると、ミソサザイは巣を六つも作ります。SECRET'),
    },
    /holds text of the gated "Ja"/,
  ],
  [
    'a later listener writes a search index',
    withLines(`eleventyConfig.addPlugin((late) => late.on('eleventy.after', async () => {
      const fs = await import('node:fs/promises');
      await new Promise((resolve) => setTimeout(resolve, 300));
      await fs.writeFile('_site/words.txt', 'Index: ' + (await fs.readFile('posts/paid.md')));
    }));`),
    /were removed:.*words\.txt holds text of the gated "Paid"/s,
  ],
  [
    'a copy of gated audio is among the assets',
    { ...withLines("eleventyConfig.addPassthroughCopy('assets');"), 'assets/x.bin': 'SECRET audio' },
    /x\.bin is a copy of posts\/SECRET\.mp3/,
  ],
  [
    'the site itself hosts gated audio',
    {
      ...withLines("eleventyConfig.addPassthroughCopy('assets');"),
      'assets/one.mp3': 'SECRET hosted',
      'posts/a.md': post('A', { tier: 'paid', audio: 'https://example.com/assets/one.mp3' }, 'Notes.'),
    },
    /one\.mp3 is a file of the gated "A"\. Move it/,
  ],
  [
    'a key that we do not know holds the address of gated audio',
    {
      'posts/a.md': post(
        'A',
        { tier: 'paid', audio: 'https://cdn.example/SECRET.mp3', mp3: 'https://cdn.example/SECRET.mp3?x=1' },
        '{{ mp3 }}\n\n<!--members-only-->',
      ),
    },
    /holds the address of a file of the gated "A"/,
  ],
  ['a tier comes from a data file', inFolder({ tier: 'paid' }), /a\.md gets "tier" from Eleventy's data/],
  ["a rule's tag comes from a data file", inFolder({ tags: 'Guides' }), /a\.md gets "tags: guides" from/],
  ['a data file makes drafts', inFolder({ draft: true }), /a\.md gets "draft" from/],
  [
    'a page outside the posts has a tier',
    { 'about.md': post('About', { tier: 'paid' }, 'SECRET') },
    /about\.md has "tier", but only Markdown/,
  ],
  [
    'a template has the marker',
    { 'posts/a.njk': 'Lead.\n\n<!--members-only-->\n\nSECRET' },
    /a\.njk has a members-only marker/,
  ],
  [
    'the site has a feed.xml of its own',
    { 'own.njk': '---\npermalink: feed.xml\n---\nOwn' },
    /Both the site and open-membership write/,
  ],
  [
    'a post cannot be read',
    { 'posts/a.md': post('A', { date: '03/04/2026' }, 'SECRET') },
    /a\.md: .*day-first or month-first/,
  ],
  ['another template fails', { 'broken.njk': '{{ 1 | nonsense }}' }, /filter not found: nonsense/],
])('the build fails and leaves nothing gated when %s', async (_name, files, message) => {
  const { out, build } = createSite(files);
  const { code, stderr } = await build();
  expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
  // A failed build may leave an empty file under the name of a gated one.
  expect(everythingIn(out).replace(/^posts\/.*SECRET\.\w+$/gm, '')).not.toContain('SECRET');
});
