import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it, onTestFinished, vi } from 'vitest';
import { everythingIn, filesIn } from '../../support/output.ts';
import { post, writeFiles } from '../../support/shop.ts';
import { config, createSite, ELEVENTY } from './site.ts';

const WORDS = 'Bygone days were when anyone at all could read these words about the robin in the hedge.';
const version = (frontMatter) =>
  post('A', { tags: 'birds', ...frontMatter }, `Lead.\n\n<!--members-only-->\n\n${WORDS}`);

it.each(['--watch', '--watch --incremental'])(
  '%s follows a post, its audio and the config',
  async (flags) => {
    const { cwd, out } = createSite({ 'posts/a.md': version({}) });
    const child = spawn(ELEVENTY[0], [ELEVENTY[1], ...flags.split(' ')], { cwd });
    const exited = once(child, 'close');
    onTestFinished(() => child.kill() && exited);
    let messages = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (messages += chunk));
    const built = async (files) => {
      messages = '';
      writeFiles(cwd, files);
      await vi.waitFor(() => expect(messages).toContain('Watching'), { timeout: 30_000 });
      expect(messages).not.toContain('Problem');
      expect(everythingIn(out)).not.toContain('SECRET');
      expect(filesIn(out)['index.html']).toContain('Lead.');
      return ['posts/a/index.html', 'index.html', 'feed.xml'].map((path) =>
        filesIn(out)[path].includes(WORDS),
      );
    };

    expect(await built({})).toEqual([true, true, true]);
    // The watcher needs a moment after it says that it is watching.
    await new Promise((resolve) => setTimeout(resolve, 1500));
    expect(await built({ 'posts/a.md': version({ tier: 'paid' }) })).toEqual([false, false, false]);
    expect(await built({ 'posts/a.md': version({}) })).toEqual([true, true, true]);
    await built({ 'posts/open.mp3': 'recorded again' });
    expect(Object.entries(filesIn(out))).toContainEqual([
      expect.stringMatching(/^media\//),
      'recorded again',
    ]);
    const rules = [{ category: ['guides', 'birds'], tier: 'paid' }];
    expect(await built({ 'open-membership.yaml': config({ rules }) })).toEqual([false, false, false]);
  },
);
