import { didDocumentUrl, PATHS } from '@open-membership/core';
import { Router } from 'express';
import { notFound } from '../http/errors.ts';
import { allowAnyOrigin, onlyAllow } from '../http/headers.ts';
import { readBody } from '../http/input.ts';
import { perMinute } from '../http/rate-limit.ts';
import type { Services } from '../services.ts';
import { issueToApp } from './issuance.ts';
import { tokenForPresentation } from './presentation.ts';

export function credentialRoutes(services: Services): Router {
  const { vc, catalog, store, settings } = services;
  const router = Router();
  if (!vc) return router;
  const limit = perMinute(services, 'presentations', settings.presentationsPerMinute);
  router
    .route(PATHS.challenge)
    .post((_request, response) => void response.json(vc.challenges.offer(Date.now())))
    .all(onlyAllow('POST'));
  router
    .route(PATHS.presentation)
    .post(limit, ...readBody, async (request, response) => {
      response.json(await tokenForPresentation(services, vc, request));
    })
    .all(onlyAllow('POST'));

  const { issuer } = vc;
  if (!issuer) return router;
  router
    .route(PATHS.credentials)
    .post(
      limit,
      ...readBody,
      async (request, response) => void response.json(await issueToApp(services, request)),
    )
    .all(onlyAllow('POST'));
  router.get(
    didDocumentUrl(catalog.provider).slice(catalog.provider.length),
    allowAnyOrigin,
    async (_request, response) => {
      response.set('Cache-Control', 'public, max-age=300').json(await issuer.didDocument());
    },
  );
  router.get(`${PATHS.status}:list`, async (request, response) => {
    // List 0 is the one that all pseudonymous credentials share.
    const list = /^(0|[1-9]\d{0,5})$/.test(request.params.list) ? Number(request.params.list) : Infinity;
    if (list > (await store.statusSlots.newestList())) throw notFound();
    const type = request.accepts('application/vc', 'application/vc+jwt') || 'application/json';
    const signed = await issuer.statusList(
      list,
      type === 'application/vc+jwt' ? 'vc+jwt' : 'eddsa-rdfc-2022',
    );
    response.vary('Accept').type(type).send(signed);
  });
  return router;
}
