import { MINUTE, messageOf, Refusal } from '@open-membership/core';
import { Piscina } from 'piscina';
import type * as tasks from './worker.ts';

/** At a tenth of a second or more for each, nobody waits for longer than a few seconds. */
const MOST_WAITING = 16;
/** A thread that takes this long over one task is stuck, and is replaced. */
const LONGEST_TASK = MINUTE;

type Tasks = typeof tasks;

/** The build puts the worker beside the bundle. Node cannot run the source without a loader. */
const WORKER = new URL(
  import.meta.url.endsWith('.ts') ? './worker-from-source.mjs' : './bbs-worker.js',
  import.meta.url,
);

/** BBS would hold up every feed for as long as it runs, so it has a thread of its own, and no more than one. */
export class BbsThread {
  // Started on first use, and then kept, since it caches the generators.
  readonly #pool = new Piscina({
    filename: WORKER.href,
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: Infinity,
    // The process's own flags are not meant for it, and some are refused in a thread.
    execArgv: [],
  });
  #accepted = 0;
  /** Tasks wait here, since Piscina leaves those in its own queue hanging when the thread dies. */
  #lastInLine: Promise<unknown> = Promise.resolve();
  #running: AbortController | undefined;
  #isClosed = false;

  constructor() {
    // The thread failed while idle or starting. Unheard, that would end the process. The next task starts another.
    this.#pool.on('error', (error) => this.#running?.abort(error));
  }

  /** Lets a caller refuse before it spends any time of the feeds' thread. */
  requireRoom(): void {
    if (this.#accepted > MOST_WAITING)
      throw new Refusal('rate_limited', 'Too many proofs are waiting. Send this one again in a few seconds.');
  }

  async run<Name extends keyof Tasks>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    this.requireRoom();
    this.#accepted++;
    const result = this.#lastInLine.then(() => this.#runNow(name, input));
    this.#lastInLine = result.catch(() => undefined);
    try {
      return await result;
    } finally {
      this.#accepted--;
    }
  }

  async #runNow<Name extends keyof Tasks>(
    name: Name,
    input: unknown,
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    if (this.#isClosed) throw new Refusal('temporarily_unavailable', 'We are restarting. Try again shortly.');
    const running = new AbortController();
    const timer = setTimeout(() => running.abort(new Error('it is stuck')), LONGEST_TASK);
    this.#running = running;
    try {
      return await this.#pool.run(input, { name, signal: running.signal });
    } catch (error) {
      const cause: unknown = running.signal.reason ?? error;
      throw new Error(`The thread for pseudonyms failed: ${messageOf(cause)}`, { cause });
    } finally {
      clearTimeout(timer);
      this.#running = undefined;
    }
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#pool.destroy();
  }
}
