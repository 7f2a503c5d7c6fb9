import { Router } from 'express';
import type { Services } from './services.ts';

export function healthRoutes({ store }: Services): Router {
  const router = Router();
  router.get('/healthz', (_request, response) => {
    response.json({ status: 'ok' });
  });
  // There is an edition before there is a server, so only a database that cannot be read stops us serving feeds.
  router.get('/readyz', async (_request, response) => {
    await store.ping();
    response.json({ status: 'ok' });
  });
  return router;
}
