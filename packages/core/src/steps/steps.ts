/** Long work that yields wherever it can be paused. Run it `atOnce`, or `inSlices` where requests are being served. */
export type Steps<Result> = Generator<void, Result, void>;

export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Like `list.map(change)`, with a step for each member. */
export function* mapInSteps<Each, Result>(
  list: readonly Each[],
  change: (each: Each, index: number) => Result,
): Steps<Result[]> {
  const results: Result[] = [];
  for (const each of list) {
    results.push(change(each, results.length));
    yield;
  }
  return results;
}
