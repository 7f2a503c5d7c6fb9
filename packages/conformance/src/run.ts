import { once } from 'node:events';
import { type Check, Failed, fail, orSkip, Skipped, skip, type Verdict } from './check.ts';
import type { Context, Maker, RunOptions, Settings } from './context.ts';
import { loadDiscovery } from './discovery/load.ts';
import { loadPublicFeed } from './feed/load.ts';
import { createHttp } from './http/client.ts';
import { Secrets } from './http/secrets.ts';
import type { Recording } from './http/transcript.ts';
import { inputFault } from './input.ts';
import { CHECKS } from './registry.ts';
import { type Outcome, type Report, reportOf } from './report/report.ts';

const DEFAULT_TIMES = { requestTime: 15_000, eventTime: 60_000, totalTime: 300_000, withSandbox: 1_200_000 };

const WITHOUT_SANDBOX =
  'It buys, refunds or disputes: add --sandbox, for a publisher that runs on the sandbox.';

interface Run {
  options: Settings;
  signal: AbortSignal;
  secrets: Secrets;
  made: Map<Maker<unknown>, { value: Promise<unknown>; recordings: Set<Recording> }>;
}

/** Runs the checks one after another. Nothing that a publisher does makes it throw, or outlast `totalTime`. */
export async function runChecks(given: RunOptions): Promise<Report> {
  const fault = inputFault(given);
  if (fault) throw new RangeError(fault);
  const options = withDefaults(given);
  const checks = CHECKS.filter(({ id }) => options.only?.includes(id) ?? true);
  const end = new AbortController();
  const deadline = setTimeout(() => end.abort(), options.totalTime);
  const signal = AbortSignal.any([end.signal, ...(options.signal ? [options.signal] : [])]);
  const run: Run = { options, signal, secrets: new Secrets(), made: new Map() };
  run.secrets.addFromUser(options);

  const outOfTime = once(signal, 'abort').then(() =>
    fail(`The run was stopped here. It may take ${options.totalTime / 1000} seconds in all.`),
  );
  const outcomes: Outcome[] = [];
  for (const check of checks) {
    const recordings = new Set<Recording>();
    const verdict = signal.aborted
      ? skip('The run was stopped before this check.')
      : await Promise.race([outOfTime, verdictOf(check, contextOf(run, recordings))]);
    outcomes.push({ check, verdict, recordings: [...recordings] });
  }
  clearTimeout(deadline);
  end.abort();
  return reportOf(options.feedUrl, outcomes, run.secrets);
}

function withDefaults(options: RunOptions): Settings {
  return {
    ...options,
    requestTime: options.requestTime ?? DEFAULT_TIMES.requestTime,
    eventTime: options.eventTime ?? DEFAULT_TIMES.eventTime,
    totalTime: options.totalTime ?? (options.sandbox ? DEFAULT_TIMES.withSandbox : DEFAULT_TIMES.totalTime),
  };
}

async function verdictOf(check: Check, context: Context): Promise<Verdict> {
  if (check.needs && !context.options[check.needs]) return skip(WITHOUT_SANDBOX);
  try {
    return await check.run(context);
  } catch (error) {
    if (error instanceof Skipped) return skip(error.message);
    if (error instanceof Failed) return fail(error.message);
    return fail(`The check could not be finished: ${error instanceof Error ? error.message : error}`);
  }
}

function contextOf(run: Run, recordings: Set<Recording>): Context {
  const { options, signal, secrets, made } = run;

  async function shared<T>(make: Maker<T>): Promise<T> {
    let thing = made.get(make);
    if (!thing) {
      const own = new Set<Recording>();
      thing = { value: make(contextOf(run, own)), recordings: own };
      made.set(make, thing);
    }
    try {
      return (await thing.value) as T;
    } finally {
      for (const recording of thing.recordings) recordings.add(recording);
    }
  }

  return {
    options,
    signal,
    shared,
    http: createHttp({ options, signal, secrets, record: (recording) => recordings.add(recording) }),
    secret: (value) => secrets.add(value),
    feed: () => orSkip(shared(loadPublicFeed), 'The feed could not be read.'),
    discovery: () => orSkip(shared(loadDiscovery), 'The discovery document could not be read.'),
  };
}
