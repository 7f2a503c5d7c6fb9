import { setTimeout as sleep } from 'node:timers/promises';
import { type Instant, type Log, messageOf, SECOND } from '@open-membership/core';

export interface WatchOptions {
  /** What is watched, for the log, such as `Source "main"`. */
  subject: string;
  /** Milliseconds between looks. */
  every: number;
  look(stopping: AbortSignal): Promise<void>;
  /** Told why looking fails, or undefined once it works. It hears the first outcome, and each change. */
  report?(failure: string | undefined): Promise<void>;
  log: Log;
}

export interface WatchHealth {
  /** When a look last worked. Until one has, when watching began. */
  goodAt: Instant;
  /** How many looks have failed in all. */
  failures: number;
  isFailing: boolean;
}

export type Watching = Pick<Watch, 'health' | 'start' | 'hurry' | 'stop'>;

/** With something stored to go on with, a slow first look delays the start by no more than this. */
const PATIENCE_AT_START = 3 * SECOND;
/** Webhooks come in bursts. */
const PAUSE_WHEN_HURRIED = SECOND / 4;

/** Looks at something again and again, one look at a time, and says once when that fails. */
export class Watch {
  readonly #options: WatchOptions;
  readonly #stopping = new AbortController();
  #hurrying = new AbortController();
  #watching: Promise<unknown> | undefined;
  #lastFailure: string | undefined;
  #goodAt = Date.now();
  #failures = 0;
  #reported: { failure: string | undefined } | undefined;

  constructor(options: WatchOptions) {
    this.#options = options;
  }

  get health(): WatchHealth {
    return { goodAt: this.#goodAt, failures: this.#failures, isFailing: this.#lastFailure !== undefined };
  }

  /** Without a fallback, it throws if the first look fails. */
  async start({ hasFallback }: { hasFallback: boolean }): Promise<void> {
    const first = hasFallback ? this.#lookOrWarn() : this.#options.look(this.#stopping.signal);
    this.#watching = first.then(() => this.#watch()).catch(() => {});
    await (hasFallback ? Promise.race([first, sleep(PATIENCE_AT_START, undefined, { ref: false })]) : first);
  }

  /** Looks again soon, also if a look is under way, since that may have missed the change. */
  hurry(): void {
    this.#hurrying.abort();
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    this.hurry();
    await this.#watching;
  }

  /** Ends when stopping interrupts its pause. */
  async #watch(): Promise<never> {
    for (;;) {
      await sleep(this.#options.every, undefined, { signal: this.#hurrying.signal }).catch(() =>
        sleep(PAUSE_WHEN_HURRIED, undefined, { signal: this.#stopping.signal }),
      );
      this.#stopping.signal.throwIfAborted();
      this.#hurrying = new AbortController();
      await this.#lookOrWarn();
    }
  }

  async #lookOrWarn(): Promise<void> {
    const { subject, look, log } = this.#options;
    try {
      await look(this.#stopping.signal);
      this.#goodAt = Date.now();
      if (this.#lastFailure !== undefined) log.info(`${subject} can be read again.`);
      this.#lastFailure = undefined;
    } catch (error) {
      this.#failures++;
      if (this.#stopping.signal.aborted || messageOf(error) === this.#lastFailure) return;
      this.#lastFailure = messageOf(error);
      log.warn(`${subject} failed, so its last good content stays in service. ${this.#lastFailure}`);
    } finally {
      await this.#report();
    }
  }

  async #report(): Promise<void> {
    const failure = this.#lastFailure;
    if (this.#stopping.signal.aborted || (this.#reported && this.#reported.failure === failure)) return;
    try {
      await this.#options.report?.(failure);
      this.#reported = { failure };
    } catch {
      // The database is down, which others log. The next look tries again.
    }
  }
}
