import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { createGzip } from 'node:zlib';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { publicationIn } from '../../import/rig.ts';
import { run } from '../../support/command.ts';
import { startOrigin } from '../../support/origin.ts';
import { writeFiles } from '../../support/shop.ts';
import { capped, pourInto } from './capped.ts';
import { numbered } from './spoil.ts';

const ENDLESS = '/dev/zero';
const BUILD = ['build', '--out', 'out'];

/** `prepare` is given the folder of a publication. */
async function expectRefusal(cause, args, { files = {}, keys, prepare, cap } = {}) {
  const cwd = publicationIn(temporaryFolder(), keys);
  writeFiles(cwd, files);
  prepare?.(cwd);
  const env = { ...capped(cap), XDG_CONFIG_HOME: cwd, XDG_STATE_HOME: cwd };
  const { code, stdout, stderr } = await run(args, { cwd, env });
  expect(stdout + stderr).toMatch(cause);
  expect([1, 2], stderr).toContain(code);
}

/** It takes no room on the disk. */
const hugeFile = (name) => ({
  files: { [name]: '' },
  prepare: (folder) => truncateSync(join(folder, name), 2 ** 36),
});

it.each([
  ['a config', /over 1 MB/, [...BUILD, '--config', ENDLESS]],
  [
    'an env file',
    /env: it is over 1 MB/,
    BUILD,
    { prepare: (folder) => symlinkSync(ENDLESS, join(folder, 'open-membership.env')) },
  ],
  ['a post', /over the limit of 2 MB/, BUILD, hugeFile('posts/huge.md')],
  [
    'front matter',
    /over 65536 characters/,
    BUILD,
    { files: { 'posts/long.md': `---\n${'a: [\n'.repeat(400_000)}---\n` } },
  ],
  ['a list of members', /over 64 MB/, ['members', 'import', ENDLESS]],
  [
    'a list of members, in rows',
    /over 200,000 rows/,
    ['members', 'import', 'a.csv'],
    { files: { 'a.csv': `email,tier\n${'a@b.example,paid\n'.repeat(3_500_000)}` } },
  ],
  ['a PortCast file', /larger than 256 MiB/, ['portcast', 'validate', ENDLESS], { cap: { resident: 450 } }],
  [
    'a PortCast file, in depth',
    /64 levels/,
    ['portcast', 'validate', 'a.json'],
    { files: { 'a.json': `{"a":${'['.repeat(10_000_000)}${']'.repeat(10_000_000)}}` } },
  ],
  ['an export of memberships', /over 8 MB/, ['reader', 'import', ENDLESS, '--state', 'state.json']],
  [
    'an export of memberships, in depth',
    /64 levels/,
    ['reader', 'import', 'a.ommem', '--state', 'state.json'],
    { files: { 'a.ommem': `{"a":${'['.repeat(4_000_000)}${']'.repeat(4_000_000)}}` } },
  ],
])('%s beyond its limit is refused within a cap on memory', (_what, ...refusal) => expectRefusal(...refusal));

const RSS = '<rss version="2.0"><channel><title>A</title>';
const JSON_FEED = '{"version":"https://jsonfeed.org/version/1.1","title":"A","items":[';
const endless = (start, repeated) => (response) => pourInto(response, start, repeated);
const bomb = (response) => pourInto([createGzip(), response.setHeader('content-encoding', 'gzip')], RSS);
/** As much as the limit on size lets through. */
const filled =
  (megabytes, start, repeated, end = '') =>
  (response) =>
    response.end(start + repeated.repeat((megabytes * 1_000_000) / repeated.length) + end);

const FEEDS = [
  ['size', /larger than 50 MiB/, endless(RSS)],
  ['size once unpacked', /larger than 50 MiB/, bomb],
  ['tags', /2,000,000 tags/, filled(50, RSS, '<a/>'), { heap: 600, resident: 900 }],
  ['items', /100,000 items/, filled(5, RSS, '<item><guid>a</guid></item>', '</channel></rss>')],
  ['levels', /100 levels/, (response) => response.end(RSS + '<a>'.repeat(10_000) + '</a>'.repeat(10_000))],
  [
    'attributes',
    /500 attributes/,
    (response) => response.end(`${RSS}<a${numbered(1_000_000, (index) => ` a${index}=""`)}/>`),
  ],
  ['JSON values', /4,000,000 JSON values/, filled(50, JSON_FEED, '{},', '{}]}')],
  ['levels of JSON', /250 levels/, filled(50, JSON_FEED, '[')],
  ['redirects', /more than 10 times/, (response) => response.writeHead(302, { location: '/' }).end()],
];

it.each(FEEDS)(
  'a source feed beyond its limit on %s is refused within a cap on memory',
  async (_what, cause, answer, cap = { heap: 256, resident: 500 }) => {
    const { url } = await startOrigin((_request, response) => answer(response));
    await expectRefusal(cause, BUILD, { keys: { source: { type: 'feed', url } }, cap });
  },
);

it.each([
  ['size', /20 ?MB|20480 KB/, endless(RSS)],
  ['items', /20,?000 items/, filled(0.2, RSS, '<item/>', '</channel></rss>')],
  ['levels', /100 elements deep/, filled(19, RSS, '<a>')],
  ['levels of JSON', /100 levels/, filled(19, JSON_FEED, '[')],
  ['JSON values', /1,?000,?000 values/, filled(19, JSON_FEED, '{},', '{}]}')],
])(
  'the checker refuses a feed beyond its limit on %s within a cap on memory',
  async (_what, cause, answer) => {
    const { url } = await startOrigin((_request, response) => answer(response));
    await expectRefusal(cause, ['check', `${url}/feed.xml`], { cap: { heap: 256 } });
  },
);
