import { OutboundFailure, publicOnlyFetch } from '@open-membership/outbound';
import { inputFault } from '../input.ts';
import { valueAt } from '../json.ts';
import type { Report } from '../report/report.ts';
import { runChecks } from '../run.ts';
import { Refusal } from './refusal.ts';

export interface RunnerOptions {
  allowPrivate?: boolean;
  allowSandbox?: boolean;
  /** How many runs may go on at once. */
  concurrency?: number;
  /** For one run, in milliseconds. */
  totalTime?: number;
}

const DEFAULTS = { concurrency: 4, totalTime: 60_000, withSandbox: 600_000 };

/** Runs the checks that a stranger's request asks for, within what the operator allows. */
export function createRunner(
  options: RunnerOptions,
): (body: unknown, signal: AbortSignal) => Promise<Report> {
  let running = 0;
  return async (body, signal) => {
    const asked = askedIn(body);
    if (asked.sandbox && !options.allowSandbox)
      throw new Refusal(
        'sandbox_not_allowed',
        'This service does not buy anything. Run the command with --sandbox.',
      );
    if (running >= (options.concurrency ?? DEFAULTS.concurrency))
      throw new Refusal('busy', 'Too many checks are running. Try again in a minute.');
    const guard = watchedGuard();
    const totalTime = options.totalTime ?? (asked.sandbox ? DEFAULTS.withSandbox : DEFAULTS.totalTime);
    running++;
    try {
      const report = await runChecks({
        ...asked,
        totalTime,
        signal,
        fetch: options.allowPrivate ? fetch : guard.fetch,
      });
      if (guard.refusedFeed())
        throw new Refusal('private_address', 'This service does not check private addresses.');
      return report;
    } finally {
      running--;
    }
  };
}

function askedIn(body: unknown): { feedUrl: string; token?: string; sandbox: boolean } {
  const [url, secret, sandbox] = ['feed_url', 'token', 'sandbox'].map((key) => valueAt(body, key) ?? '');
  if (typeof url !== 'string' || typeof secret !== 'string')
    throw new Refusal('invalid_request', 'feed_url and token must be text.');
  const asked = {
    feedUrl: url.trim(),
    token: secret.trim() || undefined,
    sandbox: sandbox === true || sandbox === 'true',
  };
  const fault = inputFault(asked);
  if (fault) throw new Refusal('invalid_request', fault);
  return asked;
}

/** The feed is the first thing asked for. Any other private address only fails the check that wanted it. */
function watchedGuard(): { fetch: typeof fetch; refusedFeed(): boolean } {
  let hasAnswer = false;
  let refusedFeed = false;
  return {
    refusedFeed: () => refusedFeed,
    async fetch(url, init) {
      try {
        const response = await publicOnlyFetch(url, init);
        hasAnswer = true;
        return response;
      } catch (error) {
        const { cause } = Object(error);
        refusedFeed ||= !hasAnswer && cause instanceof OutboundFailure && cause.kind === 'private_address';
        throw error;
      }
    },
  };
}
