import { isIPv6 } from 'node:net';
import { createService, type ServiceOptions } from '@open-membership/conformance/service';
import { UsageError } from '../failures.ts';
import { listen } from '../listen.ts';
import { runUntilStopped } from '../shutdown.ts';

const DEFAULT_PORT = 4100;

export async function serveChecker(
  feedUrl: string | undefined,
  { host = '127.0.0.1', port = DEFAULT_PORT, ...options }: ServiceOptions & { host?: string; port?: number },
): Promise<void> {
  if (feedUrl !== undefined) throw new UsageError('--serve takes no feed URL: its page asks for one.');
  await runUntilStopped(async (shutdown) => {
    const server = await listen(host, port, createService(options));
    shutdown.add(server.close);
    process.stderr.write(`The checker is at http://${isIPv6(host) ? `[${host}]` : host}:${server.port}/\n`);
  });
}
