import { membersBeyondLimit } from '@open-membership/accounts';
import { type Instant, Refusal } from '@open-membership/core';
import { MAIL_QUEUE } from '@open-membership/mail';
import { type Flag, type Job, NEVER } from '@open-membership/store';
import { audit } from './audit.ts';
import type { Roster } from './context.ts';

/** An outage can fail thousands of jobs, all for one reason. */
const MOST_FAILURES_SHOWN = 100;

/** Work that has failed, such as following a webhook or sending a letter. */
export interface Failure {
  id: string;
  what: string;
  isLetter: boolean;
  error: string;
  attempts: number;
  since: Instant;
  /** Absent where only the publisher can have it tried again. */
  nextAttempt?: Instant;
}

export interface SourceState {
  id: string;
  /** When its content last changed. Absent if no server has read it yet. */
  changedAt?: Instant;
  failure?: { error: string; since: Instant };
}

export interface Troubles {
  /** At most a hundred, starting with those that are still being tried. */
  failures: Failure[];
  failureCount: number;
  flags: (Flag & { memberId: string; membershipId?: string })[];
  sources: SourceState[];
}

const WORK: Record<string, string> = {
  webhook: 'Following a webhook',
  sync: 'Reading a purchase',
  'stop-renewal': 'Stopping a subscription',
};

export async function troublesOf(roster: Roster): Promise<Troubles> {
  const { jobs } = roster.store;
  return {
    failures: (await jobs.failing(MOST_FAILURES_SHOWN)).map((job) => failureOf(roster, job)),
    failureCount: await jobs.countFailing(),
    flags: await flagsOf(roster),
    sources: await Promise.all(roster.sourceIds.map((id) => stateOf(roster, id))),
  };
}

async function flagsOf(roster: Roster): Promise<Troubles['flags']> {
  const ofMemberships = (await roster.store.memberships.flagged()).flatMap(({ id, memberId, flags = [] }) =>
    flags.map((flag) => ({ ...flag, memberId, membershipId: id })),
  );
  const ofSharing = (await membersBeyondLimit(roster)).map(({ memberId, count }) => ({
    kind: 'sharing',
    memberId,
    message: `One feed is in use on ${count} devices, which is beyond your limit. It may have been passed on.`,
  }));
  return [...ofMemberships, ...ofSharing];
}

function failureOf({ outbox }: Roster, job: Job): Failure {
  const letter = outbox?.letterIn(job);
  const work = Object.hasOwn(WORK, job.kind) ? `${WORK[job.kind]}:${job.id.slice(job.kind.length)}` : job.id;
  return {
    id: job.id,
    what: letter ? `Mail to ${letter.to}: ${letter.subject}` : work,
    isLetter: job.queue === MAIL_QUEUE,
    error: job.lastError ?? '',
    attempts: job.failures,
    since: job.createdAt,
    nextAttempt: job.runAt === NEVER ? undefined : job.runAt,
  };
}

async function stateOf({ store }: Roster, id: string): Promise<SourceState> {
  const state = await store.content.stateOf(id);
  const failure = state?.failure
    ? { error: state.failure, since: state.failingSince ?? state.loadedAt }
    : undefined;
  return { id, changedAt: state?.loadedAt, failure };
}

/** Has one failure, or all, tried again at once. Answers how many. */
export function retry({ store }: Roster, actor: string, failureId?: string): Promise<number> {
  return store.transaction(async (records) => {
    const count = await records.jobs.retryNow(failureId, Date.now());
    const what = failureId === undefined ? `all failed work (${count})` : `"${failureId}"`;
    if (count > 0) await audit(records, actor, { action: 'retry', detail: `Retried ${what}.` });
    return count;
  });
}

/** Only mail can be given up: all other work keeps access and billing right. */
export function discardLetter({ store }: Roster, actor: string, failureId: string): Promise<void> {
  return store.transaction(async (records) => {
    const job = await records.jobs.get(failureId);
    if (job?.queue !== MAIL_QUEUE || job.failures === 0)
      throw new Refusal('not_found', 'No failed letter has that id. It may have been sent meanwhile.');
    await records.jobs.finish(job);
    await audit(records, actor, { action: 'discard', detail: `Gave up sending "${failureId}".` });
  });
}
