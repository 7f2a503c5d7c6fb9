import { type Log, messageOf, Refusal, redact } from '@open-membership/core';
import { StoreOutage } from '@open-membership/store';
import type { ErrorRequestHandler, RequestHandler, Response } from 'express';
import { PortcastError } from '../../public/error.ts';
import { ApiError } from '../errors.ts';
import { MEDIA_TYPE } from '../settings.ts';
import { hasScope } from './access.ts';

const SECONDS_OF_AN_OUTAGE = 30;

/** `version` is what the next write may send as If-Match. Two states can share one, so it never earns a 304. */
export function answer(response: Response, value: unknown, version?: string): void {
  if (version !== undefined) response.setHeader('ETag', `"${version}"`);
  response.setHeader('Content-Type', MEDIA_TYPE).end(JSON.stringify(value));
}

/** What a write has left may be another device's newer version, so only an app that may read is shown it. */
export function answerWrite(response: Response, stored: unknown, version: string): void {
  if (hasScope(response, 'portcast.read')) answer(response, stored, version);
  else response.status(204).end();
}

/** Apps that run in a browser may call us. No cookie opens anything here, so any origin is safe. */
export const commonHeaders: RequestHandler = (request, response, next) => {
  response.set({
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
    'Access-Control-Allow-Origin': '*',
    'Access-Control-Expose-Headers': 'ETag, Location, Retry-After, WWW-Authenticate',
  });
  if (request.method !== 'OPTIONS') return next();
  response.set({
    'Access-Control-Allow-Methods': 'GET, HEAD, POST, PUT, DELETE',
    'Access-Control-Allow-Headers': 'Authorization, Content-Type, DPoP, If-Match',
    'Access-Control-Max-Age': '86400',
  });
  response.status(204).end();
};

/** Ends a route, for the methods that it does not have. */
export function onlyAllow(methods: string): RequestHandler {
  return (_request, response) => {
    response.set('Allow', methods);
    throw new ApiError('invalid_request', `Use ${methods}.`, { status: 405 });
  };
}

export function answerErrors(log: Log): ErrorRequestHandler {
  return (error, _request, response, _next) => {
    const { status, code, message, retryAfter, details } = explain(error, log);
    if (retryAfter !== undefined) response.set('Retry-After', String(retryAfter));
    answer(response.status(status), { error: { code, message, ...details } });
  };
}

function explain(error: unknown, log: Log): ApiError {
  if (error instanceof ApiError) return error;
  if (error instanceof PortcastError)
    return new ApiError('invalid_request', error.message, {
      problems: error.problems,
    });
  if (error instanceof URIError)
    return new ApiError('invalid_request', 'The path is not rightly URL-encoded.');
  if (error instanceof StoreOutage || (error instanceof Refusal && error.code === 'issuer_unavailable'))
    return new ApiError('internal_error', 'The server is unavailable. Try again shortly.', {
      status: 503,
      retryAfter: SECONDS_OF_AN_OUTAGE,
    });
  // Without the path, which names a show that the listener follows.
  log.error(`A PortCast request failed: ${redact(messageOf(error))}`);
  return new ApiError('internal_error', 'Something went wrong on the server. Try again later.');
}
