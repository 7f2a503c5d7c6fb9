import type { IncomingMessage, ServerResponse } from 'node:http';
import { basePathOf, type Log, WELL_KNOWN_NAMES, wellKnownPath } from '@open-membership/core';
import { pathOf } from './http/input.ts';
import { PORTCAST_DISCOVERY_PATH } from './portcast/sync.ts';

/** With `passOn`, it calls that for a route that is not ours, in place of answering 404. */
export type Listener = (request: IncomingMessage, response: ServerResponse, passOn?: () => void) => void;

type Middleware = (request: MountedRequest, response: ServerResponse, next: () => void) => void;
type MountedRequest = IncomingMessage & { originalUrl?: string; baseUrl?: string };

/** For someone else's Express app. Wherever it is mounted, our routes are at the path of the provider's URL. */
export function asMiddleware(listener: Listener, provider: string, log: Log): Middleware {
  const basePath = basePathOf(provider);
  const ourPaths = [
    basePath,
    PORTCAST_DISCOVERY_PATH,
    ...WELL_KNOWN_NAMES.map((name) => wellKnownPath(provider, name)),
  ];
  // The front page of a host is its owner's, though on our own we show the subscribe page there.
  const mayBeOurs = (path: string): boolean => path !== '/' && isBelow(path, ourPaths);
  let hasWarned = false;

  return (request, response, next) => {
    const { url, baseUrl, originalUrl = url ?? '' } = request;
    if (baseUrl && !hasWarned && !ourPaths.some((path) => isBelow(path, [baseUrl]))) {
      hasWarned = true;
      log.warn(`The router is mounted at ${baseUrl}, but answers at the config's url, which is ${provider}.`);
    }
    if (!mayBeOurs(pathOf(request))) return next();
    const headers = response.getHeaders();
    // An Express app gives both objects prototypes of its own, which carry its settings.
    const prototypes = [Object.getPrototypeOf(request), Object.getPrototypeOf(response)];
    Object.assign(request, { url: originalUrl, baseUrl: '' });
    listener(request, response, () => {
      Object.setPrototypeOf(Object.assign(request, { url, baseUrl }), prototypes[0]);
      Object.setPrototypeOf(response, prototypes[1]);
      for (const name of response.getHeaderNames()) if (!(name in headers)) response.removeHeader(name);
      for (const [name, value] of Object.entries(headers)) {
        if (value !== undefined && response.getHeader(name) !== value) response.setHeader(name, value);
      }
      next();
    });
  };
}

function isBelow(path: string, parents: string[]): boolean {
  return parents.some((parent) => `${path}/`.toLowerCase().startsWith(`${parent}/`.toLowerCase()));
}
