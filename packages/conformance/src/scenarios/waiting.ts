import { setTimeout as sleep } from 'node:timers/promises';
import { Failed, Skipped } from '../check.ts';
import type { Context } from '../context.ts';
import type { Reply } from '../http/client.ts';

const PAUSE = { first: 20, growth: 1.5, longest: 2000 };
const RATE_LIMIT = { tries: 4, longestWait: 120_000, withoutHeader: 5000 };

/** Looks until `isDone`, or until the time for a provider's event is up. Gives what it saw last. */
export async function poll<T>(
  { options, signal }: Context,
  look: () => Promise<T>,
  isDone: (seen: T) => boolean,
): Promise<T> {
  const deadline = Date.now() + options.eventTime;
  for (let pause = PAUSE.first; ; pause = Math.min(pause * PAUSE.growth, PAUSE.longest)) {
    const left = deadline - Date.now();
    const seen = await look();
    if (isDone(seen) || left <= 0) return seen;
    await sleep(Math.min(pause, left), undefined, { signal });
  }
}

export function allowedTime({ options }: Context): string {
  return `${options.eventTime / 1000} seconds`;
}

/** Honours Retry-After, so that a 429 is never taken for a refusal. */
export async function patiently({ signal }: Context, send: () => Promise<Reply>): Promise<Reply> {
  for (let tries = 1; ; tries++) {
    const reply = await send();
    if (reply.status !== 429) return reply;
    const wait = waitAskedBy(reply);
    if (tries === RATE_LIMIT.tries || wait > RATE_LIMIT.longestWait)
      throw new Skipped(`${reply.url.origin} goes on limiting our requests with 429. Try again later.`);
    await sleep(wait, undefined, { signal });
  }
}

function waitAskedBy({ headers }: Reply): number {
  const asked = headers.get('retry-after') ?? '';
  const wait = /^\d+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - Date.now();
  return Number.isNaN(wait) ? RATE_LIMIT.withoutHeader : Math.max(wait, 0);
}

export function failOn(faults: string[], lead = ''): void {
  if (faults.length > 0) throw new Failed(lead + faults.join(' '));
}
