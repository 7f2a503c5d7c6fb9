import { directoryOpenedBy, type LockedGroup, withGroup } from '@open-membership/accounts';
import { isSelfManaged, type JsonObject, PATHS } from '@open-membership/core';
import express, {
  type ErrorRequestHandler,
  type Request,
  type RequestHandler,
  type Response,
  Router,
} from 'express';
import { withinLimit } from '../http/body-limit.ts';
import { setRetryAfter } from '../http/errors.ts';
import { onlyAllow } from '../http/headers.ts';
import { perMinute } from '../http/rate-limit.ts';
import type { Services } from '../services.ts';
import { readAttributes } from './attributes.ts';
import { remove, save } from './changes.ts';
import { resourceTypes, schemas, serviceProviderConfig } from './description.ts';
import { ScimError, toScimError } from './errors.ts';
import { patched } from './patch.ts';
import { type Collection, entryIn, listResponse, locationOf, resourceOf, search } from './resources.ts';
import { RESOURCE_TYPES, type ResourceType } from './schemas.ts';

const REQUESTS_PER_MINUTE = 3000;

const readJson = withinLimit('1 MB', (limit) => express.json({ type: () => true, limit }));

/** One URL serves every self-managed group, and the token says which. */
export function scimRoutes(services: Services): Router {
  if (!services.catalog.groups.some(isSelfManaged)) return Router();
  const baseUrl = services.catalog.provider + PATHS.scim;
  const scim = Router().use(
    perMinute(services, 'scim', REQUESTS_PER_MINUTE),
    descriptionRoutes(baseUrl),
    authenticate(services),
    readJson,
  );
  scim.all(['/Bulk', '/Me', '/.search', '/:type/.search'], () => {
    throw new ScimError(501, 'This is not supported. Use /Users and /Groups, with GET to search.');
  });
  for (const type of RESOURCE_TYPES) scim.use(type.endpoint, resourceRoutes(services, type, baseUrl));
  scim.use(() => {
    throw new ScimError(404, 'There is nothing at this address. Use /Users or /Groups.');
  });
  return Router().use(PATHS.scim, scim, answerErrors(services));
}

function descriptionRoutes(baseUrl: string): Router {
  const router = Router();
  router.get('/ServiceProviderConfig', (_request, response) =>
    send(response, serviceProviderConfig(baseUrl)),
  );
  for (const [name, all] of Object.entries({
    ResourceTypes: resourceTypes(baseUrl),
    Schemas: schemas(baseUrl),
  })) {
    router.get(`/${name}`, (_request, response) => send(response, listResponse(all)));
    router.get(`/${name}/:id`, ({ params }, response) => {
      const one = all.find(({ id }) => id === params.id);
      if (!one) throw new ScimError(404, `That is none of our ${name}.`);
      send(response, one);
    });
  }
  return router;
}

function authenticate({ accounts }: Services): RequestHandler {
  return async ({ headers }, response, next) => {
    const token = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
    response.locals.purchaseId = token && (await directoryOpenedBy(accounts, token));
    if (response.locals.purchaseId) return next();
    response.set('WWW-Authenticate', token ? 'Bearer error="invalid_token"' : 'Bearer');
    throw new ScimError(
      401,
      "Send your group's token as a bearer token. Its buyer makes it in their account.",
    );
  };
}

function resourceRoutes({ accounts, store }: Services, type: ResourceType, baseUrl: string): Router {
  const collectionFor = ({ locals }: Response): Collection => ({
    records: store,
    purchaseId: locals.purchaseId,
    type,
    baseUrl,
  });
  /** All or nothing, and one at a time for each group. */
  const change = <Result>(
    response: Response,
    work: (group: LockedGroup, collection: Collection) => Promise<Result>,
  ): Promise<Result> =>
    withGroup(accounts, response.locals.purchaseId, (group) =>
      work(group, { ...collectionFor(response), records: group.records }),
    );
  const update =
    (attributesAfter: (body: unknown, present: JsonObject) => JsonObject): RequestHandler =>
    async (request, response) => {
      const updated = await change(response, async (group, collection) => {
        const earlier = await entryIn(collection, idIn(request));
        const attributes = attributesAfter(request.body, await resourceOf(collection, earlier));
        return resourceOf(collection, await save(group, type, attributes, earlier), request.query);
      });
      send(response, updated);
    };

  const router = Router();
  router
    .route('/')
    .get(async ({ query }, response) => send(response, await search(collectionFor(response), query)))
    .post(async ({ body, query }, response) => {
      const created = await change(response, async (group, collection) => {
        const entry = await save(group, type, readAttributes(type.attributes, body));
        return {
          location: locationOf(collection, entry),
          resource: await resourceOf(collection, entry, query),
        };
      });
      send(response.status(201).location(created.location), created.resource);
    })
    .all(onlyAllow('GET, POST'));
  router
    .route('/:id')
    .get(async (request, response) => {
      const collection = collectionFor(response);
      send(response, await resourceOf(collection, await entryIn(collection, idIn(request)), request.query));
    })
    .put(update((body) => readAttributes(type.attributes, body)))
    .patch(update((body, present) => patched(type, present, body)))
    .delete(async (request, response) => {
      await change(response, async (group, collection) =>
        remove(group, await entryIn(collection, idIn(request))),
      );
      response.status(204).end();
    })
    .all(onlyAllow('GET, PUT, PATCH, DELETE'));
  return router;
}

function idIn({ params }: Request): string {
  return String(params.id);
}

function answerErrors({ log }: Services): ErrorRequestHandler {
  return (error, _request, response, _next) => {
    const failure = toScimError(error, log);
    setRetryAfter(response, failure);
    send(response.status(failure.status), failure);
  };
}

function send(response: Response, body: object): void {
  response.type('application/scim+json').json(body);
}
