import { basePathOf, PATHS, SECOND } from '@open-membership/core';
import { PORTCAST_SCOPES } from '@open-membership/credentials';
import type { PortcastApi } from '@open-membership/portcast';
import { Router } from 'express';
import type { Services } from '../services.ts';
import { callerOf } from './caller.ts';

export const PORTCAST_DISCOVERY_PATH = '/.well-known/portcast';

/** Feeds and payments wait while an upload is worked on, and a member may be anyone with a mail address. */
const SHARE_OF_THE_PROCESS = { uploadBytes: 8 * 2 ** 20, workPerMinute: 10 * SECOND };

/** The sync API for our members. Where it is off, its library is not loaded. */
export async function openPortcastSync(services: Services): Promise<PortcastApi | undefined> {
  const { catalog, credentials, store, log } = services;
  const { portcast } = services.settings;
  if (!portcast?.syncs) return undefined;
  const { createPortcastApi } = await import('@open-membership/portcast');
  return createPortcastApi({
    store,
    log,
    baseUrl: catalog.provider,
    authenticate: (request) => callerOf(services, request),
    auth: {
      type: 'oauth2',
      // It leads an app to our RFC 8414 metadata, and so to registration.
      issuer: catalog.provider,
      authorizationEndpoint: catalog.provider + PATHS.authorize,
      tokenEndpoint: catalog.provider + PATHS.token,
      scopes: PORTCAST_SCOPES,
    },
    webhooks: portcast.sendsWebhooks
      ? { sealer: credentials.sealer, allowPrivate: portcast.allowsPrivateWebhooks }
      : undefined,
    limits: { ...SHARE_OF_THE_PROCESS, storedBytes: portcast.quota },
  });
}

/** Mounted at the root of the host, where the draft puts discovery whatever our own path is. */
export function portcastSyncRoutes({ catalog, portcastSync }: Services): Router {
  const router = Router();
  if (!portcastSync) return router;
  const basePath = basePathOf(catalog.provider);
  // Our other well-known names have the path behind them, and a proxy may pass on only that form.
  router.all(PORTCAST_DISCOVERY_PATH + basePath, (request, _response, next) => {
    request.url = PORTCAST_DISCOVERY_PATH;
    next();
  });
  return router.use(portcastSync.discoveryRouter).use(basePath || '/', portcastSync.router);
}
