import { readFile, writeFile } from 'node:fs/promises';
import type { RequestListener } from 'node:http';
import { join } from 'node:path';
import { type Listening, listen } from '../listen.ts';

export const DEMO_HOST = '127.0.0.1';
const PREFERRED_PORT = 4000;
/** The system finds one free port, but those after it may be taken. */
const TRIES = 20;

/** Feed URLs hold the port, so a demo with a data folder comes back on the one that it had. */
export async function listenForDemo(
  folder: string,
  asked: number | undefined,
  listeners: RequestListener[],
): Promise<Listening[]> {
  const file = join(folder, 'port');
  const fixed = asked || (await readFile(file, 'utf8').then(Number, () => undefined));
  let listening = listenInARow(fixed || (asked ?? PREFERRED_PORT), listeners);
  for (let tries = 1; !fixed && tries < TRIES; tries++)
    listening = listening.catch(() => listenInARow(0, listeners));
  const servers = await listening;
  await writeFile(file, `${servers[0]?.port}\n`);
  return servers;
}

async function listenInARow(first: number, listeners: RequestListener[]): Promise<Listening[]> {
  const servers: Listening[] = [];
  try {
    for (const listener of listeners)
      servers.push(await listen(DEMO_HOST, (servers[0]?.port ?? first) + servers.length, listener));
    return servers;
  } catch (error) {
    await Promise.all(servers.map((server) => server.close()));
    throw error;
  }
}
