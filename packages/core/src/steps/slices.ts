import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Steps } from './steps.ts';

/** In milliseconds. */
const SHORTEST_SLICE = 1;
/** A slice lasts this much of the time that all else took since the last, so a busy server cannot starve the work. */
const SHARE = 1 / 2;

/** One at a time, as there is one event loop: more works would neither lengthen its turns nor hold more memory. */
let lastInLine: Promise<unknown> = Promise.resolve();

/** Does the work a little in each turn of the event loop, so that requests are answered meanwhile. */
export function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  const result = lastInLine.then(() => runInSlices(steps));
  lastInLine = result.then(ignore, ignore);
  return result;
}

async function runInSlices<Result>(steps: Steps<Result>): Promise<Result> {
  for (;;) {
    const pausedAt = performance.now();
    await nextTurn();
    const resumedAt = performance.now();
    const until = resumedAt + Math.max(SHORTEST_SLICE, (resumedAt - pausedAt) * SHARE);
    do {
      const step = steps.next();
      if (step.done) return step.value;
    } while (performance.now() < until);
  }
}

function ignore(): void {}
