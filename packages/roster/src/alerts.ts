import { DAY, HOUR, type Instant, MINUTE, PATHS, shortDigest } from '@open-membership/core';
import { type JobKind, requestJob, Worker } from '@open-membership/store';
import type { Roster } from './context.ts';
import { type Troubles, troublesOf } from './troubles.ts';

const ALERTS = 'alerts';
const LOOK_EVERY = 15 * MINUTE;
/** With doubling pauses, this many take a quarter of an hour. Most failures pass before that. */
const ATTEMPTS_WORTH_TELLING = 10;
const OUTAGE_WORTH_TELLING = HOUR;
const REMIND_EVERY = 7 * DAY;
const MOST_LINES = 10;

interface Alert {
  /** Each is told once. */
  occasion: string;
  line: string;
}

const alertsJob: JobKind<Roster, object> = {
  name: ALERTS,
  queue: () => ALERTS,
  key: () => 'owners',
  async run(roster) {
    if (roster.owners.length === 0 || !roster.outbox) return undefined;
    await tellOwners(roster, Date.now());
    return Date.now() + LOOK_EVERY;
  },
};

/** Mails the owners when something stays wrong, so that they hear it before a member tells them. */
export async function alertsWorker(roster: Roster): Promise<Worker<Roster>> {
  await requestJob(roster.store, alertsJob, {});
  return new Worker(ALERTS, [alertsJob], roster);
}

/** At most one letter a day, since a letter that fails is itself a trouble. */
async function tellOwners(roster: Roster, now: Instant): Promise<void> {
  const { store, outbox, owners, publication } = roster;
  const untold: Alert[] = [];
  for (const alert of alertsIn(await troublesOf(roster), now)) {
    if (!(await store.marks.has(markOf(alert)))) untold.push(alert);
  }
  if (untold.length === 0) return;
  const more = untold.length - MOST_LINES;
  const blocks = [
    ...untold.slice(0, MOST_LINES).map(({ line }) => line),
    ...(more > 0 ? [`There are ${more} more.`] : []),
    { button: 'Open the dashboard', url: `${publication.catalog.provider}${PATHS.admin}` },
  ];
  await store.transaction(async (records) => {
    if (!(await records.marks.make(`alerts of day ${Math.floor(now / DAY)}`, now))) return;
    for (const alert of untold) await records.marks.make(markOf(alert), now);
    for (const to of owners)
      await outbox?.post(records, { to, subject: `${publication.name} needs your attention`, blocks });
  });
}

function markOf({ occasion }: Alert): string {
  return `alert ${shortDigest(occasion)}`;
}

function* alertsIn({ sources, failures, flags }: Troubles, now: Instant): Generator<Alert> {
  const weeksSince = (since: Instant): number => Math.floor((now - since) / REMIND_EVERY);
  for (const { id, failure } of sources) {
    if (!failure || now - failure.since < OUTAGE_WORTH_TELLING) continue;
    yield {
      occasion: `source ${id} ${failure.since} ${weeksSince(failure.since)}`,
      line: `Source "${id}" cannot be read, so nothing new reaches your feeds. ${failure.error}`,
    };
  }
  for (const { id, what, error, attempts, since, nextAttempt } of failures) {
    if (nextAttempt === undefined) yield { occasion: id, line: `${what} failed. ${error}` };
    else if (attempts >= ATTEMPTS_WORTH_TELLING)
      yield { occasion: `${id} ${since} ${weeksSince(since)}`, line: `${what} keeps failing. ${error}` };
  }
  for (const { memberId, membershipId = memberId, kind, message } of flags)
    yield { occasion: `${kind} ${membershipId}`, line: `A membership needs a look. ${message}` };
}
