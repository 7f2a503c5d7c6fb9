import { formatInstant, parseInstant } from '@open-membership/core';
import type { Request } from 'express';
import { ApiError } from '../errors.ts';
import type { Cursor, Page, PageWish } from '../library/pages.ts';
import { parameterOf } from './input.ts';

const DEFAULT_PAGE_SIZE = 500;
const LARGEST_PAGE_SIZE = 2000;

export function pageWishOf(request: Request): PageWish {
  const [since, cursor, limit] = ['since', 'cursor', 'limit'].map((name) => parameterOf(request, name));
  if (since !== undefined && parseInstant(since) === undefined)
    throw new ApiError('invalid_request', 'since must be a time such as 2026-05-26T14:00:00Z.');
  if (limit !== undefined && !/^[1-9]\d*$/.test(limit))
    throw new ApiError('invalid_request', 'limit must be a whole number, from 1.');
  return {
    since: since === undefined ? undefined : parseInstant(since),
    cursor: cursor === undefined ? undefined : readCursor(cursor),
    limit: Math.min(Number(limit ?? DEFAULT_PAGE_SIZE), LARGEST_PAGE_SIZE),
  };
}

/** What follows the entities in the answer. */
export function endOfPage({ syncedAt, next }: Page): { syncedAt: string; nextCursor?: string } {
  return { syncedAt: formatInstant(syncedAt), nextCursor: next && writeCursor(next) };
}

function writeCursor({ stamp, id, knownUpTo }: Cursor): string {
  return Buffer.from(`${stamp} ${id} ${knownUpTo}`).toString('base64url');
}

function readCursor(text: string): Cursor {
  const match = /^(\d{1,15}) (\d{1,15}) (-?\d{1,15})$/.exec(Buffer.from(text, 'base64url').toString());
  if (!match) throw new ApiError('invalid_request', 'cursor must be a nextCursor that we sent.');
  return { stamp: Number(match[1]), id: Number(match[2]), knownUpTo: Number(match[3]) };
}
