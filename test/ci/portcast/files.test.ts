import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { documentOf, episode, FEED, may, show } from '../../../packages/portcast/src/testing/documents.ts';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { launch } from '../../support/command.ts';
import { startOrigin } from '../../support/origin.ts';
import { writeFiles } from '../../support/shop.ts';
import { newUser, output, SHARED_DATA } from '../outside.ts';

/** Runs `portcast …` in a folder with these files. */
function portcast(args, files = {}, input = '') {
  const cwd = temporaryFolder();
  for (const [name, content] of Object.entries(files))
    writeFiles(cwd, { [name]: typeof content === 'string' ? content : JSON.stringify(content) });
  const { child, exited } = launch(['portcast', ...args], { cwd });
  child.stdin.end(input);
  return exited;
}

/** The draft's examples, as one document. */
function draftExamples() {
  const text = readFileSync(join(SHARED_DATA, '../specs/portcast-draft-00.txt'), 'utf8').replace(/\s+/g, ' ');
  const objectAfter = (words) => {
    const start = text.indexOf('{', text.indexOf(words));
    let depth = 0;
    for (const { 0: brace, index } of text.slice(start).matchAll(/[{}]/g)) {
      depth += brace === '{' ? 1 : -1;
      if (depth === 0) return JSON.parse(text.slice(start, start + index + 1));
    }
  };
  const subscription = objectAfter('5. Subscriptions {');
  return {
    ...objectAfter('top-level shape:'),
    subscriptions: [subscription],
    // The draft shortens the guid in this reference.
    episodes: [
      { ...objectAfter('6. Episode state {'), subscriptionRef: { podcastGuid: subscription.podcastGuid } },
    ],
    ...objectAfter('7. Queue {'),
    bookmarks: [objectAfter('8. Bookmarks {')],
    ...objectAfter('{ "preferences":'),
    extensions: objectAfter('reverse-DNS namespace:'),
  };
}

it("the draft's examples pass through unchanged, alone and when merged with an empty document", async () => {
  const draft = draftExamples();
  const files = { draft, empty: documentOf({ portcast: '0.1.0', subscriptions: [] }) };
  expect((await portcast(['validate', 'draft'], files)).stdout).toBe(
    'draft is valid (subscriptions: 1, episodes: 1, queue: 2, bookmarks: 1).\n',
  );
  for (const names of [['draft'], ['empty', 'draft']]) {
    const { stdout, stderr } = await portcast(['merge', ...names], files);
    expect([JSON.parse(stdout), stderr]).toEqual([draft, '']);
  }
});

it('validate names each fault, and warns of a credential and of a guid that is no UUID', async () => {
  const files = {
    bad: documentOf({ episodes: [episode({ status: 'done' })] }),
    odd: documentOf({ subscriptions: [show({ podcastGuid: '7', feedUrl: `${FEED}?auth=hush` })] }),
  };
  const bad = await portcast(['validate', 'bad', '--json'], files);
  expect([bad.code, JSON.parse(bad.stdout)]).toMatchObject([
    1,
    { valid: false, problems: [{ path: 'episodes[0].status' }] },
  ]);
  const odd = await portcast(['validate', 'odd'], files);
  expect([odd.code, odd.stderr]).toEqual([
    0,
    expect.stringMatching(/podcastGuid: is no UUID.*\n.*feedUrl: holds a credential/),
  ]);
  expect(await portcast(['validate', 'absent'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no such file'),
  });
});

it('merge says what it took out, and prints nothing if one file is invalid', async () => {
  const feedUrl = 'https://me:hush@example.com/feed.xml';
  const files = { old: documentOf({ subscriptions: [show({ feedUrl })] }), bad: '{"portcast":' };
  const newest = documentOf({ subscriptions: [show({ title: 'New', updatedAt: may(2) })] });
  const { stdout, stderr } = await portcast(['merge', '-', 'old'], files, JSON.stringify(newest));
  expect([JSON.parse(stdout), stderr]).toEqual([
    newest,
    'old: subscriptions[0].feedUrl: a secret was taken out of this URL\n',
  ]);
  expect(await portcast(['merge', 'old', 'bad'], files)).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('bad is refused:\n  it is not JSON'),
  });
});

it('gPodder imports our OPML, and we read what it exports', async () => {
  const origin = await startOrigin((_request, response) =>
    response.end(
      '<rss version="2.0"><channel><title>A feed</title><description>About it</description></channel></rss>',
    ),
  );
  const subscriptions = [
    show({ title: 'Café & <more>', feedUrl: `${origin.url}/a.xml?x=1&copy=2`, tags: ['Tech', 'Weekly'] }),
    show({ title: 'Plain', feedUrl: `${origin.url}/b.xml` }),
  ];
  const user = newUser();
  const gpo = (...args) => output('/usr/bin/python3', ['/usr/bin/gpo', ...args], user);
  const { stdout: opml } = await portcast(['to-opml', 'mine'], { mine: documentOf({ subscriptions }) });
  writeFiles(user.cwd, { 'ours.opml': opml });
  await gpo('import', 'ours.opml');
  await gpo('export', 'theirs.opml');

  const { stdout } = await portcast(['from-opml', join(user.cwd, 'theirs.opml')]);
  const titled = (shows) => Object.fromEntries(shows.map(({ feedUrl, title }) => [feedUrl, title]));
  expect(titled(JSON.parse(stdout).subscriptions)).toEqual(titled(subscriptions));
});
