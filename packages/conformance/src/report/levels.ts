import type { Level, Verdict } from '../check.ts';
import type { Result } from './report.ts';

/** §7. */
const LEVEL_NAMES: Record<Level, string> = {
  1: 'parsing',
  2: 'URL tokens',
  3: 'OAuth and DPoP',
  4: 'verifiable credentials',
  5: 'commerce',
  6: 'value for value',
  7: 'pseudonyms',
  8: 'bundles',
};

export interface LevelResults {
  level: number;
  heading: string;
  results: Result[];
}

/** The levels that have a result, lowest first. */
export function byLevel(all: Result[]): LevelResults[] {
  return Object.entries(LEVEL_NAMES)
    .map(([key, name]) => ({
      level: Number(key),
      heading: `Level ${key}, ${name}`,
      results: all.filter(({ level }) => level === Number(key)),
    }))
    .filter(({ results }) => results.length > 0);
}

export function countOf(results: Result[], status: Verdict['status']): number {
  return results.filter((result) => result.status === status).length;
}

export function tally(results: Result[]): string {
  return `${countOf(results, 'pass')} passed, ${countOf(results, 'fail')} failed, ${countOf(results, 'skip')} skipped`;
}
