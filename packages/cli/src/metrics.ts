import type { Listener, Services } from '@open-membership/server';
import type { Settings } from './config/settings.ts';
import { listen } from './listen.ts';
import type { Shutdown } from './shutdown.ts';

/** Opens the metrics port if the config has one, and gives the listener to serve. */
export async function withMetrics(
  listener: Listener,
  { metrics }: Settings,
  services: Pick<Services, 'catalog' | 'store' | 'library' | 'log'>,
  shutdown: Shutdown,
): Promise<Listener> {
  if (!metrics) return listener;
  const { createMetrics } = await import('@open-membership/server/metrics');
  const { counted, scrape } = createMetrics(listener, services);
  const server = await listen(metrics.host, metrics.port, scrape, 'metrics.port');
  shutdown.add(server.close);
  services.log.info(`Metrics are at ${metrics.host}:${server.port}/metrics.`);
  return counted;
}
