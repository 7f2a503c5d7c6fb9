import { type Instant, type Log, messageOf, SECOND } from '@open-membership/core';

/**
 * The database failed for a cause that will pass, and that is in the log already. It says nothing about
 * the request, so never take it for a refusal. A write that fails so may have been stored all the same.
 */
export class StoreOutage extends Error {
  override readonly name = 'StoreOutage';
}

/** For a write that the requester can do without. Never within a transaction, which the failure has ended. */
export function ignoreOutage(error: unknown): undefined {
  if (!(error instanceof StoreOutage)) throw error;
}

const TRY_AGAIN_AFTER = SECOND / 2;

/** During an outage it answers undefined, and makes the write once that is over, if the process still runs. */
export function nowOrAfterOutage<Result>(write: () => Promise<Result>): Promise<Result | undefined> {
  return write().catch((error) => {
    ignoreOutage(error);
    // What else fails by then has nobody to be told to. Most likely the store has been closed.
    setTimeout(() => nowOrAfterOutage(write).catch(() => {}), TRY_AGAIN_AFTER).unref();
    return undefined;
  });
}

export type Extent = 'everything' | 'writes';

const WORDS: Record<Extent, { begins: string; ends: string }> = {
  everything: { begins: 'The database does not answer', ends: 'The database answers again.' },
  writes: { begins: 'The database cannot be written to', ends: 'The database can be written to again.' },
};

/** A disk that is nearly full takes one write and refuses the next. */
const OVER_AFTER = SECOND;

/** Says once that an outage has begun, and once that it is over. */
export class Outages {
  readonly #lastFailure = new Map<Extent, Instant>();
  #log: Log | undefined;

  /** Until then the store is being opened, and a failure is left as it is for the opener to report. */
  reportTo(log: Log): void {
    this.#log = log;
  }

  /** Gives the error to throw. */
  failed(extent: Extent, cause: unknown): unknown {
    if (!this.#log) return cause;
    const message = `${WORDS[extent].begins}: ${messageOf(cause)}`;
    if (!this.#lastFailure.has(extent)) this.#log.error(message);
    this.#lastFailure.set(extent, Date.now());
    return new StoreOutage(message, { cause });
  }

  /** A write that changes no row proves nothing: it works on a full disk. */
  worked(hasStored: boolean): void {
    if (this.#lastFailure.size === 0) return;
    for (const [extent, at] of this.#lastFailure) {
      if ((extent === 'writes' && !hasStored) || Date.now() < at + OVER_AFTER) continue;
      this.#lastFailure.delete(extent);
      this.#log?.info(WORDS[extent].ends);
    }
  }
}
