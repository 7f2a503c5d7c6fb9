import { Refusal } from '@open-membership/core';
import { HttpError } from '../http/errors.ts';

/** About as long as a full queue takes. */
const SECONDS_TO_WAIT = 3;

/** For work on the BBS thread: says when to come back, if its queue is full. */
export function withRetryAfter<Result>(work: Promise<Result>): Promise<Result> {
  return work.catch((error) => {
    throw error instanceof Refusal && error.code === 'rate_limited'
      ? new HttpError(error.code, error.message, { retryAfterSeconds: SECONDS_TO_WAIT })
      : error;
  });
}
