import type { Instant, Log } from '@open-membership/core';

/** Sizes are in bytes, and lengths of time in milliseconds. */
export interface CacheSettings {
  title: string;
  feeds: string[];
  folder: string;
  quota: number;
  episodesPerFeed: number;
  delivery: 'direct' | 'torrent';
  trackers: string[];
  announcements: { title: string; file: string }[];
  pollEvery: number;
  recheckEvery: number;
  /** How long a feed or a file stays listed while its origin cannot be asked. */
  keepUnreachable: number;
  allowPrivate: boolean;
}

export interface CacheContext {
  settings: CacheSettings;
  log: Log;
  now(): Instant;
  fetch: typeof fetch;
  /** Aborted when the cache closes. */
  closing: AbortSignal;
}
