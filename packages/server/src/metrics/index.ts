import type { RequestListener } from 'node:http';
import { basePathOf, messageOf } from '@open-membership/core';
import { collectDefaultMetrics, Registry } from 'prom-client';
import type { Listener } from '../mount.ts';
import type { Services } from '../services.ts';
import { countRequests } from './requests.ts';
import { describeState } from './state.ts';

export interface Metrics {
  /** To serve in place of the listener that was given. */
  counted: Listener;
  /** Answers `/metrics`. It belongs on a port of its own, which the public cannot reach. */
  scrape: RequestListener;
}

export function createMetrics(
  listener: Listener,
  { catalog, store, library, log }: Pick<Services, 'catalog' | 'store' | 'library' | 'log'>,
): Metrics {
  // Our own, since an app that mounts us may use prom-client's global one.
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const updateState = describeState(store, library, registry);
  return {
    counted: countRequests(listener, basePathOf(catalog.provider), registry),
    async scrape(request, response) {
      if (request.url?.split('?')[0] !== '/metrics')
        return void response.writeHead(404).end('See /metrics\n');
      try {
        await updateState();
        const text = await registry.metrics();
        response.writeHead(200, { 'Content-Type': registry.contentType }).end(text);
      } catch (error) {
        log.error(`Cannot collect the metrics: ${messageOf(error)}`);
        response.writeHead(503).end();
      }
    },
  };
}
