import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it, onTestFinished, vi } from 'vitest';
import { everythingIn, filesIn } from '../../support/output.ts';
import { post, writeFiles } from '../../support/shop.ts';
import { config, createSite, ELEVENTY } from './site.ts';

const WORDS = 'Bygone days were when anyone at all could read these words about the robin in the hedge.';
const version = (frontMatter) =>
  post('A', { tags: 'birds', ...frontMatter }, `Lead.\n\n<!--members-only-->\n\n${WORDS}`);

const GATING_RULE = {
  'open-membership.yaml': config({ rules: [{ category: ['guides', 'birds'], tier: 'paid' }] }),
};
const EVERYWHERE = expect.arrayContaining(['posts/a/index.html', 'index.html', 'feed.xml']);

/** Gives a function that changes files, waits for the rebuild, and lists the output files that hold WORDS. */
async function watching(...flags) {
  const { cwd, out } = createSite({ 'posts/a.md': version({}) });
  const child = spawn(ELEVENTY[0], [ELEVENTY[1], '--watch', ...flags], { cwd });
  const exited = once(child, 'close');
  onTestFinished(() => child.kill() && exited);
  let messages = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (messages += chunk));
  const change = async (files) => {
    messages = '';
    writeFiles(cwd, files);
    await vi.waitFor(() => expect(messages).toContain('Watching'), { timeout: 60_000 });
    expect(messages).not.toContain('Problem');
    expect(everythingIn(out)).not.toContain('SECRET');
    return Object.entries(filesIn(out)).flatMap(([path, text]) => (text.includes(WORDS) ? path : []));
  };
  expect(await change({})).toEqual(EVERYWHERE);
  // The watcher needs a moment after it says that it is watching.
  await new Promise((resolve) => setTimeout(resolve, 1500));
  return { out, change };
}

it('--watch follows a post, its audio and the config', async () => {
  const { out, change } = await watching();
  expect(await change({ 'posts/a.md': version({ tier: 'paid' }) })).toEqual([]);
  expect(filesIn(out)['index.html']).toContain('Lead.');
  expect(await change({ 'posts/a.md': version({}) })).toEqual(EVERYWHERE);
  await change({ 'posts/open.mp3': 'recorded again' });
  expect(Object.entries(filesIn(out))).toContainEqual([expect.stringMatching(/^media\//), 'recorded again']);
  expect(await change(GATING_RULE)).toEqual([]);
  expect(filesIn(out)['posts/a/index.html']).toContain('Lead.');
});

it('--incremental leaves nothing of a post that becomes gated, even in pages that it does not write again', async () => {
  const { out, change } = await watching('--incremental');
  expect(await change({ 'posts/a.md': version({ tier: 'paid' }) })).toEqual([]);
  expect(filesIn(out)['posts/a/index.html']).toContain('Lead.');
  expect(await change({ 'posts/a.md': version({}) })).toContain('posts/a/index.html');
  expect(await change(GATING_RULE)).toEqual([]);
  expect(filesIn(out)['feed.xml']).toContain('Lead.');
});
