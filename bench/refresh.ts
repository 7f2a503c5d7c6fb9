import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MINUTE } from '../packages/core/src/index.ts';
import { openCredentials } from '../packages/credentials/src/index.ts';
import { type Member, openStore, type Store } from '../packages/store/src/index.ts';
import { GrowingPodcast } from './growing-podcast.ts';
import { type Load, measure } from './load.ts';
import { countEpisodes, EPISODES, writePodcast } from './podcast.ts';
import { type ServerProcess, startProduct } from './processes.ts';
import { PROVIDER } from './publication.ts';
import { deliver, Subscribers } from './renewals.ts';
import type { Row } from './report.ts';

/** A renewal brings two webhooks. */
const [MEMBERS, WEBHOOKS] = [500, 1000];
const CALM_SECONDS = 5;
const LONGEST_WAIT = 2 * MINUTE;

export async function besideRefresh(folder: string): Promise<Row> {
  const subscribers = await Subscribers.start();
  const store = await openStore(join(folder, 'bench.sqlite'), console);
  const podcast = new GrowingPodcast();
  let server: ServerProcess | undefined;
  try {
    await subscribers.add(MEMBERS);
    const source = { type: 'feed', url: await podcast.listen(), refresh: '1 second' };
    server = await startProduct(await writePodcast(folder, EPISODES, { source, ...subscribers.configKeys }));
    const { port } = server;
    // The reconciliation at its start takes the subscribers over.
    await untilJobsAreDone(store);
    const tokens = await tokensOfMembers(folder, store, { paidMonths: 1 });
    const load = { port, paths: tokens.map((token) => `/feed/om/${token}/`) };
    const webhooks = await subscribers.renew();
    if (webhooks.length !== WEBHOOKS) throw new Error(`The renewals gave ${webhooks.length} webhooks.`);

    await episodesFor(port, tokens);
    await measure(load, 1);
    const before = await measure(load, CALM_SECONDS);
    const started = performance.now();
    const measured = await p99During(
      load,
      (over) => publishUntil(over, podcast, () => episodesFor(port, tokens)),
      async () => {
        await deliver(webhooks, port);
        await untilJobsAreDone(store);
      },
    );
    const seconds = Math.round((performance.now() - started) / 1000);
    await tokensOfMembers(folder, store, { paidMonths: 2 });
    const after = await measure(load, CALM_SECONDS);
    return {
      work: `Feed p99 over ${seconds} s, in which ${podcast.episodes - EPISODES} episodes came out and 1,000 webhooks were worked off`,
      baselineName: 'the lower p99 of before and after',
      measured,
      baseline: Math.min(before.p99, after.p99),
      unit: 'ms',
      target: { ratioAtMost: 5 },
    };
  } finally {
    await server?.stop();
    podcast.close();
    await Promise.all([store.close(), subscribers.close()]);
  }
}

/** The measurement ends with `work`, so that no calm time thins out the slow answers. */
async function p99During(
  load: Load,
  meanwhile: (over: AbortSignal) => Promise<void>,
  work: () => Promise<void>,
): Promise<number> {
  const over = new AbortController();
  const [{ p99 }] = await Promise.all([
    measure({ ...load, until: over.signal }, LONGEST_WAIT / 1000),
    meanwhile(over.signal),
    work().finally(() => over.abort()),
  ]);
  return p99;
}

/** Another episode comes out as soon as members have the last. */
async function publishUntil(
  over: AbortSignal,
  podcast: GrowingPodcast,
  countServed: () => Promise<number>,
): Promise<void> {
  while (!over.aborted) {
    podcast.episodes++;
    await until('A new episode', async () => (await countServed()) === podcast.episodes);
  }
}

/** In the feed of any one member, which must be whole and theirs. */
async function episodesFor(port: number, tokens: string[]): Promise<number> {
  const token = tokens[Math.floor(Math.random() * tokens.length)];
  const feed = await (await fetch(`http://127.0.0.1:${port}/feed/om/${token}/`)).text();
  const episodes = countEpisodes(feed);
  const isWhole = episodes >= EPISODES && feed.trimEnd().endsWith('</rss>');
  if (!isWhole || feed.split(`/media/om/${token}/`).length !== episodes + 1)
    throw new Error("A member's feed lacks an episode, or their token in one.");
  return episodes;
}

/** Throws unless every subscriber is a member who has paid for just so many months. */
async function tokensOfMembers(
  folder: string,
  store: Store,
  { paidMonths }: { paidMonths: number },
): Promise<string[]> {
  const { feedTokens } = await openCredentials(PROVIDER, join(folder, 'keys.json'), store);
  const tokens: string[] = [];
  for await (const { memberId, facts } of store.memberships.ofProvider('stripe')) {
    if (memberId === null || facts.filter(({ kind }) => kind === 'period').length !== paidMonths) continue;
    tokens.push(await feedTokens.tokenOf((await store.members.get(memberId)) as Member));
  }
  if (tokens.length !== MEMBERS)
    throw new Error(`Only ${tokens.length} members have ${paidMonths} paid months.`);
  return tokens;
}

function untilJobsAreDone(store: Store): Promise<void> {
  return until('The end of the jobs', async () => {
    const queues = await store.jobs.countByQueue(Date.now());
    return queues.every(({ due, failing }) => due + failing === 0);
  });
}

async function until(what: string, hasCome: () => Promise<boolean>): Promise<void> {
  const deadline = Date.now() + LONGEST_WAIT;
  do {
    if (Date.now() > deadline) throw new Error(`${what} did not come in time.`);
    await sleep(250);
  } while (!(await hasCome()));
}
