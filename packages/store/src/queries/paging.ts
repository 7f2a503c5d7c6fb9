import type { Instant } from '@open-membership/core';

/** The last row of the page before. Unlike a page number, it loses and repeats nothing while rows are added. */
export interface Position {
  at: Instant;
  id: string;
}

export interface PageRequest {
  after?: Position;
  limit: number;
}
