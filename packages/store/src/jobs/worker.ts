import { setTimeout as sleep } from 'node:timers/promises';
import { HOUR, type Instant, type Log, messageOf, redact, SECOND } from '@open-membership/core';
import { StoreOutage } from '../engines/outages.ts';
import type { Job } from '../queries/jobs.ts';
import type { Store } from '../store.ts';
import { type JobKind, LastingFailure } from './job-kind.ts';

const CONCURRENT_JOBS = 4;
/** How soon a retry, or a job that another process stored, is noticed. */
const POLL_INTERVAL = SECOND / 2;
const LONGEST_BACKOFF = HOUR;
/** The `runAt` of a job that is not tried again by itself. */
export const NEVER = Number.MAX_SAFE_INTEGER;

/** Runs one queue's due jobs. Any number of processes may each have one on the same database. */
export class Worker<Context extends { store: Store; log: Log }> {
  readonly #store: Store;
  readonly #log: Log;
  readonly #queue: string;
  readonly #kinds: JobKind<Context, never>[];
  readonly #context: Context;
  readonly #stopping = new AbortController();
  readonly #running = new Map<string, Promise<void>>();
  /** How to ask each running job to give up, and whether its lock was lost. */
  readonly #endings = new Map<AbortController, () => boolean>();
  /** Jobs that another process holds, or that the database failed on. They wait for the next poll. */
  readonly #passedOver = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #dispatching: Promise<void> = Promise.resolve();
  #isDispatchQueued = false;
  #databaseIsDown = false;

  constructor(queue: string, kinds: JobKind<Context, never>[], context: Context) {
    this.#store = context.store;
    this.#log = context.log;
    this.#queue = queue;
    this.#kinds = kinds;
    this.#context = context;
  }

  async start(): Promise<void> {
    // A restart often follows the very repair that failing jobs were waiting for.
    await this.#store.jobs.retryFailingNow(this.#queue, Date.now());
    this.#timer = setInterval(() => {
      for (const [ending, wasLockLost] of this.#endings) if (wasLockLost()) ending.abort();
      this.#passedOver.clear();
      this.#wake();
    }, POLL_INTERVAL);
    this.#store.dueJobs.on(this.#queue, this.#wake);
    this.#wake();
  }

  /** Looks for due jobs now, without waiting for the next poll. */
  readonly #wake = (): void => {
    if (this.#timer === undefined || this.#isDispatchQueued) return;
    this.#isDispatchQueued = true;
    this.#dispatching = this.#dispatching.then(() => {
      this.#isDispatchQueued = false;
      return this.#dispatch().catch((error) => this.#reportOutage(error));
    });
  };

  /** Lets running jobs finish. */
  async stop(): Promise<void> {
    clearInterval(this.#timer);
    this.#store.dueJobs.off(this.#queue, this.#wake);
    this.#timer = undefined;
    this.#stopping.abort();
    for (const ending of this.#endings.keys()) ending.abort();
    await this.#dispatching;
    await Promise.all(this.#running.values());
  }

  async #dispatch(): Promise<void> {
    if (this.#running.size >= CONCURRENT_JOBS) return;
    const due = await this.#store.jobs.due(this.#queue, Date.now(), CONCURRENT_JOBS + this.#passedOver.size);
    this.#databaseIsDown = false;
    for (const { id } of due) {
      if (this.#running.size >= CONCURRENT_JOBS || this.#timer === undefined) return;
      if (!this.#running.has(id) && !this.#passedOver.has(id)) this.#running.set(id, this.#claim(id));
    }
  }

  async #claim(id: string): Promise<void> {
    const outcome = await this.#store.locks
      .tryWith(`job ${id}`, ({ wasLost }) => this.#attempt(id, wasLost))
      .catch((error) => this.#reportOutage(error));
    if (!outcome) this.#passedOver.add(id);
    this.#running.delete(id);
    // Through the event loop, or a long queue on SQLite would keep requests waiting.
    setImmediate(this.#wake);
  }

  async #attempt(id: string, wasLockLost: () => boolean): Promise<void> {
    const { jobs } = this.#store;
    // Another process may have done it between the listing and the lock.
    const job = await jobs.get(id);
    if (!job || job.runAt > Date.now()) return;
    let again: Instant | undefined;
    const ending = new AbortController();
    if (this.#stopping.signal.aborted) ending.abort();
    this.#endings.set(ending, wasLockLost);
    try {
      again = await this.#run(job, ending.signal);
    } catch (error) {
      // It is still due, so the next start or the lock's next holder takes it up.
      if (ending.signal.aborted) return;
      // It is stored and shown, and providers and mail servers quote what they were sent.
      const reason = redact(messageOf(error));
      if (error instanceof LastingFailure) {
        this.#log.error(`Job "${id}" failed: ${reason}`);
        return this.#record(() => jobs.fail(job, reason, NEVER));
      }
      const backoff = Math.min(SECOND * 2 ** job.failures, LONGEST_BACKOFF);
      if (!(error instanceof StoreOutage))
        this.#log.warn(`Job "${id}" failed and will be tried again in ${backoff / SECOND} s: ${reason}`);
      const retryAt = Date.now() + backoff;
      return this.#record(() => jobs.fail(job, reason, retryAt));
    } finally {
      this.#endings.delete(ending);
    }
    if (wasLockLost() && this.#kindOf(job)?.repeatsIfUnguarded) {
      const { queue, kind, payload, runAt } = job;
      return this.#record(() =>
        jobs.request({ id, queue, kind, payload: JSON.parse(payload), runAt }, Date.now()),
      );
    }
    return this.#record(() => (again === undefined ? jobs.finish(job) : jobs.runAgain(job, again)));
  }

  /** Waits out an outage. Otherwise the job would still be due, and a full disk would send one mail at every poll. */
  async #record(outcome: () => Promise<void>): Promise<void> {
    for (;;) {
      try {
        return await outcome();
      } catch (error) {
        if (!(error instanceof StoreOutage) || this.#stopping.signal.aborted) throw error;
      }
      await sleep(POLL_INTERVAL);
    }
  }

  #kindOf(job: Job): JobKind<Context, never> | undefined {
    return this.#kinds.find(({ name }) => name === job.kind);
  }

  #run(job: Job, ending: AbortSignal): Promise<Instant | undefined> {
    const kind = this.#kindOf(job);
    if (!kind) throw new Error('This version does not know that kind of job.');
    // The payload was written by requestJob, which checked its type against this kind.
    return kind.run(this.#context, JSON.parse(job.payload) as never, ending);
  }

  #reportOutage(error: unknown): undefined {
    if (error instanceof StoreOutage) return;
    if (!this.#databaseIsDown) this.#log.error(`Jobs are waiting for the database: ${messageOf(error)}`);
    this.#databaseIsDown = true;
  }
}
