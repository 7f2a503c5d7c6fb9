import type { Instant } from '@open-membership/core';
import { type RawBuilder, sql } from 'kysely';
import type { Database, JobRow } from '../schema.ts';
import { Queries } from './queries.ts';

export type Job = JobRow;

export interface JobRequest {
  id: string;
  queue: string;
  kind: string;
  payload: unknown;
  runAt: Instant;
}

/** Durable work, of which the webhook inbox is one kind. */
export class Jobs extends Queries {
  readonly #onDue: (queue: string) => void;

  constructor(database: Database, onDue: (queue: string) => void) {
    super(database);
    this.#onDue = onDue;
  }

  /** If the job is already waiting, it runs at the earlier of the two times. */
  async request({ payload, ...job }: JobRequest, now: Instant): Promise<void> {
    await this.database
      .insertInto('jobs')
      .values({ ...job, payload: JSON.stringify(payload), revision: 1, failures: 0, createdAt: now })
      .onConflict((conflict) =>
        conflict.column('id').doUpdateSet({
          revision: sql`jobs.revision + 1`,
          runAt: sql`case when jobs.run_at < excluded.run_at then jobs.run_at else excluded.run_at end`,
        }),
      )
      .execute();
    if (job.runAt <= now) this.#onDue(job.queue);
  }

  /** Brings a waiting job forward, unless it is backing off after a failure. */
  async hasten(id: string, runAt: Instant): Promise<void> {
    await this.database
      .updateTable('jobs')
      .set({ runAt })
      .where('id', '=', id)
      .where('runAt', '>', runAt)
      .where('failures', '=', 0)
      .execute();
  }

  /** Longest overdue first. */
  due(queue: string, now: Instant, limit: number): Promise<Job[]> {
    return this.database
      .selectFrom('jobs')
      .selectAll()
      .where('queue', '=', queue)
      .where('runAt', '<=', now)
      .orderBy('runAt')
      .limit(limit)
      .execute();
  }

  get(id: string): Promise<Job | undefined> {
    return this.database.selectFrom('jobs').selectAll().where('id', '=', id).executeTakeFirst();
  }

  /** In the order of their next tries. Those that get none pile up, so they come last, newest first. */
  failing(limit = Number.MAX_SAFE_INTEGER): Promise<Job[]> {
    return this.database
      .selectFrom('jobs')
      .selectAll()
      .where('failures', '>', 0)
      .orderBy('runAt')
      .orderBy('createdAt', 'desc')
      .limit(limit)
      .execute();
  }

  async countFailing(): Promise<number> {
    const { count } = await this.database
      .selectFrom('jobs')
      .select(({ fn }) => fn.countAll<number>().as('count'))
      .where('failures', '>', 0)
      .executeTakeFirstOrThrow();
    return count;
  }

  /** One failing job, or without an id all of them. Answers how many. */
  async retryNow(id: string | undefined, now: Instant): Promise<number> {
    const failing = this.database.updateTable('jobs').set({ runAt: now }).where('failures', '>', 0);
    const jobs = await (id === undefined ? failing : failing.where('id', '=', id))
      .returning('queue')
      .execute();
    for (const queue of new Set(jobs.map((job) => job.queue))) this.#onDue(queue);
    return jobs.length;
  }

  countByQueue(now: Instant): Promise<{ queue: string; due: number; failing: number }[]> {
    return this.database
      .selectFrom('jobs')
      .select(({ fn }) => [
        'queue',
        fn.countAll<number>().filterWhere('runAt', '<=', now).as('due'),
        fn.countAll<number>().filterWhere('failures', '>', 0).as('failing'),
      ])
      .groupBy('queue')
      .execute();
  }

  async retryFailingNow(queue: string, now: Instant): Promise<void> {
    await this.database
      .updateTable('jobs')
      .set({ runAt: now })
      .where('queue', '=', queue)
      .where('failures', '>', 0)
      .execute();
  }

  /** A job that was asked for again while it ran stays, and is due. */
  async finish({ id, revision, createdAt }: Job): Promise<void> {
    await this.database
      .deleteFrom('jobs')
      .where('id', '=', id)
      .where('revision', '=', revision)
      // If our lock was lost, another process may have finished it, and this be a new job of the same name.
      .where('createdAt', '=', createdAt)
      .execute();
  }

  async runAgain(job: Job, runAt: Instant): Promise<void> {
    await this.database
      .updateTable('jobs')
      .set({ runAt: unlessRequestedSince(job, runAt), failures: 0, lastError: null })
      .where('id', '=', job.id)
      .execute();
  }

  async fail(job: Job, lastError: string, retryAt: Instant): Promise<void> {
    await this.database
      .updateTable('jobs')
      .set({ runAt: unlessRequestedSince(job, retryAt), failures: job.failures + 1, lastError })
      .where('id', '=', job.id)
      .execute();
  }
}

function unlessRequestedSince({ revision }: Job, runAt: Instant): RawBuilder<Instant> {
  return sql`case when revision = ${revision} then ${runAt} else run_at end`;
}
