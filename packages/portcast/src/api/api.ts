import { isLoopback } from '@open-membership/outbound';
import { Worker } from '@open-membership/store';
import { Router } from 'express';
import { ApiError } from './errors.ts';
import { identify, perListener, refusePlainHttp } from './http/access.ts';
import { answer, answerErrors, commonHeaders, onlyAllow } from './http/answer.ts';
import { Bodies } from './http/bodies.ts';
import { Changes } from './library/change.ts';
import { Turns } from './library/turns.ts';
import { bookmarkRoutes } from './routes/bookmarks.ts';
import { documentRoutes } from './routes/documents.ts';
import { episodeRoutes } from './routes/episodes.ts';
import { sectionRoutes } from './routes/sections.ts';
import type { Services } from './routes/services.ts';
import { subscriptionRoutes } from './routes/subscriptions.ts';
import { webhookRoutes } from './routes/webhooks.ts';
import { API_PATH, DEFAULT_LIMITS, type PortcastApiOptions } from './settings.ts';
import { deliveryJob, WEBHOOK_QUEUE } from './webhooks/delivery.ts';

const COLLECTIONS = ['subscriptions', 'episodes', 'queue', 'bookmarks', 'preferences'];

export interface PortcastApi {
  /** Mount it at the path of `baseUrl`, before any body parser. It passes on what is not PortCast's. */
  router: Router;
  /** Only `/.well-known/portcast`, which `router` has too. Where `baseUrl` has a path, mount this at the root. */
  discoveryRouter: Router;
  discovery: { portcast: string; base: string; auth: object; capabilities: string[] };
  /** Delivers webhooks once it is started. */
  worker: { start(): Promise<void>; stop(): Promise<void> };
}

/** The sync API of PortCast §12. Behind a proxy that ends TLS, the Express app's `trust proxy` must name it. */
export function createPortcastApi(options: PortcastApiOptions): PortcastApi {
  const { store, webhooks, auth = { type: 'bearer' }, log = console } = options;
  const base = baseOf(options.baseUrl);
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const turns = new Turns(limits.workPerMinute);
  const services: Services = {
    store,
    base,
    bodies: new Bodies(limits.uploadBytes, turns),
    webhooks,
    changes: new Changes(store, limits.storedBytes, turns),
    turns,
  };
  const discovery = { portcast: '0.2.0', base, auth, capabilities: capabilities(webhooks !== undefined) };

  const discoveryRouter = Router();
  discoveryRouter
    .route('/.well-known/portcast')
    .all(commonHeaders, refusePlainHttp)
    .get((_request, response) => answer(response, discovery))
    .all(onlyAllow('GET'), answerErrors(log));

  const endpoints = Router().use(
    commonHeaders,
    refusePlainHttp,
    identify(options.authenticate),
    perListener(store, limits.requestsPerMinute),
    [documentRoutes, subscriptionRoutes, episodeRoutes, bookmarkRoutes, sectionRoutes, webhookRoutes].map(
      (routes) => routes(services),
    ),
  );
  endpoints.use(() => {
    throw new ApiError('not_found', 'There is no such endpoint.');
  }, answerErrors(log));

  return {
    router: Router().use(discoveryRouter).use(API_PATH, endpoints),
    discoveryRouter,
    discovery,
    worker: new Worker(WEBHOOK_QUEUE, [deliveryJob(webhooks)], { store, log }),
  };
}

function baseOf(baseUrl: string): string {
  const url = new URL(baseUrl);
  if (url.protocol !== 'https:' && !(url.protocol === 'http:' && isLoopback(url)))
    throw new Error(`PortCast needs an https URL, except on loopback, and ${url.origin} is not one.`);
  return url.origin + url.pathname.replace(/\/+$/, '') + API_PATH;
}

function capabilities(hasWebhooks: boolean): string[] {
  const ofCollections = COLLECTIONS.flatMap((name) => [`${name}.read`, `${name}.write`]);
  return ['export', ...ofCollections, 'events', 'deltas', ...(hasWebhooks ? ['webhooks'] : [])];
}
