import { connect } from 'node:net';

const CONNECTIONS = 16;
const ROUNDS = 3;
const SECONDS = 3;

export interface Load {
  port: number;
  /** Requested in turn. */
  paths: string[];
  /** Every answer must be a 200 with a body of this length. */
  bodyLength: number;
  /** Runs each measurement, to give the server other work meanwhile. */
  around?: (measure: () => Promise<number>) => Promise<number>;
}

/** In turns, so that a busy moment on the machine hits all. The first round only warms up. */
export async function medianRates(loads: Load[]): Promise<number[]> {
  const rates = loads.map((): number[] => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, load] of loads.entries()) {
      const { around = (measure) => measure() } = load;
      const rate = await around(() => measureRate(load));
      if (round > 0) rates[index]?.push(rate);
    }
  }
  return rates.map((each) => each.sort((a, b) => a - b)[ROUNDS >> 1] as number);
}

/**
 * Requests a second. It only counts bytes, on bare sockets: an ordinary Node client is slower than
 * the baseline server at this size, and would make every ratio look better than it is.
 */
async function measureRate({ port, paths, bodyLength }: Load): Promise<number> {
  const requests = paths.map((path) => Buffer.from(`GET ${path} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n`));
  const started = performance.now();
  let sent = 0;

  const keepAsking = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const buffer = Buffer.alloc(256 * 1024);
      let remaining = 0;
      const ask = (): void => {
        if (performance.now() - started >= SECONDS * 1000) socket.destroy();
        else socket.write(requests[sent++ % requests.length] as Buffer);
      };
      const receive = (length: number): boolean => {
        if (remaining === 0) {
          const head = buffer.toString('latin1', 0, buffer.indexOf('\r\n\r\n') + 4);
          if (!head.startsWith('HTTP/1.1 200') || !head.includes(`Content-Length: ${bodyLength}\r\n`)) {
            socket.destroy(new Error(`A wrong answer came:\n${head}`));
            return false;
          }
          remaining = head.length + bodyLength;
        }
        remaining -= length;
        if (remaining === 0) ask();
        return true;
      };
      const socket = connect(
        { host: '127.0.0.1', port, noDelay: true, onread: { buffer, callback: receive } },
        ask,
      );
      socket.setTimeout(10_000, () => socket.destroy(new Error('The server stopped answering.')));
      socket
        .on('end', () => reject(new Error('The server hung up.')))
        .on('error', reject)
        .on('close', () => resolve());
    });

  await Promise.all(Array.from({ length: CONNECTIONS }, keepAsking));
  return sent / ((performance.now() - started) / 1000);
}
