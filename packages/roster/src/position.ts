import { Refusal } from '@open-membership/core';
import type { Position } from '@open-membership/store';

// Where a page of members or of the audit log ended, as text for a link or a flag.

export function formatPosition({ at, id }: Position): string {
  return `${at}.${id}`;
}

export function parsePosition(text: string | undefined): Position | undefined {
  if (text === undefined) return undefined;
  const [, at, id] = /^(-?\d{1,15})\.([\w-]{1,64})$/.exec(text) ?? [];
  if (id === undefined)
    throw new Refusal('invalid_request', 'That is no place in the list. Start from its first page.');
  return { at: Number(at), id };
}
