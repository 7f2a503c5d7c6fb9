import { Refusal } from '@open-membership/core';
import { Piscina } from 'piscina';
import type * as tasks from './worker.ts';

/** At a tenth of a second or more for each, nobody waits for longer than a few seconds. */
const MOST_WAITING = 16;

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
    try {
      return await this.#pool.run(input, { name });
    } finally {
      this.#accepted--;
    }
  }

  close(): Promise<void> {
    return this.#pool.destroy();
  }
}
