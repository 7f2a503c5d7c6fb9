import { formatInstant, type Instant } from '@open-membership/core';
import { changedAt, type Entity } from '../../merge/history.ts';
import { ApiError } from '../errors.ts';

/** What If-Match asks: that there is something, or that it has not changed after a time. */
export type Precondition = Instant | 'exists' | undefined;

/** `stored` is what a write would replace. `ref` tells the client which of its entities is meant. */
export function checkPrecondition(wanted: Precondition, stored: Entity[], ref: object): void {
  if (wanted === undefined) return;
  if (wanted === 'exists' && stored.length === 0)
    throw new ApiError('precondition_failed', 'There is nothing yet for If-Match to match.', { ref });
  for (const entity of stored) checkUnchanged(wanted, changedAt(entity), ref);
}

export function checkUnchanged(wanted: Precondition, lastChange: Instant, ref?: object): void {
  if (typeof wanted !== 'number' || lastChange <= wanted) return;
  const message = `It was changed at ${formatInstant(lastChange)}. Read it again, and then write.`;
  throw new ApiError('precondition_failed', message, { ref });
}
