import type { Instant } from '@open-membership/core';
import type { Records } from '../store.ts';

/** Work that survives a restart. It may run more than once, so doing it twice must do no harm. */
export interface JobKind<Context, Payload> {
  /** Stored with each job, so it never changes. */
  name: string;
  /** Each queue has a worker of its own, so that a service which hangs holds up only its own work. */
  queue(payload: Payload): string;
  /** Requests with the same key are one job, which never runs twice at once. It appears in the log. */
  key(payload: Payload): string;
  /** It runs once more if an outage took our locks meanwhile, since it may have overwritten what was newer. */
  repeatsIfUnguarded?: true;
  /** Answers when to run again, if it is to. Whatever it throws is retried. `stopping` asks long work to give up. */
  run(context: Context, payload: Payload, stopping: AbortSignal): Promise<Instant | undefined>;
}

/** Enough to ask for a job that another part of the program runs. */
export type JobName<Payload> = Omit<JobKind<never, Payload>, 'run'>;

/** A failure that trying again will not cure. The job stays on record, and runs again only after a restart. */
export class LastingFailure extends Error {
  override readonly name = 'LastingFailure';
}

export function jobId(kind: { name: string }, key: string): string {
  return `${kind.name} ${key}`;
}

/** Takes `records`, so that a job can be stored in one transaction with the change that calls for it. */
export function requestJob<Payload>(
  records: Records,
  kind: JobName<Payload>,
  payload: Payload,
  runAt: Instant = Date.now(),
): Promise<void> {
  const id = jobId(kind, kind.key(payload));
  return records.jobs.request(
    { id, queue: kind.queue(payload), kind: kind.name, payload, runAt },
    Date.now(),
  );
}
