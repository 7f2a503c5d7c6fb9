import { createReadStream } from 'node:fs';
import { mkdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import type { Load } from './load.ts';
import { checkedFeed, POST_BYTES, POSTS, pathsOf, ratesOf } from './member-feed.ts';
import { type ServerProcess, startProduct } from './processes.ts';
import { addMembers, writePosts } from './publication.ts';
import type { Row } from './report.ts';

const MEGABYTE = 1e6;
/** More than one round can ask for, so that no member is asked for twice in it. */
const MOST_IN_ROTATION = 200_000;

export async function millionMembers(folder: string): Promise<Row[]> {
  const servers: ServerProcess[] = [];
  async function serve(
    members: number,
  ): Promise<{ load: Load; server: ServerProcess; databaseBytes: number }> {
    const home = join(folder, String(members));
    await mkdir(home);
    const config = await writePosts(home, POSTS, POST_BYTES);
    // Tokens are random, so in their order the requests jump all over the database.
    const tokens = (await addMembers(home, members)).sort().slice(0, MOST_IN_ROTATION);
    const server = await startProduct(config);
    servers.push(server);
    const bodyLength = Buffer.byteLength(await checkedFeed(server.port, tokens.slice(0, 1000)));
    const database = join(home, 'bench.sqlite');
    // Some systems drop what has not been read lately from their cache, and the row would measure their disk.
    const around: Load['around'] = (measure) =>
      finished(createReadStream(database, { highWaterMark: 2 ** 22 }).resume()).then(measure);
    const load = { port: server.port, paths: pathsOf(tokens), bodyLength, around };
    return { load, server, databaseBytes: (await stat(database)).size };
  }

  try {
    const [many, few] = [await serve(1_000_000), await serve(1000)];
    const rates = await ratesOf(many.load, few.load);
    const baselineName = '1,000 members';
    return [
      {
        work: `Member feed, 1,000,000 members in a database of ${Math.round(many.databaseBytes / MEGABYTE)} MB`,
        baselineName,
        ...rates,
        target: { ratioAtLeast: 0.8 },
      },
      {
        work: 'The same, peak resident memory',
        baselineName,
        measured: (await many.server.peakResidentBytes()) / MEGABYTE,
        baseline: (await few.server.peakResidentBytes()) / MEGABYTE,
        unit: 'MB',
        target: { below: 300 },
      },
    ];
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
}
