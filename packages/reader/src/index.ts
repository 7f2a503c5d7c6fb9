import type { Reader, ReaderOptions } from './public/reader.ts';
import { createReader } from './reader.ts';

export type * from './public/bridge.ts';
export type * from './public/caches.ts';
export type * from './public/commerce.ts';
export { ReaderError, type ReaderErrorCode } from './public/error.ts';
export type * from './public/listening.ts';
export type * from './public/portability.ts';
export type * from './public/reader.ts';
export type * from './public/reading.ts';
export type * from './public/value.ts';

/** A subscriber's feeds and memberships, kept in one file. It holds nothing open, so there is nothing to close. */
export function openReader(options: ReaderOptions = {}): Reader {
  return createReader(options);
}
