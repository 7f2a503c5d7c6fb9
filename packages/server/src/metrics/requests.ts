import { PATHS, SECOND } from '@open-membership/core';
import { Counter, Histogram, type Registry } from 'prom-client';
import type { Listener } from '../mount.ts';

/** A label is always one of these names, never a part of the URL. The first that fits wins. */
const ROUTE_CLASSES: [name: string, prefixes: string[]][] = [
  ['feed', [PATHS.feeds.slice(0, -1)]],
  ['media', [PATHS.media]],
  ['webhook', [PATHS.webhook, PATHS.grants]],
  ['checkout', [PATHS.checkout, PATHS.entitlements]],
  ['api', [PATHS.api]],
  ['discovery', ['/.well-known/']],
  ['health', ['/healthz', '/readyz']],
];

const FEED_SECONDS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10];

/** Wraps a listener, so that what it answers is counted. */
export function countRequests(listener: Listener, basePath: string, registry: Registry): Listener {
  const requests = new Counter({
    name: 'om_requests_total',
    help: 'Requests, by kind of route and status. The status is "none" if the client left before any answer.',
    labelNames: ['route', 'status'],
    registers: [registry],
  });
  const feedSeconds = new Histogram({
    name: 'om_feed_duration_seconds',
    help: 'From a request for a feed until its last byte has been handed to the network.',
    buckets: FEED_SECONDS,
    registers: [registry],
  });
  return (request, response, passOn) => {
    const route = routeClassOf(request.url ?? '', basePath);
    const startedAt = performance.now();
    const count = (): void => {
      requests.inc({ route, status: response.headersSent ? response.statusCode : 'none' });
      if (route === 'feed') feedSeconds.observe((performance.now() - startedAt) / SECOND);
    };
    response.on('close', count);
    if (!passOn) return listener(request, response);
    listener(request, response, () => {
      response.off('close', count);
      passOn();
    });
  };
}

function routeClassOf(url: string, basePath: string): string {
  const start = url.startsWith(`${basePath}/`) ? basePath.length : 0;
  const found = ROUTE_CLASSES.find(([, prefixes]) =>
    prefixes.some((prefix) => url.startsWith(prefix, start)),
  );
  return found?.[0] ?? 'page';
}
