import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import { loadSettings } from '../packages/cli/src/config/load.ts';
import { createSources } from '../packages/cli/src/sources.ts';
import type { EditionFeed, Entitlement } from '../packages/core/src/index.ts';
import { Library } from '../packages/server/src/content/library.ts';
import { Templates, templateKey } from '../packages/server/src/feeds/templates.ts';
import { openStore } from '../packages/store/src/index.ts';
import { countEpisodes, EPISODES, writePodcast } from './podcast.ts';
import type { Row } from './report.ts';

const MANY_EPISODES = 10 * EPISODES;
const ROUNDS = 5;
const MEMBER: Entitlement = { state: 'active', holdings: [{ tier: 'paid', features: [], state: 'active' }] };
const SEGMENT = 'the-token/';

/** In this process, since the time that a server takes to start would flatter the ratio. */
export async function readingAndRendering(folder: string): Promise<Row> {
  const podcasts = [];
  for (const episodes of [MANY_EPISODES, EPISODES]) {
    const config = await writePodcast(await mkdtemp(join(folder, 'podcast-')), episodes);
    podcasts.push({ episodes, config, times: [] as number[] });
  }
  // In turns, so that a busy moment on the machine hits both. The first round only warms up.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const { episodes, config, times } of podcasts) {
      const time = await timeToFirstFeed(config, episodes, join(folder, `${episodes}-${round}.sqlite`));
      if (round > 0) times.push(time);
    }
  }
  const [measured = 0, baseline = 0] = podcasts.map(({ times }) => times.sort((a, b) => a - b)[ROUNDS >> 1]);
  return {
    work: `Reading and rendering ${MANY_EPISODES.toLocaleString('en')} gated episodes`,
    baselineName: `${EPISODES} episodes`,
    measured,
    baseline,
    unit: 'ms',
    target: { ratioAtMost: 12 },
  };
}

/** From the source's file and an empty database to the bytes of a member's feed. */
async function timeToFirstFeed(config: string, episodes: number, database: string): Promise<number> {
  const settings = await loadSettings(config, { variables: {} });
  const sources = await createSources(settings);
  const store = await openStore(database, console);
  let library: Library | undefined;
  try {
    const started = performance.now();
    library = await Library.open({ ...settings, sources, store, log: console });
    const { edition } = library;
    const feed = edition.feeds[0] as EditionFeed;
    const request = { edition, feed, extension: 'xml' as const, entitlement: MEMBER, now: Date.now() };
    const { chunks } = (await new Templates().get(templateKey(request), request)).plain(SEGMENT);
    const time = performance.now() - started;

    const text = Buffer.concat(chunks).toString();
    if (countEpisodes(text) !== episodes || text.split(`/media/om/${SEGMENT}`).length !== episodes + 1)
      throw new Error("The member's feed lacks an episode, or their token in one.");
    return time;
  } finally {
    await library?.close();
    await store.close();
  }
}
