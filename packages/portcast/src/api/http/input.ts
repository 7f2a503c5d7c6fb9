import { parseInstant } from '@open-membership/core';
import type { Request } from 'express';
import { ApiError } from '../errors.ts';
import type { Precondition } from '../library/precondition.ts';

/** §12.8 sends a bare time. An ETag of ours is that time in quotes, which a proxy may have weakened. */
export function preconditionOf(request: Request): Precondition {
  const header = request.get('if-match');
  if (header === undefined) return undefined;
  if (header === '*') return 'exists';
  const time = parseInstant(header.replace(/^(?:W\/)?"(.*)"$/, '$1'));
  if (time !== undefined) return time;
  throw new ApiError('invalid_request', 'If-Match must be an updatedAt, or an ETag that we sent.');
}

/** It is read from the URL, since the app that mounts us may parse queries in its own way. */
export function parameterOf(request: Request, name: string): string | undefined {
  const query = request.url.split('?').slice(1).join('?');
  // A time's offset often comes with its plus sign unescaped.
  const values = new URLSearchParams(query.replaceAll('+', '%2B')).getAll(name);
  if (values.length > 1) throw new ApiError('invalid_request', `${name} is given more than once.`);
  return values[0] || undefined;
}
