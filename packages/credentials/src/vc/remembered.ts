import { type Instant, SECOND } from '@open-membership/core';

/** So that no stranger makes us ask another server more often than this. */
const PAUSE = 2 * SECOND;

/** An answer from another server. It is believed for a time, and asked for again before that is up. */
export class Remembered<Value> {
  readonly #load: () => Promise<Value>;
  readonly #freshFor: number;
  #known: { value: Value; at: Instant } | undefined;
  #attempt: { outcome: Promise<Value>; endedAt: Instant } | undefined;

  constructor(freshFor: number, load: () => Promise<Value>) {
    this.#freshFor = freshFor;
    this.#load = load;
  }

  /** Rejects where there is no answer that is fresh enough. */
  async get(): Promise<Value> {
    const known = this.#known;
    const age = Date.now() - (known?.at ?? -Infinity);
    if (!known || age >= this.#freshFor) return this.refresh();
    if (age >= this.#freshFor / 2) this.refresh().catch(() => undefined);
    return known.value;
  }

  refresh(): Promise<Value> {
    const at = Date.now();
    if (this.#attempt && at - this.#attempt.endedAt < Math.min(PAUSE, this.#freshFor / 2))
      return this.#attempt.outcome;
    const attempt = {
      endedAt: Infinity,
      outcome: this.#load()
        .then((value) => {
          this.#known = { value, at };
          return value;
        })
        .finally(() => {
          attempt.endedAt = Date.now();
        }),
    };
    this.#attempt = attempt;
    return attempt.outcome;
  }
}
