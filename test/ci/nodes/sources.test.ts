import { createHmac } from 'node:crypto';
import { expect, it, onTestFinished } from 'vitest';
import { post } from '../../../adapters/ghost/src/testing/posts.ts';
import { newId } from '../../../adapters/ghost/src/testing/stand-in.ts';
import { watchContent } from '../../../packages/server/src/index.ts';
import { openStore } from '../../../packages/store/src/index.ts';
import { emptyDatabase, recordingLog } from '../../../packages/store/src/testing/databases.ts';
import { eventually, getFeed } from '../../support/client.ts';
import { ghostToBuild } from '../../support/cms-sites.ts';
import { episode, rss, startOrigin } from '../../support/origin.ts';
import { shortestPause, startCluster } from './cluster.ts';

const PATIENCE = 20_000;

const allShow = (nodes, title) =>
  eventually(async () => {
    for (const { url } of nodes) expect((await getFeed(`${url}/feed/om/`)).titles).toContain(title);
  }, PATIENCE);

it('one node polls a source in each interval, the others follow, and one takes over when it dies', async () => {
  const site = { titles: ['First'], looks: [], fault: undefined };
  const origin = await startOrigin((_request, response) => {
    site.looks.push(Date.now());
    if (site.fault) return site.fault(response);
    response.end(rss(site.titles.map((title) => episode(title, '01', `https://show.example/${title}.mp3`))));
  });
  const source = { type: 'feed', url: `${origin.url}/feed.xml`, refresh: '1 second' };
  const cluster = await startCluster(3, { source, tiers: [{ id: 'paid', name: 'Supporter' }] });
  await allShow(cluster.nodes, 'First');

  // Each start makes a look of its own, as soon as it has its turn.
  await eventually(() => expect(site.looks.length).toBeGreaterThanOrEqual(5), PATIENCE);
  site.looks = [];
  site.titles.push('Second');
  await allShow(cluster.nodes, 'Second');
  await eventually(() => expect(site.looks.length).toBeGreaterThanOrEqual(3), PATIENCE);
  expect(shortestPause(site.looks)).toBeGreaterThanOrEqual(1000);

  site.fault = (response) => response.writeHead(500).end();
  for (const { output } of cluster.nodes)
    await eventually(() => expect(output.stderr).toMatch(/stays in service.*500/), PATIENCE);
  await allShow(cluster.nodes, 'Second');

  await new Promise((hangs) => {
    site.fault = hangs;
  });
  site.fault = undefined;
  site.titles.push('Third');
  const [{ name }] = await cluster.sql('select name from looks');
  await cluster.kill(await cluster.holderOf(`look ${name}`));
  await allShow(cluster.nodes, 'Third');
  await eventually(async () => {
    expect(await cluster.sql('select failure from snapshots')).toEqual([{ failure: null }]);
  }, PATIENCE);

  // As in the middle of a rolling change: neither kind of node serves what the other has read.
  const elsewhere = await startOrigin((_request, response) =>
    response.end(rss([episode('Moved', '02', 'https://show.example/moved.mp3')])),
  );
  const changed = await cluster.startNode({ source: { ...source, url: `${elsewhere.url}/feed.xml` } });
  site.titles.push('Fourth');
  await allShow(cluster.nodes, 'Fourth');
  expect((await getFeed(`${changed.url}/feed/om/`)).titles).toEqual(['Moved']);
});

it('a node that missed the last good look takes it up, though the source has failed since', async () => {
  const log = recordingLog();
  const store = await openStore(await emptyDatabase('postgres'), log);
  onTestFinished(() => store.close());
  const used = [];
  const watch = watchContent({
    subject: 'The source',
    sharedAs: 'source',
    every: 60_000,
    read: async () => 'open',
    keep: async () => {},
    use: async (content) => used.push(content),
    store,
    log,
  });
  onTestFinished(() => watch.stop());
  await watch.start({ hasFallback: false });
  // Two looks of another node.
  await store.nodes.looks.recordSuccess('source', { digest: 'newer', content: '"gated"' }, Date.now());
  await store.nodes.looks.recordFailure('source', 'It is down.', Date.now());
  await eventually(() => expect(used).toEqual(['open', 'gated']));
});

it("Ghost's webhook to one node brings a new post and a new tier to all", async () => {
  const { ghost, config } = await ghostToBuild();
  ghost.rows.members = [];
  ghost.routes['POST webhooks/'] = () => ({ status: 201, body: {} });
  const cluster = await startCluster(2, { source: { ...config.source, refresh: '1 hour' } });
  const listings = () =>
    ghost.calls.filter(({ path, query }) => path === 'posts/' && !query.fields.includes('html')).length;
  await eventually(() => expect(listings()).toBe(2), PATIENCE);
  const { target_url, secret } = await eventually(
    () =>
      ghost.calls.flatMap(({ body }) => body?.webhooks ?? []).find(({ event }) => event === 'site.changed') ??
      expect.unreachable(),
    PATIENCE,
  );

  ghost.rows.posts.push(post('News', { html: '<p>News.</p>' }));
  ghost.rows.tiers.push({ ...ghost.rows.tiers[1], id: newId(), slug: 'platinum', name: 'Platinum' });
  const at = Date.now();
  const signature = createHmac('sha256', secret).update(`{}${at}`).digest('hex');
  const headers = { 'x-ghost-signature': `sha256=${signature}, t=${at}` };
  expect((await fetch(cluster.atEach(target_url)[0], { method: 'POST', body: '{}', headers })).status).toBe(
    200,
  );

  await allShow(cluster.nodes, 'News');
  for (const url of cluster.atEach(`${cluster.url}/feed/om/`))
    await eventually(async () => expect((await getFeed(url)).text).toContain('Platinum'), PATIENCE);
  expect(listings()).toBe(3);
});
