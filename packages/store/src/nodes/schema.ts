import type { Instant } from '@open-membership/core';

/** What nodes tell each other. None of it needs to outlast them, and on SQLite the tables stay empty. */
export interface NodeTables {
  looks: Look & { name: string; content: string | null };
  tallies: Tally & { digest: string };
}

/** The last time that any node read a source. */
export interface Look {
  endedAt: Instant;
  failure: string | null;
  /** How many looks have failed in all. */
  failures: number;
  goodAt: Instant | null;
  /** Of what the last good look found. */
  digest: string | null;
}

/** One sender's requests to all nodes, since the first of their window. */
export interface Tally {
  hits: number;
  expiresAt: Instant;
}
