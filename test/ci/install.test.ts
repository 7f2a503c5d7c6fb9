import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { documentOf } from '../../packages/portcast/src/testing/documents.ts';
import { temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { buy, getFeed } from '../support/client.ts';
import { ROOT, run, start } from '../support/command.ts';
import { everythingIn, filesIn } from '../support/output.ts';
import { writeFiles } from '../support/shop.ts';
import { ELEVENTY, SITE } from './eleventy/site.ts';
import { output } from './outside.ts';
import { expectToTakePseudonyms } from './pseudonyms/built.ts';

async function expectToSell(url) {
  const gated = ({ items }) => items.filter(({ content }) => content === undefined).length;
  expect(gated(await getFeed(`${url}/feed/om/`))).toBeGreaterThan(0);
  const { feed_url } = await buy(url, { offer_id: 'founding-yearly' });
  expect(gated(await getFeed(feed_url))).toBe(0);
  const [{ enclosures }] = (await getFeed(`${feed_url}podcast.xml`)).items;
  expect((await fetch(enclosures[0].url)).headers.get('content-type')).toBe('audio/mpeg');
}

/** What is committed, and nothing that an earlier install or build left in this checkout. */
async function cleanClone() {
  const folder = temporaryFolder();
  await output('git', ['clone', '--quiet', ROOT, folder]);
  return folder;
}

async function expectEleventyPlugin(cwd) {
  writeFiles(cwd, {
    ...SITE,
    'typed.mts': `import plugin, { type OpenMembershipOptions } from 'open-membership/eleventy';
      plugin({}, { config: 'other.yaml' } satisfies OpenMembershipOptions);
      // @ts-expect-error
      plugin({}, { config: 1 });`,
  });
  await output(
    join(ROOT, 'node_modules/.bin/tsc'),
    ['--noEmit', '--strict', '--module', 'nodenext', 'typed.mts'],
    { cwd },
  );
  await output(ELEVENTY[0], ELEVENTY.slice(1), { cwd });
  expect(filesIn(join(cwd, '_site'))['feed.xml']).toContain('teaser');
  expect(everythingIn(join(cwd, '_site'))).not.toMatch(/secret/i);
}

/** The manual's example compiles against the installed types, and runs as far as the terms. */
async function expectReader(cwd, url) {
  const [, example] = /```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/reader.md'), 'utf8'));
  writeFiles(cwd, {
    'example.mts': example.replace('https://members.example.com', url),
    'mistyped.mts': `import { openReader } from 'open-membership/reader';
      // @ts-expect-error
      (await openReader().items('name'))[0].access.isOpen;`,
  });
  await compile(cwd, 'example.mts', 'mistyped.mts');
  const { code, stdout } = await run(['example.mjs'], { command: [process.execPath], cwd });
  expect([code, stdout]).toEqual([0, expect.stringContaining('Revocation (prospective-only)')]);
}

async function expectPortcast(cwd) {
  const [, example] = /```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/portcast.md'), 'utf8'));
  writeFiles(cwd, {
    'history.mts': `${example}\n// @ts-expect-error\nmerged.episodes[0]?.isPlayed;`,
    'phone.portcast.json': JSON.stringify(documentOf()),
    'shows.opml': '<opml><body><outline xmlUrl="https://other.example/"/></body></opml>',
  });
  await compile(cwd, 'history.mts');
  const { stdout } = await run(['history.mjs'], { command: [process.execPath], cwd });
  expect(JSON.parse(stdout).subscriptions).toHaveLength(2);
}

function compile(cwd, ...files) {
  const types = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', ...types];
  return output(join(ROOT, 'node_modules/.bin/tsc'), [...flags, ...files], { cwd });
}

async function installAndSell(specifier) {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  await output('npm', ['install', '--no-audit', '--no-fund', specifier], { cwd });
  const command = [join(cwd, 'node_modules/.bin/open-membership')];
  const { url } = await start(['demo', '--port', '0'], { command, cwd });
  await expectToSell(url);
  await expectReader(cwd, url);
  await expectPortcast(cwd);
  await expectToTakePseudonyms({ command, cwd });
  await expectEleventyPlugin(cwd);
}

describe('outside the checkout, it sells a feed and has a typed reader and Eleventy plugin', () => {
  it('after npm start in a clean clone, and when installed from what npm pack makes there', async () => {
    const cwd = await cleanClone();
    await expectToSell(
      (await start(['--port', '0'], { command: ['npm', 'start', '--'], cwd, needsRegistry: true })).url,
    );
    const [{ filename }] = JSON.parse(await output('npm', ['pack', '--json'], { cwd }));
    await installAndSell(join(cwd, filename));
  });

  it('when installed from a git+file URL', () => installAndSell(`git+file://${ROOT}`));
});
