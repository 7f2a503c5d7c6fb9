import { execFile } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { get, type IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { codeOf } from '../packages/core/src/index.ts';

const CONNECTIONS = 16;
const ROUNDS = 5;
const SECONDS = 3;
const SCRIPT = fileURLToPath(new URL('./load.lua', import.meta.url));

export interface Load {
  port: number;
  /** Requested in turn. */
  paths: string[];
  /** Of the request for the path with this index. */
  headers?: (index: number) => Record<string, string>;
  /** Every answer must have a body of this length. Leave it out where the feed changes meanwhile. */
  bodyLength?: number;
  /** Ends a measurement before its time. */
  until?: AbortSignal;
  /** Runs each measurement, to give the server other work meanwhile. */
  around?: (measure: () => Promise<number>) => Promise<number>;
}

export interface Measurement {
  /** Requests a second. */
  rate: number;
  /** In milliseconds. wrk counts a stall against each request that would have been sent during it. */
  p99: number;
}

/** In turns, so that a busy moment on the machine hits all. The first round only warms up. */
export async function medianRates(loads: Load[]): Promise<number[]> {
  const rates = loads.map((): number[] => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, load] of loads.entries()) {
      const { around = (run) => run() } = load;
      const rate = await around(async () => (await measure(load)).rate);
      if (round > 0) rates[index]?.push(rate);
    }
  }
  return rates.map((each) => each.sort((a, b) => a - b)[ROUNDS >> 1] as number);
}

/** wrk only counts bytes. Reading them would slow it below the baseline server, and flatter every ratio. */
export async function measure(load: Load, seconds: number = SECONDS): Promise<Measurement> {
  const { answers, bytes, microseconds, p99, failures } = await runWrk(load, seconds);
  if (failures > 0 || answers === 0) throw new Error(`${failures} of ${answers} requests failed.`);
  if (load.bodyLength !== undefined) {
    const each = (await ask(load, 0)).headLength + load.bodyLength;
    // An answer that is under way at the end counts only as bytes.
    if (bytes < answers * each || bytes > (answers + CONNECTIONS) * each)
      throw new Error(`${answers} answers of ${each} bytes each do not make ${bytes}.`);
  }
  return { rate: answers / (microseconds / 1e6), p99: p99 / 1000 };
}

/** One of the load's requests, and the answer just as it came. */
export async function ask(
  { port, paths, headers }: Load,
  index: number,
): Promise<{ response: IncomingMessage; headLength: number; body: Buffer }> {
  const request = get({ host: '127.0.0.1', port, path: paths[index], headers: headers?.(index) });
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  const statusLine = `HTTP/1.1 ${response.statusCode} ${response.statusMessage}\r\n`;
  const headLength = response.rawHeaders.reduce((sum, part) => sum + part.length + 2, statusLine.length + 2);
  return { response, headLength, body: await buffer(response) };
}

async function runWrk(
  { port, paths, headers, until }: Load,
  seconds: number,
): Promise<Record<'answers' | 'bytes' | 'microseconds' | 'p99' | 'failures', number>> {
  const requests = paths.map((path, index) => {
    const lines = Object.entries({ Host: `127.0.0.1:${port}`, ...headers?.(index) }).map((header) =>
      header.join(': '),
    );
    return [`GET ${path} HTTP/1.1`, ...lines, '', ''].join('\r\n');
  });
  const folder = await mkdtemp(join(tmpdir(), 'open-membership-load-'));
  try {
    const file = join(folder, 'requests');
    await writeFile(file, requests.join(''));
    const options = ['-t1', `-c${CONNECTIONS}`, `-d${seconds}s`, '--timeout', '30s', '-s', SCRIPT];
    const first = String(randomInt(paths.length));
    const running = promisify(execFile)('wrk', [...options, `http://127.0.0.1:${port}`, '--', file, first]);
    // wrk then reports on the time so far.
    until?.addEventListener('abort', () => running.child.kill('SIGINT'));
    const { stdout } = await running;
    return JSON.parse(stdout.slice(stdout.indexOf('{')));
  } catch (error) {
    throw codeOf(error) === 'ENOENT'
      ? new Error('This benchmark needs wrk. Debian has it as a package.')
      : error;
  } finally {
    await rm(folder, { recursive: true });
  }
}
