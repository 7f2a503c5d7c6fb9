import { randomUUID } from 'node:crypto';

/**
 * A version 7 UUID, which starts with the time. Rows with such ids go to the end of each index, where
 * random ones would have the database rewrite pages all over it.
 */
export function orderedId(): string {
  const time = Date.now().toString(16).padStart(12, '0');
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}
