import { Skipped } from '../check.ts';

/** Where every way is skipped, so is the check: for the first one's reason, or for `none` if there is no way. */
export async function firstNotSkipped<T>(
  ways: (() => Promise<T>)[],
  none = 'There is no way to try it.',
): Promise<T> {
  let reason: Skipped | undefined;
  for (const way of ways) {
    const outcome = await unlessSkipped(way());
    if (!(outcome instanceof Skipped)) return outcome;
    reason ??= outcome;
  }
  throw reason ?? new Skipped(none);
}

/** For a part that a check can do without. */
export function unlessSkipped<T>(part: Promise<T>): Promise<T | Skipped> {
  return part.catch((error) => {
    if (error instanceof Skipped) return error;
    throw error;
  });
}
