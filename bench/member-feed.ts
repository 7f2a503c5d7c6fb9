import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { ask, type Load, medianRates } from './load.ts';
import { countEpisodes, EPISODES, writePodcast } from './podcast.ts';
import { type ServerProcess, startProduct, startServerProcess } from './processes.ts';
import { addMembers, writePosts } from './publication.ts';
import type { Row } from './report.ts';

export const POSTS = 15;
export const POST_BYTES = 8 * 1024;
const BARE_SERVER = fileURLToPath(new URL('./bare-server.mjs', import.meta.url));
const SAME_BYTES = 'bare node:http, the same bytes';

export async function memberFeed(folder: string): Promise<Row[]> {
  const config = await writePosts(folder, POSTS, POST_BYTES);
  return besideBareServer(folder, config, hasEveryPost, async (ours, bare) => {
    const etags: string[] = [];
    for (const index of ours.paths.keys()) etags.push(String((await ask(ours, index)).response.headers.etag));
    const unchanged = {
      headers: (index: number) => ({ 'If-None-Match': String(etags[index]) }),
      bodyLength: 0,
    };
    return [
      {
        work: `Member feed, ${POSTS} posts of 8 KB (${sizeOf(ours)})`,
        baselineName: SAME_BYTES,
        ...(await ratesOf(ours, bare)),
        target: { ratioAtLeast: 0.6 },
      },
      {
        work: 'Unchanged feed, 304',
        baselineName: 'bare node:http, 304',
        ...(await ratesOf({ ...ours, ...unchanged }, { ...bare, ...unchanged })),
        target: { ratioAtLeast: 0.3 },
      },
    ];
  });
}

export async function memberPodcast(folder: string): Promise<Row[]> {
  const isWhole = (feed: string): boolean => countEpisodes(feed) === EPISODES;
  return besideBareServer(folder, await writePodcast(folder), isWhole, async (ours, bare) => {
    const [oursGzipped, bareGzipped] = [await gzipped(ours, 1000), await gzipped(bare, 1)];
    const baselineName = 'bare node:http, compressing for each request';
    return [
      {
        work: `Member feed, ${EPISODES} gated episodes (${sizeOf(ours)})`,
        baselineName: SAME_BYTES,
        ...(await ratesOf(ours, bare)),
        target: { ratioAtLeast: 0.5 },
      },
      {
        work: 'The same, gzip',
        baselineName,
        ...(await ratesOf(oursGzipped, bareGzipped)),
        target: { ratioAtLeast: 6 },
      },
      {
        work: 'The same, its size',
        baselineName,
        measured: oursGzipped.bodyLength,
        baseline: bareGzipped.bodyLength,
        unit: 'bytes',
        target: { ratioAtMost: 1.4 },
      },
    ];
  });
}

/** A fast wrong answer is worth nothing, so every member's feed is read in full first. */
export async function checkedFeed(port: number, tokens: string[], isWhole = hasEveryPost): Promise<string> {
  const load = { port, paths: pathsOf(tokens) };
  let body = '';
  for (const [index, token] of tokens.entries()) {
    body = String((await ask(load, index)).body);
    if (!body.includes(token) || !isWhole(body))
      throw new Error("A member's feed lacks their token or an item.");
  }
  return body;
}

export function hasEveryPost(feed: string): boolean {
  return feed.split('The end of post').length === POSTS + 1;
}

export function pathsOf(tokens: string[]): string[] {
  return tokens.map((token) => `/feed/om/${token}/`);
}

export async function ratesOf(ours: Load, other: Load): Promise<Pick<Row, 'measured' | 'baseline' | 'unit'>> {
  const [measured = 0, baseline = 0] = await medianRates([ours, other]);
  return { measured, baseline, unit: 'requests/s' };
}

async function besideBareServer(
  folder: string,
  config: string,
  isWhole: (feed: string) => boolean,
  compare: (ours: Load, bare: Load) => Promise<Row[]>,
): Promise<Row[]> {
  const tokens = await addMembers(folder, 1000);
  const servers: ServerProcess[] = [];
  try {
    const ours = await startProduct(config);
    servers.push(ours);
    const body = await checkedFeed(ours.port, tokens, isWhole);
    await writeFile(join(folder, 'feed.xml'), body);
    const bare = await startServerProcess([BARE_SERVER, join(folder, 'feed.xml')]);
    servers.push(bare);
    const load = { paths: pathsOf(tokens), bodyLength: Buffer.byteLength(body) };
    return await compare({ ...load, port: ours.port }, { ...load, port: bare.port });
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
}

/** The load with gzip, once this many of its answers have unpacked to the plain ones. */
async function gzipped(plain: Load, checks: number): Promise<Load & { bodyLength: number }> {
  const load = { ...plain, headers: () => ({ 'Accept-Encoding': 'gzip' }), bodyLength: 0 };
  for (let index = 0; index < checks; index++) {
    const { body } = await ask(load, index);
    if (!gunzipSync(body).equals((await ask(plain, index)).body))
      throw new Error('A gzipped feed differs from the plain one.');
    load.bodyLength = body.length;
  }
  return load;
}

function sizeOf({ bodyLength = 0 }: Load): string {
  return `${Math.round(bodyLength / 1000).toLocaleString('en')} KB`;
}
