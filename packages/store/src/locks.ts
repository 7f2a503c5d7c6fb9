import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '@open-membership/core';
import type { HeldLock, ProcessLocks } from './engines/engine.ts';
import { StoreOutage } from './engines/outages.ts';

const LONGEST_WAIT = 60 * SECOND;

/** Named locks that hold within this process and between all processes on the database. */
export class Locks {
  /** A lock that is being asked for has its name here already. */
  readonly #held = new Map<string, HeldLock | undefined>();
  readonly #processLocks: ProcessLocks;

  constructor(processLocks: ProcessLocks) {
    this.#processLocks = processLocks;
  }

  /** Does the work unless someone holds the lock; undefined means that someone does. */
  async tryWith<Result>(
    name: string,
    work: (lock: Pick<HeldLock, 'wasLost'>) => Promise<Result>,
  ): Promise<{ result: Result } | undefined> {
    if (this.#held.has(name)) return undefined;
    this.#held.set(name, undefined);
    try {
      const lock = await this.#processLocks.tryTake(name);
      if (!lock) return undefined;
      this.#held.set(name, lock);
      try {
        return { result: await work(lock) };
      } finally {
        await lock.release();
      }
    } finally {
      this.#held.delete(name);
    }
  }

  /** Waits for the lock, then does the work. */
  async with<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const deadline = Date.now() + LONGEST_WAIT;
    while (Date.now() < deadline) {
      const outcome = await this.tryWith(name, work);
      if (outcome) return outcome.result;
      await sleep(20);
    }
    throw new Error(`Other work kept the lock "${name}" for over a minute.`);
  }

  /** For a holder who has waited on another server, before storing what it said. Throws if the lock was lost. */
  async confirm(name: string): Promise<void> {
    if ((await this.#held.get(name)?.isStillHeld?.()) === false)
      throw new StoreOutage(`The lock "${name}" was lost with its connection to the database.`);
  }

  /** False if a process that is running has given another value for the topic. */
  async agree(topic: string, value: string): Promise<boolean> {
    const { agree } = this.#processLocks;
    return agree ? this.with(`agreement on ${topic}`, () => agree(topic, value)) : true;
  }
}
