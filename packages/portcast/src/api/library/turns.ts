import { type Instant, MINUTE, SECOND } from '@open-membership/core';
import { ApiError } from '../errors.ts';

/**
 * Does each listener's work one piece at a time, and only so much of it in a minute. A small request can touch
 * all that they have stored, so neither the size nor the number of requests bounds it.
 */
export class Turns {
  readonly #workPerMinute: number;
  readonly #lastInLine = new Map<string, Promise<unknown>>();
  /** Milliseconds by listener, in the minute that is running. */
  readonly #spent = new Map<string, number>();
  #minuteEndsAt: Instant = 0;

  constructor(workPerMinute = Infinity) {
    this.#workPerMinute = workPerMinute;
  }

  async take<Result>(listenerId: string, work: () => Promise<Result>): Promise<Result> {
    const timed = (): Promise<Result> => this.#timed(listenerId, work);
    const turn = (this.#lastInLine.get(listenerId) ?? Promise.resolve()).then(timed, timed);
    this.#lastInLine.set(listenerId, turn);
    try {
      return await turn;
    } finally {
      if (this.#lastInLine.get(listenerId) === turn) this.#lastInLine.delete(listenerId);
    }
  }

  #refuseIfSpent(listenerId: string): void {
    const now = Date.now();
    // The clock may have been put back.
    if (now >= this.#minuteEndsAt || now < this.#minuteEndsAt - MINUTE) {
      this.#spent.clear();
      this.#minuteEndsAt = now + MINUTE;
    }
    if ((this.#spent.get(listenerId) ?? 0) < this.#workPerMinute) return;
    throw new ApiError(
      'rate_limited',
      'That was all the work that one listener gets in a minute. Wait a little.',
      {
        retryAfter: Math.ceil((this.#minuteEndsAt - now) / SECOND),
      },
    );
  }

  async #timed<Result>(listenerId: string, work: () => Promise<Result>): Promise<Result> {
    this.#refuseIfSpent(listenerId);
    const began = performance.now();
    try {
      return await work();
    } finally {
      this.#spent.set(listenerId, (this.#spent.get(listenerId) ?? 0) + performance.now() - began);
    }
  }
}
