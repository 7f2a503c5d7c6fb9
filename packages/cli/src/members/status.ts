import { formatAmount, formatInstant, Refusal } from '@open-membership/core';
import {
  discardLetter,
  retry as retryWork,
  type SourceState,
  type Span,
  type Troubles,
  trendsOver,
  troublesOf,
} from '@open-membership/roster';
import { day, instantOrNull, print, table } from '../print.ts';
import { type RosterOptions, withRoster } from './roster.ts';

export function stats(options: RosterOptions & { span: Span }): Promise<void> {
  return withRoster(options, async (roster) => {
    const points = await trendsOver(roster, options.span);
    const currencies = [...new Set(points.flatMap(({ revenue }) => Object.keys(revenue)))].sort();
    const rows = points.map(({ at, paying, given, free, revenue }) => [
      day(at),
      paying,
      given,
      free,
      ...currencies.map((currency) => formatAmount({ amount: revenue[currency] ?? 0, currency })),
    ]);
    print(
      options,
      { points: points.map((point) => ({ ...point, at: formatInstant(point.at) })) },
      table([
        ['DAY', 'PAYING', 'GIVEN', 'FREE', ...currencies.map((currency) => `${currency} A MONTH`)],
        ...rows,
      ]),
    );
  });
}

export function status(options: RosterOptions): Promise<void> {
  return withRoster(options, async (roster) => {
    const troubles = await troublesOf(roster);
    const { sources, failures, failureCount, flags } = troubles;
    print(options, troublesAsJson(troubles), [
      ...sources.map(describeSource),
      ...flags.map(({ memberId, message }) => `Look at member ${memberId}. ${message}`),
      ...failures.flatMap(({ id, what, error, attempts }) => [
        `${what} (id "${id}")`,
        `  Attempt ${attempts} failed: ${error}`,
      ]),
      failureCount === 0
        ? 'No work has failed.'
        : `Failed work: ${failureCount} in all. "members retry" tries it again.`,
    ]);
  });
}

function describeSource({ id, changedAt, failure }: SourceState): string {
  if (failure)
    return `Source "${id}" has been failing since ${formatInstant(failure.since)}. ${failure.error}`;
  return `Source "${id}" ${changedAt === undefined ? 'has not been read yet' : `last changed at ${formatInstant(changedAt)}`}.`;
}

function troublesAsJson({ sources, failures, failureCount, flags }: Troubles): object {
  return {
    sources: sources.map(({ id, changedAt, failure }) => ({
      id,
      changed_at: instantOrNull(changedAt),
      error: failure?.error ?? null,
      failing_since: instantOrNull(failure?.since),
    })),
    flags: flags.map(({ memberId, membershipId = null, kind, message }) => ({
      member_id: memberId,
      membership_id: membershipId,
      kind,
      message,
    })),
    failures: failures.map(({ id, what, error, attempts, nextAttempt }) => ({
      id,
      what,
      error,
      attempts,
      next_attempt_at: instantOrNull(nextAttempt),
    })),
    failure_count: failureCount,
  };
}

export function retry(id: string | undefined, options: RosterOptions): Promise<void> {
  return withRoster(options, async (roster, actor) => {
    const retried = await retryWork(roster, actor, id);
    if (retried === 0 && id !== undefined)
      throw new Refusal('not_found', 'No failed work has that id. It may have been done meanwhile.');
    print(options, { retried }, [
      retried === 0 ? 'No work has failed.' : `The running server will try ${retried} again now.`,
    ]);
  });
}

export function discard(id: string, options: RosterOptions): Promise<void> {
  return withRoster(options, async (roster, actor) => {
    await discardLetter(roster, actor, id);
    print(options, { discarded: id }, ['That letter will not be sent.']);
  });
}
