import { basePathOf, discoveryDocument, hasOAuth, PATHS, wellKnownPath } from '@open-membership/core';
import { Router } from 'express';
import { allowAnyOrigin } from '../http/headers.ts';
import { pathOf } from '../http/input.ts';
import { authorizationServerMetadata, protectedResourceMetadata } from '../oauth/metadata.ts';
import type { Services } from '../services.ts';

const CACHE_CONTROL = 'public, max-age=300';

/** Mounted at the root of the host, since the discovery document is not below the provider's path. */
export function discoveryRoutes(services: Services): Router {
  const { catalog, library, credentials, vc } = services;
  const { provider } = catalog;
  const discoveryPath = wellKnownPath(provider, 'open-membership');
  const serverPath = wellKnownPath(provider, 'oauth-authorization-server');
  const resourcePath = wellKnownPath(provider, 'oauth-protected-resource');
  const jwksPath = basePathOf(provider) + PATHS.jwks;
  const router = Router();
  router.use([discoveryPath, serverPath, resourcePath, jwksPath], allowAnyOrigin);
  router.get(discoveryPath, (request, response) => {
    const type =
      request.accepts('application/json', 'application/open-membership+json') || 'application/json';
    response.vary('Accept').set('Cache-Control', CACHE_CONTROL).type(type);
    response.json(discoveryDocument(library.edition.publication));
  });
  router.get(serverPath, (_request, response, next) => {
    const { publication } = library.edition;
    if (!hasOAuth(publication)) return next();
    response.set('Cache-Control', CACHE_CONTROL).json(authorizationServerMetadata(services));
  });
  router.get(`${resourcePath}{/*rest}`, (request, response) => {
    const resource = provider + pathOf(request).slice(resourcePath.length);
    response.set('Cache-Control', CACHE_CONTROL).json(protectedResourceMetadata(services, resource));
  });
  router.get(jwksPath, (_request, response) => {
    // With these, a publisher who trusts us by this file can check either form of credential.
    const issuerKeys = vc?.issuer ? credentials.issuerKeys.ed25519 : [];
    const more = issuerKeys.map(({ name, publicJwk }) => ({ ...publicJwk, kid: name, use: 'sig' }));
    response
      .set('Cache-Control', CACHE_CONTROL)
      .json({ keys: [...credentials.accessTokens.jwks.keys, ...more] });
  });
  return router;
}
