import type { RequestHandler } from 'express';
import { HttpError } from './errors.ts';

const BYTES = { '16 KB': 16 * 1024, '1 MB': 1024 * 1024 };

/** Express's parsers read a body that is too large to its end before they refuse it. This answers at once. */
export function withinLimit(
  size: keyof typeof BYTES,
  parserFor: (limit: number) => RequestHandler,
): RequestHandler {
  const limit = BYTES[size];
  const parse = parserFor(limit);
  const tooLarge = (): HttpError =>
    new HttpError('request_too_large', `The body is over ${size}. Send a smaller one.`);
  return (request, response, next) => {
    let received = 0;
    let isDecided = false;
    const decide = (error?: unknown): void => {
      if (isDecided) return;
      isDecided = true;
      next(Object(error).type === 'entity.too.large' ? tooLarge() : error);
    };
    parse(request, response, decide);
    if (isDecided) return;
    request.on('data', ({ length }: Buffer) => {
      received += length;
      if (received > limit && !isDecided) decide(tooLarge());
    });
  };
}
