import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { medianRates } from './load.ts';
import { type ServerProcess, startProduct, startServerProcess } from './processes.ts';
import { addMembers, writePosts } from './publication.ts';
import type { Row } from './report.ts';

export const POSTS = 15;
export const POST_BYTES = 8 * 1024;
const BARE_SERVER = fileURLToPath(new URL('./bare-server.mjs', import.meta.url));

export async function memberFeed(folder: string): Promise<Row> {
  const config = await writePosts(folder, POSTS, POST_BYTES);
  const tokens = await addMembers(folder, 1000);
  const paths = tokens.map((token) => `/feed/om/${token}/`);
  const servers: ServerProcess[] = [];
  try {
    const ours = await startProduct(config);
    servers.push(ours);
    const body = await checkedFeed(ours.port, tokens);
    await writeFile(join(folder, 'feed.xml'), body);
    servers.push(await startServerProcess([BARE_SERVER, join(folder, 'feed.xml')]));

    const bodyLength = Buffer.byteLength(body);
    const [measured = 0, baseline = 0] = await medianRates(
      servers.map(({ port }) => ({ port, paths, bodyLength })),
    );
    const work = `Member feed, ${POSTS} posts of 8 KB (${Math.round(body.length / 1024)} KB)`;
    return {
      work,
      baselineName: 'bare node:http, the same bytes',
      measured,
      baseline,
      unit: 'requests/s',
      target: { ratioAtLeast: 0.3 },
    };
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
}

/** A fast wrong answer is worth nothing, so every member's feed is read in full first. */
export async function checkedFeed(port: number, tokens: string[]): Promise<string> {
  let body = '';
  for (const token of tokens) {
    body = await (await fetch(`http://127.0.0.1:${port}/feed/om/${token}/`)).text();
    if (!body.includes(token) || !hasEveryPost(body)) {
      throw new Error("A member's feed lacks their token or a post.");
    }
  }
  return body;
}

export function hasEveryPost(feed: string): boolean {
  return feed.split('The end of post').length === POSTS + 1;
}
