import { hashSecret, limitPerMinute, type Store } from '@open-membership/store';
import type { Request, RequestHandler, Response } from 'express';
import { rateLimit } from 'express-rate-limit';
import { ApiError } from '../errors.ts';
import type { PortcastApiOptions, PortcastCaller, PortcastScope } from '../settings.ts';

const SIGNS_OF_A_PROXY = ['x-forwarded-proto', 'x-forwarded-for', 'x-real-ip', 'forwarded'];

/** §12.4. Express believes `X-Forwarded-Proto` only from the proxies that the app's `trust proxy` names. */
export const refusePlainHttp: RequestHandler = (request, _response, next) => {
  if (request.secure || isFromThisMachine(request)) return next();
  throw new ApiError(
    'forbidden',
    'PortCast is served over HTTPS only. A reverse proxy must be trusted, and send "X-Forwarded-Proto: https".',
  );
};

/** A proxy beside us also connects from loopback, but its visitor does not. */
function isFromThisMachine({ socket, headers }: Request): boolean {
  const isLoopback = /^(::1$|(::ffff:)?127\.)/.test(socket.remoteAddress ?? '');
  return isLoopback && !SIGNS_OF_A_PROXY.some((name) => name in headers);
}

export function identify(authenticate: PortcastApiOptions['authenticate']): RequestHandler {
  return async (request, response, next) => {
    const outcome = await authenticate(request);
    if ('refusal' in outcome) {
      if (outcome.refusal === 'unauthorized') response.set('WWW-Authenticate', outcome.challenge ?? 'Bearer');
      throw new ApiError(outcome.refusal, outcome.message);
    }
    response.locals.portcastCaller = outcome;
    next();
  };
}

export function callerOf(response: Response): PortcastCaller {
  return response.locals.portcastCaller;
}

export function hasScope(response: Response, scope: PortcastScope): boolean {
  return callerOf(response).scopes.includes(scope);
}

export function needs(scope: PortcastScope): RequestHandler {
  return (_request, response, next) => {
    if (hasScope(response, scope)) return next();
    response.set('WWW-Authenticate', `Bearer error="insufficient_scope", scope="${scope}"`);
    throw new ApiError('forbidden', `This needs the scope ${scope}.`);
  };
}

export function perListener(store: Store, requestsPerMinute: number): RequestHandler {
  return rateLimit({
    ...limitPerMinute(store, requestsPerMinute, (listenerId) => hashSecret(`portcast ${listenerId}`)),
    keyGenerator: (_request, response) => callerOf(response).listenerId,
    handler: (_request, _response, next) =>
      next(
        new ApiError(
          'rate_limited',
          `That was over ${requestsPerMinute} requests in a minute. Wait a little.`,
        ),
      ),
  });
}
