import { limitPerMinute } from '@open-membership/store';
import type { RequestHandler } from 'express';
import { rateLimit } from 'express-rate-limit';
import type { Services } from '../services.ts';
import { HttpError } from './errors.ts';

/**
 * For each network address, at all nodes together. Each limit needs a `name` of its own.
 * An address is never logged or stored: nodes share a digest of it, made with a key that is not in the database.
 */
export function perMinute({ store, credentials }: Services, name: string, limit: number): RequestHandler {
  return rateLimit({
    ...limitPerMinute(store, limit, (address) =>
      credentials.sealer.digest('rate-limit', `${name} ${address}`),
    ),
    handler: (_request, _response, next) =>
      next(new HttpError('rate_limited', 'That was too many requests. Wait a minute, and try again.')),
  });
}
