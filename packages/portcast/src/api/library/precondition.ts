import { formatInstant, type Instant } from '@open-membership/core';
import { ApiError } from '../errors.ts';

/** What If-Match asks: that there is something, or that it has not changed after a time. */
export type Precondition = Instant | 'exists' | undefined;

/** `changedAt` is undefined where nothing is stored. `ref` tells the client which of several failed. */
export function checkPrecondition(wanted: Precondition, changedAt: Instant | undefined, ref?: object): void {
  if (wanted === 'exists' && changedAt === undefined)
    throw new ApiError('precondition_failed', 'There is nothing yet for If-Match to match.', { ref });
  if (typeof wanted === 'number' && changedAt !== undefined && changedAt > wanted) {
    const message = `It was changed at ${formatInstant(changedAt)}. Read it again, and then write.`;
    throw new ApiError('precondition_failed', message, { ref });
  }
}
