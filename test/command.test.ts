import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../packages/store/src/testing/databases.ts';
import { buy, eventually, getFeed } from './support/client.ts';
import { run, start } from './support/command.ts';
import { episode, rss, startOrigin } from './support/origin.ts';
import { POSTS, post, writeFiles } from './support/shop.ts';

const SMALLEST = `url: https://members.example.com
title: Field Notes
source: { type: static, dir: ./posts }
tiers:
  - { id: paid, name: Supporter }
`;

function project(files = {}) {
  const cwd = temporaryFolder();
  writeFiles(cwd, { ...POSTS, 'open-membership.yaml': SMALLEST, ...files });
  return cwd;
}

function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = entries.map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((path) => [path.slice(folder.length + 1), readFileSync(path, 'latin1')]),
  );
}

describe('demo', () => {
  it('sells the sample, and with --data keeps its members, its port and its sandbox across a kill', async () => {
    const data = temporaryFolder();
    const first = await start(['demo', '--port', '0', '--data', data]);
    expect(first.output.stderr).not.toContain('Warning');
    const { catalog, channel } = await getFeed(`${first.url}/feed/om/`);
    expect(catalog.offers.map(({ id }) => id)).toEqual(['paid-monthly', 'paid-yearly', 'founding-yearly']);
    expect(catalog.revocation).toEqual({ policy: 'prospective-only', graceHours: 48 });
    expect((await fetch(channel.image)).headers.get('content-type')).toBe('image/png');
    const member = await buy(first.url);
    const before = await getFeed(`${member.feed_url}podcast.xml`);
    expect(before.items.map(({ enclosures }) => enclosures.length)).toEqual([1, 1, 1]);
    await first.stop('SIGKILL');

    const second = await start(['demo', '--data', data]);
    expect((await getFeed(`${member.feed_url}podcast.xml`)).text).toBe(before.text);
    await member.play('cancel');
    await eventually(async () => expect(await member.status()).toBe('ended'));
    expect(await second.stop()).toMatchObject({ code: 0, stdout: '' });
  });

  it('with --feed opens the newest item and sells the rest', async () => {
    const items = [
      episode('Older', 1, 'https://cdn.example/1.mp3'),
      episode('Newest', 2, 'https://cdn.example/2.mp3'),
    ];
    const origin = await startOrigin((_request, response) => response.end(rss(items)));
    const { url } = await start([
      'demo',
      '--port',
      '0',
      '--feed',
      origin.url,
      '--revocation',
      'full-revocation',
    ]);
    const preview = await getFeed(`${url}/feed/om/`);
    expect([preview.channel.title, preview.catalog.revocation.policy]).toEqual([
      'Their show',
      'full-revocation',
    ]);
    expect(preview.items.map(({ enclosures }) => enclosures.length)).toEqual([0, 1]);
    expect(
      (await getFeed((await buy(url)).feed_url)).items.map(({ enclosures }) => enclosures.length),
    ).toEqual([1, 1]);
  });

  it('says what a --feed is when it is no feed, and exits with 1', async () => {
    const cwd = project({ 'page.html': '<!doctype html><html><title>Home</title></html>' });
    const { code, stderr } = await run(['demo', '--port', '0', '--feed', 'page.html'], { cwd });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/page\.html.*(HTML|web) page/)]);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});

describe('serve', () => {
  it('needs only the smallest config, and creates its database and keys beside it', async () => {
    const folder = project();
    const { url, stop } = await start([
      'serve',
      '--config',
      join(folder, 'open-membership.yaml'),
      '--port',
      '0',
    ]);
    expect([(await fetch(`${url}/healthz`)).status, (await fetch(`${url}/readyz`)).status]).toEqual([
      200, 200,
    ]);
    expect((await getFeed(`${url}/feed/om/`)).catalog.provider).toBe('https://members.example.com');
    const discovery = await fetch(`${url}/.well-known/open-membership`, {
      headers: { accept: 'application/open-membership+json' },
    });
    expect(discovery.headers.get('content-type')).toMatch(/^application\/open-membership\+json/);
    expect(discovery.headers.get('access-control-allow-origin')).toBe('*');
    expect(Object.keys((await discovery.json()).endpoints)).toEqual(['token', 'revocation']);
    expect((await stop()).code).toBe(0);
    expect(readdirSync(join(folder, 'data')).sort()).toEqual(['keys.json', 'open-membership.sqlite']);
  });

  it('with a wrong config exits with 2, and creates nothing', async () => {
    const cwd = project({ 'open-membership.yaml': SMALLEST.replace('title', 'titel') });
    const { code, stderr } = await run(['serve'], { cwd });
    expect([code, stderr]).toEqual([
      2,
      expect.stringContaining('open-membership.yaml:2: titel: is not a known key. Did you mean "title"?'),
    ]);
    expect(existsSync(join(cwd, 'data'))).toBe(false);
  });
});

describe('build', () => {
  const episodeWith = (frontMatter) =>
    post('Free episode', { date: '2026-01-05', audio: 'free.mp3', ...frontMatter }, 'Notes.');

  it('writes the same public files each time, with nothing gated and no database', async () => {
    const cwd = project({ 'posts/free.md': episodeWith({}), 'posts/free.mp3': 'free audio' });
    for (const out of ['one', 'two']) expect((await run(['build', '--out', out], { cwd })).code).toBe(0);
    const files = filesIn(join(cwd, 'one'));
    expect(Object.keys(files).sort()).toEqual([
      '.well-known/open-membership',
      'feed.atom',
      'feed.json',
      'feed.rdf',
      'feed.xml',
      expect.stringMatching(/^media\/om\/\w+\.mp3$/),
    ]);
    expect(filesIn(join(cwd, 'two'))).toEqual(files);
    expect(Object.values(files).join()).toMatch(/Free words/);
    expect(Object.values(files).join()).not.toMatch(/Paid words|Founding words/);
    expect(existsSync(join(cwd, 'data'))).toBe(false);

    writeFiles(cwd, { 'posts/free.md': episodeWith({ tier: 'paid' }) });
    await run(['build', '--out', 'one'], { cwd });
    expect(Object.values(filesIn(join(cwd, 'one')))).not.toContain('free audio');
  });
});

it.each([
  [[]],
  [['nonsense']],
  [['build']],
  [['demo', '--port', 'x']],
  [['demo', '--revocation', 'never']],
  [['demo', '--feed', 'missing.xml']],
])('wrong usage such as %j exits with 2', async (args) => {
  expect(await run(args)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(/\w/) });
});
