import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { ROOT, run } from '../../support/command.ts';
import { post, writeFiles } from '../../support/shop.ts';

export const ELEVENTY = [process.execPath, join(ROOT, 'node_modules/@11ty/eleventy/cmd.cjs')];

/** All that must stay out of the output says SECRET. */
export const secret = (name) =>
  `The *${name}* SECRET is that wrens build six nests each spring, and the hen's choice of ${name} & moss decides which one gets lined.`;

export const config = (more = {}) =>
  stringify({
    url: 'https://members.example.com',
    title: 'Field Notes',
    source: { type: 'static', dir: './posts', site: 'https://example.com/posts' },
    tiers: [{ id: 'paid', name: 'Supporter' }],
    rules: [{ category: 'guides', tier: 'paid' }],
    ...more,
  });

export const eleventyConfig = (lines = '') => `import openMembership from 'open-membership/eleventy';
export default function (eleventyConfig) {
  eleventyConfig.addPlugin(openMembership);
  eleventyConfig.addPassthroughCopy('posts/**/*.{mp3,png,vtt,m3u8,aac}');
  ${lines}
}`;

const dated = (title, frontMatter, body) => post(title, { date: '2026-01-01', ...frontMatter }, body);

export const SITE = {
  'open-membership.yaml': config(),
  'eleventy.config.mjs': eleventyConfig(),
  'posts/posts.json': '{ "layout": "post.njk", "tags": "posts" }',
  '_includes/post.njk': `<meta name="description" content="{{ description }}"><h1>{{ title }}</h1>
{% if gated %}<p>For members</p>{% endif %}{{ content | safe }}
{% if audio %}<audio src="{{ audio }}"></audio>{% endif %}{{ transcript }} {{ public_audio }}`,
  'index.njk':
    '{% for each in collections.posts %}{{ each.data.title }} {{ each.content | safe }}{% endfor %}',
  'rss.njk':
    '---\npermalink: rss.xml\n---\n{% for each in collections.posts %}<d>{{ each.templateContent }}</d>{% endfor %}',
  'search.11ty.cjs': `exports.data = { permalink: 'search.json' };
exports.render = ({ collections }) => JSON.stringify(collections.posts.map(({ rawInput, page, data }) =>
  [rawInput, page.rawInput, page.excerpt, data.audio, data.preview, data.stashed]));`,
  'posts/open.md': dated('Open', { audio: 'open.mp3' }, 'Free words, {{ 1 | plus: 1 }} of them.'),
  'posts/open.mp3': 'open audio',
  'posts/paid.md': dated(
    'Paid',
    {
      tier: 'paid',
      audio: 'SECRET.mp3',
      public_audio: 'teaser.mp3',
      transcript: 'SECRET.vtt',
      description: 'SECRET notes',
    },
    `A **teaser**. ![](shown.png)\n\n<!--members-only-->\n\n${secret('paid')} ![](SECRET.png)`,
  ),
  'posts/SECRET.mp3': 'SECRET audio',
  'posts/SECRET.vtt': 'SECRET transcript',
  'posts/SECRET.png': 'SECRET picture',
  'posts/shown.png': 'shown picture',
  'posts/teaser.mp3': 'teaser audio',
  'posts/ruled.md': dated(
    'Ruled',
    { tags: ['guides'] },
    `Opening words <b>{{ title }}</b> of a guide that is some way from its end by now. ${secret('ruled')}`,
  ),
  'posts/locked.md': dated(
    'Locked',
    { access: 'locked', preview: 'SECRET preview', audio: 'hls/list.m3u8' },
    `SECRET top\n\n<!--members-only-->\n\n${secret('locked')}`,
  ),
  'posts/hls/list.m3u8': '#EXTM3U\n#EXTINF:4,\nSECRET.aac\n',
  'posts/hls/SECRET.aac': 'SECRET segment',
  'posts/typo.md': dated('Typo', { teir: 'paid' }, secret('typo')),
  'posts/draft.md': dated('SECRET draft', { draft: true, audio: 'draft.mp3' }, secret('draft')),
  'posts/draft.mp3': 'SECRET draft audio',
  'posts/later.md': post('SECRET scheduled', { date: '2999-01-01' }, secret('later')),
  'posts/_ideas/one.md': 'SECRET idea',
};

/** A site that has this checkout's build as its `open-membership`. */
export function createSite(files = {}) {
  const cwd = temporaryFolder();
  writeFiles(cwd, { ...SITE, ...files });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/open-membership'));
  return {
    cwd,
    out: join(cwd, '_site'),
    build: (args = [], env = {}) => run(args, { command: ELEVENTY, cwd, env }),
  };
}
