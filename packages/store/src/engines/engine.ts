import type { Dialect } from 'kysely';
import type { Database } from '../schema.ts';
import type { Outages } from './outages.ts';

/** All that differs between SQLite and PostgreSQL. */
export interface Engine {
  dialect: Dialect;
  processLocks(database: Database): ProcessLocks;
  outages: Outages;
}

/**
 * Locks between the processes that share a database. One is free as soon as its holder has died,
 * which lets a restart resume work at once. A process must not ask for a lock that it holds.
 */
export interface ProcessLocks {
  tryTake(name: string): Promise<HeldLock | undefined>;
  /** States a value until `close`, unless a living process has stated another. Absent where all share one machine. */
  agree?(topic: string, value: string): Promise<boolean>;
  close(): Promise<void>;
}

export interface HeldLock {
  /** An outage can take it from us, and another process may then have had it. */
  wasLost(): boolean;
  /** Asks the database, since a connection can end without our hearing of it. Absent where there is none. */
  isStillHeld?(): Promise<boolean>;
  /** An outage does not make it fail, since the work is done. The lock is then free once that is over. */
  release(): Promise<void>;
}

/** The database cannot be opened. The message names it and the cause. */
export class StoreError extends Error {
  override readonly name = 'StoreError';
}
