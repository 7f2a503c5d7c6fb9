import { byLevel, tally } from './levels.ts';
import type { Report } from './report.ts';

/** They hold a publisher's words, which the caller must keep from steering a terminal. */
export function reportLines({ feedUrl, results }: Report): string[] {
  const width = Math.max(...results.map(({ id }) => id.length));
  const levels = byLevel(results).flatMap((level) => [
    '',
    `${level.heading}: ${tally(level.results)}`,
    ...level.results.map(
      ({ status, id, message }) =>
        `  ${status === 'fail' ? 'FAIL' : status}  ${id.padEnd(width)}  ${message}`,
    ),
  ]);
  return [`Open Membership 0.4: ${feedUrl}`, ...levels, '', `${tally(results)}.`];
}
