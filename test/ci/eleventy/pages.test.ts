import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { run } from '../../support/command.ts';
import { everythingIn, filesIn } from '../../support/output.ts';
import { post, writeFiles } from '../../support/shop.ts';
import { config, createSite, eleventyConfig, secret } from './site.ts';

async function built(files, args) {
  const site = createSite(files);
  const { code, stdout, stderr } = await site.build(args);
  expect(code, stderr).toBe(0);
  expect(everythingIn(site.out)).not.toMatch(/secret/i);
  return { ...site, files: filesIn(site.out), messages: stdout + stderr };
}

describe('an Eleventy build', () => {
  it('shows previews, keeps all else of gated and unpublished posts out, and writes what "build" does', async () => {
    const { cwd, files, messages } = await built();
    const subscribe = '<a href="https://members.example.com/subscribe">Become a member</a>';
    expect(files['posts/open/index.html']).toMatch(/Free words, 2 of them.*<audio src="open.mp3">/s);
    expect(files['posts/open/index.html']).not.toContain('For members');
    for (const text of [
      'For members',
      '<strong>teaser</strong>',
      subscribe,
      'content="A teaser."',
      'teaser.mp3',
    ]) {
      expect(files['posts/paid/index.html']).toContain(text);
    }
    expect(files['posts/ruled/index.html']).toContain('Opening words {{ title }} of a guide');
    expect(files['posts/locked/index.html']).toContain('This episode is for members.');
    for (const list of ['index.html', 'rss.xml', 'search.json']) expect(files[list]).toContain('teaser');
    expect(Object.keys(files).filter((path) => /^posts\/.*\.(?!html)\w+$/.test(path))).toEqual([
      'posts/open.mp3',
      'posts/shown.png',
      'posts/teaser.mp3',
    ]);
    expect(messages).not.toContain('the feeds link to');

    await run(['build', '--out', 'alone'], { cwd });
    expect(filesIn(join(cwd, 'alone'))).toHaveProperty(['feed.xml']);
    expect(files).toMatchObject(filesIn(join(cwd, 'alone')));
  });

  it("hides gated text from excerpts and from the site's own preprocessors", async () => {
    const { files } = await built({
      'eleventy.config.mjs': eleventyConfig(`
        eleventyConfig.setFrontMatterParsingOptions({ excerpt: true, excerpt_separator: '<!--more-->' });
        eleventyConfig.addPreprocessor('stash', 'md', (data, content) => { data.stashed = content; });`),
      'posts/long.md': post(
        'Long',
        { tier: 'paid' },
        `Lead.\n\n<!--members-only-->\n\nSECRET\n\n<!--more-->\n\nSECRET`,
      ),
      'posts/short.md': post(
        'Short',
        { tier: 'paid' },
        'First.\n\n<!--more-->\n\nSecond.\n\n<!--members-only-->\n\nSECRET',
      ),
    });
    const excerpts = JSON.parse(files['search.json']).map(([, , excerpt]) => excerpt?.trim());
    expect(excerpts).toEqual(expect.arrayContaining(['Lead.', 'First.']));
    expect(files['posts/short/index.html']).toMatch(/First\.<\/p>\s*<p>Second\./);
  });

  it('gates a post that no feed carries, and a file that is copied with its folder or by its extension', async () => {
    const { files } = await built({
      'open-membership.yaml': config({ feeds: [{ category: 'other' }] }),
      'eleventy.config.mjs': eleventyConfig(`
        eleventyConfig.addPassthroughCopy({ 'posts/hls': 'streams', 'posts/paid.md': 'source/paid.md' });
        eleventyConfig.addTemplateFormats('mp3');`),
    });
    expect(files['posts/paid/index.html']).toContain('teaser');
  });

  it('lets gated posts share a sign-off or a file with open ones', async () => {
    const signOff = 'Thank you for reading, and do write in with what you saw on your own walk this week.';
    const { files } = await built({
      'posts/a.md': post('A', {}, `![](both.png) ${signOff}`),
      'posts/b.md': post('B', { access: 'locked' }, `![](both.png) ${signOff}`),
      'posts/both.png': 'both',
    });
    expect([files['posts/a/index.html'], files['posts/both.png']]).toEqual([
      expect.stringContaining(signOff),
      'both',
    ]);
  });

  it('over an earlier one removes what has since been gated or unpublished', async () => {
    const words = (name) => secret(name).replace('SECRET', 'bygone').replace('wrens build six nests', name);
    const versions = (gated, unpublished) => ({
      'posts/a.md': post(
        'A',
        { audio: 'a.mp3', ...gated },
        `Lead.\n\n<!--members-only-->\n\n${words('alpha')}`,
      ),
      'posts/b.md': post('B', unpublished, words('beta')),
    });
    const { cwd, out, build } = await built({ ...versions({}, {}), 'posts/a.mp3': 'bygone audio' });
    expect(everythingIn(out)).toContain('bygone audio');
    writeFiles(cwd, versions({ tier: 'paid' }, { draft: true }));
    expect((await build()).code).toBe(0);
    expect(everythingIn(out)).not.toContain('bygone');
  });

  it('links to a permalink, and warns of one that the server cannot know, even with --quiet', async () => {
    const { files, messages } = await built(
      {
        'posts/a.md': post('A', { permalink: 'wren/index.html' }, 'A.'),
        'posts/b.md': post('Bee', { permalink: '/{{ title | slugify }}/' }, 'B.'),
      },
      ['--quiet'],
    );
    expect(files).toHaveProperty(['wren/index.html']);
    expect(files['feed.xml']).toContain('<link>https://example.com/wren/</link>');
    expect(messages.match(/\S+ is at .*/g)).toEqual([
      expect.stringMatching(/b\.md is at \/bee\/.*"link: \/bee\/"/),
    ]);
  });

  it('writes nothing with --dryrun or --to=json, and the JSON holds nothing gated', async () => {
    // Eleventy itself cannot turn this JavaScript template into JSON.
    const { out, build } = createSite({ '.eleventyignore': 'search.11ty.cjs' });
    expect((await build(['--dryrun'])).code).toBe(0);
    const { code, stdout, stderr } = await build(['--to=json']);
    expect(code, stderr).toBe(0);
    expect(JSON.stringify(JSON.parse(stdout))).toContain('teaser');
    expect(stdout).not.toMatch(/secret/i);
    expect(filesIn(out)).toEqual({});
  });
});
