import { deepStrictEqual, strictEqual } from 'node:assert';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { formatInstant, HOUR } from '../packages/core/src/index.ts';
import type { EpisodeState, PortcastDocument, Subscription } from '../packages/portcast/src/index.ts';
import { hashSecret, newSecret } from '../packages/store/src/index.ts';
import { COMMAND, startServerProcess } from './processes.ts';
import type { Row } from './report.ts';

const ROUNDS = 3;
const EPISODES_PER_SHOW = 250;

export async function importOfEpisodeStates(folder: string): Promise<Row> {
  const small: number[] = [];
  const large: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    small.push(await timeImport(join(folder, `small-${round}`), 10_000));
    large.push(await timeImport(join(folder, `large-${round}`), 100_000));
  }
  const median = (times: number[]): number => times.sort((a, b) => a - b)[(ROUNDS - 1) / 2] as number;
  return {
    work: 'PortCast import of 100,000 episode states',
    baselineName: '10,000 episode states',
    measured: median(large),
    baseline: median(small),
    unit: 'ms',
    target: { ratioAtMost: 12 },
  };
}

async function timeImport(stem: string, count: number): Promise<number> {
  const token = newSecret();
  await writeFile(`${stem}.token`, token);
  const flags = ['--port', '0', '--database', `${stem}.sqlite`, '--token-file', `${stem}.token`];
  const server = await startServerProcess([COMMAND, 'portcast', 'serve', ...flags]);
  try {
    const base = `http://127.0.0.1:${server.port}/portcast/v1`;
    const headers = { authorization: `Bearer ${token}` };
    const sent = history(count);
    const body = Buffer.from(JSON.stringify(sent));
    const started = performance.now();
    const answer = await fetch(`${base}/import`, { method: 'POST', headers, body });
    strictEqual(answer.status, 200, await answer.text());
    const milliseconds = performance.now() - started;

    const stored = (await (await fetch(`${base}/export`, { headers })).json()) as PortcastDocument;
    const byGuid = (episodes: EpisodeState[]): EpisodeState[] =>
      episodes.toSorted((a, b) => (String(a.guid) < String(b.guid) ? -1 : 1));
    deepStrictEqual(byGuid(stored.episodes), byGuid(sent.episodes));
    return milliseconds;
  } finally {
    await server.stop();
  }
}

/** In the order of listening, so that the shows are interleaved and the guids in no order. */
function history(count: number): Pick<PortcastDocument, 'subscriptions' | 'episodes'> {
  const shows = count / EPISODES_PER_SHOW;
  const feedOf = (show: number): string => `https://example.com/shows/${show}/feed.xml`;
  const timeOf = (number: number): string => formatInstant(Date.UTC(2014, 0) + number * HOUR);
  return {
    subscriptions: Array.from(
      { length: shows },
      (_, show): Subscription => ({
        subscriptionId: `show-${show}`,
        feedUrl: feedOf(show),
        title: `Show ${show}`,
        updatedAt: timeOf(0),
      }),
    ),
    episodes: Array.from({ length: count }, (_, number): EpisodeState => {
      const guid = hashSecret(String(number));
      return {
        episodeStateId: `state-${number}`,
        subscriptionRef: { feedUrl: feedOf(number % shows) },
        guid,
        enclosureUrl: `https://cdn.example.com/audio/${guid}.mp3`,
        title: `Episode ${number}`,
        durationSeconds: 3287,
        status: 'in_progress',
        positionSeconds: number % 3287,
        lastPlayedAt: timeOf(number),
        updatedAt: timeOf(number),
      };
    }),
  };
}
