import type { Instant } from '@open-membership/core';
import type { StateFile } from './state/state-file.ts';

/** What every part of the reader is handed. */
export interface ReaderContext {
  file: StateFile;
  fetch: typeof fetch;
  /** The `fetch` for what follows from an address that the user gave. `contextFor` puts it in place. */
  fetchFor(givenUrl: string): typeof fetch;
  now(): Instant;
  /** For what the subscriber should know, but that stops nothing. */
  warn(message: string): void;
}
