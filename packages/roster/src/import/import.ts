import { Refusal } from '@open-membership/core';
import type { Records } from '@open-membership/store';
import { audit } from '../audit.ts';
import type { Roster } from '../context.ts';
import type { ImportOptions, Person } from './model.ts';
import { type Plan, planFor, writesAnything } from './plan.ts';
import { readMembers } from './read.ts';
import { situationsOf } from './situation.ts';
import { type ImportSummary, Tally } from './summary.ts';
import { write } from './write.ts';

const PEOPLE_PER_BATCH = 500;

/**
 * All or nothing, in one transaction. On SQLite that keeps the server's writers waiting, so the file is
 * read and compared beforehand, and the transaction looks again only at those for whom there is work.
 */
export async function importMembers(
  roster: Roster,
  actor: string,
  path: string,
  options: ImportOptions,
): Promise<ImportSummary> {
  const { store, policy } = roster;
  const { invite = false, dryRun = false, onProgress } = options;
  const now = Date.now();
  checkOptions(roster, options, now);
  const contents = await readMembers(roster, path, options, now);

  async function* plansFor(
    records: Records,
    people: Person[],
    step: 'Comparing' | 'Writing',
  ): AsyncGenerator<Plan[]> {
    for (let start = 0; start < people.length; start += PEOPLE_PER_BATCH) {
      const situations = await situationsOf(records, people.slice(start, start + PEOPLE_PER_BATCH));
      yield situations.map((situation) => planFor(situation, policy, invite));
      onProgress?.(step, (start + situations.length) / people.length);
    }
  }

  const tally = new Tally();
  const pending: Person[] = [];
  for await (const plans of plansFor(store, contents.people, 'Comparing')) {
    for (const plan of plans) {
      if (!dryRun && writesAnything(plan)) pending.push(plan.situation.person);
      else tally.add(plan);
    }
  }
  if (dryRun) return tally.summary(contents, true);

  return store.locks.with('import', () =>
    store.transaction(async (records) => {
      for await (const plans of plansFor(records, pending, 'Writing')) {
        await write(records, plans.filter(writesAnything), now);
        for (const plan of plans) tally.add(plan);
      }
      const summary = tally.summary(contents, false);
      const { added, updated } = summary.members;
      const detail = `Imported a file (${summary.format}): ${added} added, ${updated} updated, ${summary.invited} invited.`;
      await audit(records, actor, { action: 'import', detail });
      return summary;
    }),
  );
}

function checkOptions({ outbox, publication }: Roster, { until, invite }: ImportOptions, now: number): void {
  if (until !== undefined && until <= now)
    throw new Refusal('invalid_request', 'The date of --until is in the past.');
  if (invite && !outbox)
    throw new Refusal('invalid_request', 'The config has no "mail", so nobody can be invited.');
  if (invite && !publication.host && publication.catalog.offers.length === 0)
    throw new Refusal(
      'invalid_request',
      'The config has no "offers", so there is nothing to invite anyone to.',
    );
}
