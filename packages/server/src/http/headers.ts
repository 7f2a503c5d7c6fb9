import type { RequestHandler } from 'express';
import { HttpError } from './errors.ts';

/** For what a publisher wrote. A browser that opens it must not run it as a page of our origin. */
export const CONTENT_HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; media-src 'self'; img-src 'self'; style-src 'unsafe-inline'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Access-Control-Allow-Origin': '*',
  Vary: 'Authorization',
} as const;

/** For what a credential opened: no shared cache keeps it, and no search engine lists it. */
export const PRIVATE_HEADERS = {
  'Cache-Control': 'private, no-cache',
  'X-Robots-Tag': 'noindex, nofollow',
} as const;

export const EXPOSED_HEADERS = 'Accept-Ranges, Content-Range, ETag, Retry-After, WWW-Authenticate';

/** Readers that run in a browser may call us. They cannot read an answer to a request with cookies, so any origin is safe. */
export const allowAnyOrigin: RequestHandler = (request, response, next) => {
  response.set({
    'Access-Control-Allow-Origin': '*',
    'Access-Control-Expose-Headers': EXPOSED_HEADERS,
  });
  if (request.method !== 'OPTIONS') return next();
  response.set({
    'Access-Control-Allow-Methods': 'GET, HEAD, POST',
    'Access-Control-Allow-Headers': 'Authorization, Content-Type, DPoP, If-None-Match, If-Range, Range',
    'Access-Control-Max-Age': '86400',
  });
  response.status(204).end();
};

/** Ends a route, for the methods that it does not have. */
export function onlyAllow(methods: string): RequestHandler {
  return (_request, response) => {
    response.set('Allow', methods);
    throw new HttpError('method_not_allowed', `Use ${methods}.`);
  };
}
