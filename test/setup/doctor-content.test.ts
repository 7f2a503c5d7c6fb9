import { expect, it } from 'vitest';
import { startBucket } from '../support/bucket.ts';
import { episode, rss, startOrigin } from '../support/origin.ts';
import { POSTS, post } from '../support/shop.ts';
import { findingsFor } from './support.ts';

const OPENING = 'We set out at dawn, with a flask.';
const ESSAY = `${OPENING} It's the heron that I came for, and by noon it had stood on one leg for three hours while the tide went out around it.`;

/** A site with an essay and an episode. `opens` lists what it gives to those without the password. */
async function findingsAtSiteThat(...opens) {
  const site = await startOrigin(({ url, headers }, response) => {
    const may = (what) => headers.authorization !== undefined || opens.includes(what);
    const audio = `${site.url.replace('//', '//me:secret@')}/show.mp3`;
    const feed = rss([
      `<item><title>Heron</title><link>${site.url}/heron</link><description>${ESSAY}</description></item>`,
      episode('Show', '02', audio, `<link>${site.url}/show</link>`),
    ]).replace('https://show.example/', site.url);
    const pages = {
      '/': opens.includes('link') ? '<link rel="alternate" type="application/rss+xml" href="/feed">' : '',
      '/feed': may('feed') ? feed : undefined,
      '/heron': `<p>${may('text') ? ESSAY.replace("'", '&rsquo;').replace('noon', '<b>noon</b>') : OPENING}</p>`,
      '/show': may('player') ? `<audio src="${site.url}/show.mp3">` : 'Subscribe to listen.',
      '/show.mp3': may('audio') ? 'sound' : undefined,
    };
    response.writeHead(pages[url] === undefined ? 401 : 200).end(pages[url]);
  });
  const source = { type: 'feed', url: `${site.url.replace('//', '//me:secret@')}/feed` };
  const findings = await findingsFor({ source, rules: [{ tier: 'paid' }] });
  expect(findings).toContain('ok media: 1 file on the web can be read.');
  return findings.match(/^\w+ leaks: .*?(?= →|$)/gm);
}

it.each([
  [[], /^ok leaks: Strangers get nothing paid .* 2 gated items/],
  [['text'], /^failure leaks: Your site gives everyone "Heron"\.$/],
  [['audio'], /^warning leaks: Whoever knows their address can fetch the files of "Show"\.$/],
  [['audio', 'player'], /^failure leaks: Your site gives everyone "Show"\.$/],
  [['feed'], /^warning leaks: Source "main" needs no password, .* "Heron", "Show"\.$/],
  [['feed', 'link'], /^failure leaks: A public feed of your site gives everyone "Heron", "Show"\.$/],
])('doctor goes as a stranger to a site that opens %j', async (opens, finding) => {
  expect(await findingsAtSiteThat(...opens)).toEqual([expect.stringMatching(finding)]);
});

const episodeAt = (title, audio) => ({
  [`${title}.md`]: post(title, { date: '2026-01-01', tier: 'paid', audio }, 'Notes.'),
});

it('doctor reads local files and the bucket, and names the episode whose file is gone', async () => {
  const { url, s3 } = await startBucket({ 'here.mp3': 'sound' });
  const local = { 'episode.md': POSTS['posts/episode.md'], 'episode.mp3': POSTS['posts/episode.mp3'] };
  const files = {
    ...local,
    ...episodeAt('Here', `${url}/here.mp3`),
    ...episodeAt('Gone', `${url}/gone.mp3`),
  };
  const findings = await findingsFor({ s3 }, { files });
  expect(findings).toContain('ok media: 1 file on this machine can be read.');
  expect(findings).toContain(
    'failure media: A file in the bucket cannot be read, for "Gone": its host answered with status 404',
  );
  expect(findings).toContain('ok leaks');
});

it('a public bucket is a failure', async () => {
  const { s3 } = await startBucket({});
  const { url } = await startOrigin((_request, response) => response.end('sound'));
  const findings = await findingsFor({ s3: { ...s3, url } }, { files: episodeAt('One', `${url}/one.mp3`) });
  expect(findings).toContain('failure leaks: The bucket gives the files of "One" to anyone.');
});
