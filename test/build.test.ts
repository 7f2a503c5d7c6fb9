import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { temporaryFolder } from '../packages/store/src/testing/databases.ts';
import { run, start } from './support/command.ts';
import { episode, rss } from './support/origin.ts';
import { everythingIn, filesIn } from './support/output.ts';
import { POSTS, post, writeFiles } from './support/shop.ts';

const config = (more = {}) => ({
  'open-membership.yaml': stringify({
    url: 'https://members.example.com',
    title: 'Field Notes',
    source: { type: 'static', dir: './posts', site: 'https://example.com/posts' },
    tiers: [
      { id: 'paid', name: 'Supporter' },
      { id: 'founding', name: 'Founder' },
    ],
    ...more,
  }),
});
const free = (more) => post('Free', { date: '2026-01-05', audio: 'free.mp3', ...more }, 'Notes for all.');
const FILES = { ...POSTS, ...config(), 'posts/free.md': free(), 'posts/free.mp3': 'free audio' };

function project(files) {
  const cwd = temporaryFolder();
  writeFiles(cwd, files);
  return cwd;
}

async function build(cwd, env = {}, out = 'out') {
  const { code, stderr } = await run(['build', '--out', out], { cwd, env });
  expect(code, stderr).toBe(0);
  return { files: filesIn(join(cwd, out)), text: everythingIn(join(cwd, out)), stderr };
}

const asOf = (date) => ({ SOURCE_DATE_EPOCH: String(Date.parse(date) / 1000) });

describe('build', () => {
  it('gives the same bytes at another time, in another zone, locale and folder, and with other file times', async () => {
    const files = (accented) => ({
      ...FILES,
      'posts/undated.md': 'No date, and no title.',
      'posts/f.md': post('Ilık', { date: '5 January 2026 23:30', tags: 'I, İ' }, 'Same time.'),
      [`posts/${accented}.md`]: post('Été', { date: '2026-01-05T23:30' }, 'Same time.'),
    });
    const here = project(files('\u00e9'));
    const reversed = Object.entries(files('e\u0301')).reverse();
    const there = project(Object.fromEntries(reversed));
    for (const [index, [name]] of reversed.entries()) utimesSync(join(there, name), index, index);
    const [first, second] = await Promise.all([
      build(here, { TZ: 'UTC', LC_ALL: 'C' }),
      build(there, { TZ: 'Pacific/Kiritimati', LC_ALL: 'tr_TR.UTF-8', ...asOf('2040-01-01') }),
    ]);
    expect(first.text).toContain('No date, and no title.');
    expect(second.files).toEqual(first.files);
  });

  it('takes the time for windows and scheduled posts from SOURCE_DATE_EPOCH, and never shows a draft', async () => {
    const cwd = project({
      ...config(),
      'posts/early.md': post('Early', { windows: [{ until: '2026-03-01', tier: 'paid' }] }, 'Early words.'),
      'posts/due.md': post('Due', { date: '2026-03-01', audio: 'due.mp3' }, 'Due words.'),
      'posts/due.mp3': 'due audio',
      'posts/draft.md': post('Draft', { draft: true, audio: 'draft.mp3' }, 'Draft words.'),
      'posts/draft.mp3': 'draft audio',
    });
    const after = await build(cwd, asOf('2026-03-01T00:00:00Z'));
    for (const text of ['Early words', 'Due words', 'due audio']) expect(after.text).toContain(text);
    expect(after.text).not.toMatch(/draft/i);
    const before = await build(cwd, asOf('2026-02-28T23:59:59Z'));
    expect(before.text).not.toMatch(/Early words|due|draft/i);
    expect(before.stderr).toContain('changes at 2026-03-01T00:00:00.000Z. Build again then.');
  });

  it("over an earlier output leaves what a first build would, and the publisher's own files", async () => {
    const theirs = {
      'index.html': 'Home',
      'blog.xml': rss([
        episode('https://example.com/members/feed/om/blog.xml', 1, 'https://cdn.example/1.mp3'),
      ]),
      'members/media/om/notes.txt': 'Theirs',
    };
    const cwd = project({
      ...FILES,
      ...config({
        url: 'https://example.com/members',
        feeds: [{ name: 'main' }, { name: 'extra', image: 'cover.png' }],
      }),
      'cover.png': 'cover',
    });
    writeFiles(join(cwd, 'out'), theirs);
    expect(Object.keys((await build(cwd)).files)).toEqual(
      expect.arrayContaining([
        '.well-known/open-membership/members',
        'extra.rdf',
        'members/media/om/artwork-extra.png',
        expect.stringMatching(/^members\/media\/om\/\w+\.mp3$/),
      ]),
    );

    writeFiles(cwd, { ...config(), 'posts/free.md': free({ tier: 'paid', access: 'locked' }) });
    const [again, fresh] = await Promise.all([build(cwd), build(cwd, {}, 'fresh')]);
    expect(again.files).toEqual({ ...fresh.files, ...theirs });
    expect(again.text).not.toMatch(/free audio|Notes for all|Paid words|Founding words/);
  });

  it('writes the very feeds that the server gives the public, also with age rules and typed guids', async () => {
    const cwd = project({
      ...FILES,
      ...config({ rules: [{ newer_than: '7 days', tier: 'paid' }] }),
      'posts/moved.md': post('Moved', { date: '2020-01-01', guid: 'kept-guid', access: 'open' }, 'Old.'),
    });
    const [{ files, stderr }, { url }] = await Promise.all([
      build(cwd),
      start(['serve', '--port', '0'], { cwd }),
    ]);
    const fetched = async (path) =>
      Buffer.from(await (await fetch(url + path)).arrayBuffer()).toString('latin1');
    for (const extension of ['xml', 'atom', 'json', 'rdf']) {
      expect(files[`feed.${extension}`]).toBe(await fetched(`/feed/om/main.${extension}`));
    }
    expect(files['feed.xml']).toContain('>kept-guid<');
    const media = Object.keys(files).find((path) => path.startsWith('media/'));
    expect(await fetched(`/${media}`)).toBe('free audio');
    expect(JSON.parse(files['.well-known/open-membership'])).toEqual(
      JSON.parse(await fetched('/.well-known/open-membership')),
    );
    expect(stderr).not.toContain('guids');
  });

  it('warns where the guids of an existing feed depend on when the server first saw them', async () => {
    const cwd = project({
      ...config({
        source: { type: 'feed', file: 'show.xml' },
        rules: [{ newer_than: '7 days', tier: 'paid' }],
      }),
      'show.xml': rss([
        '<item><title>Old</title><guid>old</guid><pubDate>1 Jan 2026 10:00:00 GMT</pubDate></item>',
      ]),
    });
    expect((await build(cwd, asOf('2040-01-01'))).stderr).toContain('may give them other guids');
  });

  it.each([
    ['an output folder that holds the posts', '.', {}, {}, 2, /would give the gated posts away/],
    [
      'a SOURCE_DATE_EPOCH that is a date',
      'out',
      { SOURCE_DATE_EPOCH: '2026-01-01' },
      {},
      2,
      /whole seconds/,
    ],
    [
      'a second feed named "feed"',
      'out',
      {},
      config({ feeds: [{}, { name: 'feed' }] }),
      2,
      /"feed" is taken/,
    ],
  ])('refuses %s, and writes nothing', async (_name, out, env, files, code, message) => {
    const cwd = project({ ...FILES, ...files });
    const before = filesIn(cwd);
    expect(await run(['build', '--out', out], { cwd, env })).toMatchObject({
      code,
      stderr: expect.stringMatching(message),
    });
    expect(filesIn(cwd)).toEqual(before);
  });
});
