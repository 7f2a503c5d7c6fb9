import type { Instant } from '@open-membership/core';
import { z } from 'zod';
import { BOOKMARK, EPISODE, PREFERENCES, QUEUE, SUBSCRIPTION } from '../document/shapes.ts';
import type { PortcastDocument } from '../public/document.ts';

export const LISTS = ['subscriptions', 'episodes', 'bookmarks'] as const;
export type List = (typeof LISTS)[number];

/** The parts of a document that are synced. */
export type Library = Required<Pick<PortcastDocument, List | 'queue' | 'preferences'>>;

export interface Memory {
  format: 1;
  server: string;
  history: boolean;
  /** The server's library as we last knew it. What differs from it here was changed here. */
  known: Library;
  syncedAt: Partial<Record<List, string>>;
  /** A list to which we wrote after `syncedAt`, so that its next delta cannot stand still. */
  sentTo?: List;
  /** By our own clock. */
  pulledAt: Instant;
}

const MEMORY: z.ZodType<Memory> = z.object({
  format: z.literal(1),
  server: z.string(),
  history: z.boolean(),
  known: z.object({
    subscriptions: z.array(SUBSCRIPTION),
    episodes: z.array(EPISODE),
    bookmarks: z.array(BOOKMARK),
    queue: QUEUE,
    preferences: PREFERENCES,
  }),
  syncedAt: z.partialRecord(z.enum(LISTS), z.string()),
  sentTo: z.enum(LISTS).optional(),
  pulledAt: z.number(),
});

export function emptyLibrary(): Library {
  return { subscriptions: [], episodes: [], bookmarks: [], queue: [], preferences: {} };
}

/** A memory that does not fit costs one full pull, and loses nothing. */
export function recall(saved: unknown, server: string, history: boolean): Memory {
  const memory = saved as Memory;
  if (!MEMORY.safeParse(saved).success || memory.server !== server)
    return { format: 1, server, history, known: emptyLibrary(), syncedAt: {}, pulledAt: 0 };
  // Deltas would never bring the events of episodes that have not changed since.
  return memory.history === history ? memory : { ...memory, history, pulledAt: 0 };
}
