import { SECOND } from '@open-membership/core';
import type { Store } from '@open-membership/store';
import { Counter, Gauge, type Registry } from 'prom-client';
import type { Library } from '../content/library.ts';

/** Registers the figures of jobs and sources. What it returns brings them up to date, for a scrape. */
export function describeState(store: Store, library: Library, registry: Registry): () => Promise<void> {
  const registers = [registry];
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name, help, labelNames, registers });
  const databaseUp = gauge('om_database_up', '1 if the database answered this scrape.');
  const waiting = gauge('om_jobs_waiting', 'Jobs that are due.', 'queue');
  const failing = gauge('om_jobs_failing', 'Jobs whose last attempt failed.', 'queue');
  const sourceAge = gauge('om_source_age_seconds', 'Since the last good read, or the start.', 'source');
  const sourceFailing = gauge('om_source_failing', '1 if the last read failed.', 'source');
  const sourceFailures = new Counter({
    name: 'om_source_failures_total',
    help: 'Reads that failed.',
    labelNames: ['source'],
    registers,
  });
  // A queue that has emptied has no rows, and must go back to zero.
  const queues = new Set<string>();

  return async () => {
    const now = Date.now();
    const counts = await store.jobs.countByQueue(now).catch(() => undefined);
    databaseUp.set(counts ? 1 : 0);
    for (const { queue } of counts ?? []) queues.add(queue);
    for (const queue of counts ? queues : []) {
      const count = counts?.find((each) => each.queue === queue);
      waiting.set({ queue }, count?.due ?? 0);
      failing.set({ queue }, count?.failing ?? 0);
    }
    sourceFailures.reset();
    for (const [source, { goodAt, failures, isFailing }] of library.health()) {
      sourceAge.set({ source }, (now - goodAt) / SECOND);
      sourceFailing.set({ source }, Number(isFailing));
      sourceFailures.inc({ source }, failures);
    }
  };
}
