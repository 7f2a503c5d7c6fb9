import type { RequestListener } from 'node:http';
import { isIPv6 } from 'node:net';
import { isLoopback } from '@open-membership/outbound';
import { openCache } from '@open-membership/podcache';
import { UsageError } from '../failures.ts';
import { listen } from '../listen.ts';
import { logCrashes, serverLog } from '../log.ts';
import { runUntilStopped } from '../shutdown.ts';
import { loadCacheConfig } from './config.ts';

export async function serveCache(options: { config: string; host?: string; port?: number }): Promise<void> {
  const config = await loadCacheConfig(options.config, process.env);
  const host = options.host ?? config.listen.host;
  const ownOrigin = `http://${isIPv6(host) ? `[${host}]` : host}`;
  if (!config.url && !(URL.canParse(ownOrigin) && isLoopback(new URL(ownOrigin)))) {
    throw new UsageError(
      `${options.config}: url: is missing. Say where listeners reach the cache, such as https://cache.example.com.`,
    );
  }
  const log = serverLog();
  logCrashes(log);
  await runUntilStopped(async (shutdown) => {
    const cache = await openCache(config.settings, log);
    shutdown.add(cache.close);
    // Without `url`, links name the port, which is known only once we listen.
    let listener: RequestListener | undefined;
    const server = await listen(host, options.port ?? config.listen.port, (...exchange) =>
      listener?.(...exchange),
    );
    shutdown.add(server.close);
    const url = config.url ?? `${ownOrigin}:${server.port}`;
    listener = cache.listenerAt(url);
    const timer = setInterval(cache.refresh, config.settings.pollEvery);
    shutdown.add(async () => clearInterval(timer));
    void cache.refresh();
    log.info(`Serving ${url}/feed.xml on ${host}:${server.port}.`);
  });
}
