import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, SECOND } from '../packages/core/src/index.ts';
import { type Relay, startRelay } from '../test/ci/ghost/posts-relay.ts';
import { GHOST_VERSION, type Ghost, startGhost } from '../test/ci/ghost/rig.ts';
import { requireInstallation } from '../test/ci/ghost/rig-process.ts';
import { type Load, medianRates } from './load.ts';
import { checkedFeed, hasEveryPost, POST_BYTES, POSTS } from './member-feed.ts';
import { type ServerProcess, startProduct } from './processes.ts';
import { addMembers, textOfPost, writeConfig } from './publication.ts';
import type { Row } from './report.ts';

const WORK = `Member feed read from Ghost, ${POSTS} posts of 8 KB`;
const PAID_TIER = { name: 'Paid', currency: 'usd', monthly_price: 800, yearly_price: 8000 };

/** Gives no row where Ghost is not installed. */
export async function besideGhost(folder: string): Promise<Row[]> {
  try {
    requireInstallation();
  } catch (error) {
    console.log(`${WORK}\n  not run:   ${messageOf(error)}`);
    return [];
  }
  const ghost = await startGhost();
  // All that we ask of Ghost passes through here, to be counted.
  const relay = await startRelay(ghost.url);
  let ours: ServerProcess | undefined;
  try {
    await ghost.admin('POST', 'tiers/', { tiers: [PAID_TIER] });
    const ownFeed = await publishPosts(ghost);
    const config = await writeConfig(folder, {
      source: { type: 'ghost', url: relay.url, admin_key: ghost.adminKey, refresh: '1 day' },
      rules: [{ tier: 'paid' }],
    });
    const tokens = await addMembers(folder, 1000);
    ours = await startProduct(config);

    const requestsToStart = await requestsOnceQuiet(relay);
    const bodyLength = Buffer.byteLength(await checkedFeed(ours.port, tokens));
    const memberFeeds = { port: ours.port, paths: tokens.map((token) => `/feed/om/${token}/`), bodyLength };
    const [measured = 0, baseline = 0] = await medianRates([memberFeeds, ownFeed]);
    const requestsToServe = relay.requests() - requestsToStart;
    if (requestsToServe > 0) throw new Error(`Serving feeds made ${requestsToServe} requests to Ghost.`);

    const kilobytes = ({ bodyLength = 0 }: Load): string => `${Math.round(bodyLength / 1024)} KB`;
    return [
      {
        work: `${WORK} (${kilobytes(memberFeeds)}); requests to Ghost: ${requestsToStart} to start, ${requestsToServe} to serve`,
        baselineName: `Ghost ${GHOST_VERSION}'s own /rss/, ${kilobytes(ownFeed)}`,
        measured,
        baseline,
        unit: 'requests/s',
        target: { ratioAtLeast: 100 },
      },
    ];
  } finally {
    await ours?.stop();
    relay.close();
    await ghost.close();
  }
}

/** They are public in Ghost, whose feed would leave out the text of paid ones. A rule gates them here. */
async function publishPosts(ghost: Ghost): Promise<Load> {
  for (let number = 1; number <= POSTS; number++) {
    const html = `<p>${textOfPost(number, POST_BYTES)}</p>`;
    await ghost.admin('POST', 'posts/?source=html', {
      posts: [{ title: `Post ${number}`, html, status: 'published' }],
    });
  }
  const url = new URL(`${ghost.url}/rss/`);
  const feed = await (await fetch(url)).text();
  if (!hasEveryPost(feed)) throw new Error("Ghost's own feed lacks a post.");
  return { port: Number(url.port), paths: [url.pathname], bodyLength: Buffer.byteLength(feed) };
}

/** Once it listens, the server still registers its webhooks and reads the site's members. */
async function requestsOnceQuiet(relay: Relay): Promise<number> {
  for (let attempt = 0; attempt < 10; attempt++) {
    const before = relay.requests();
    await sleep(3 * SECOND);
    if (relay.requests() === before) return before;
  }
  throw new Error('The server keeps making requests to Ghost.');
}
