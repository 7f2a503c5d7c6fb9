import { setFlagsFromString } from 'node:v8';
import { parseEnd } from '@open-membership/roster';
import { BadFile, type ImportOptions, importMembers } from '@open-membership/roster/import';
import { print } from '../print.ts';
import { describeProblems, describeSummary } from './import-report.ts';
import { progressBar } from './progress.ts';
import { type RosterOptions, withRoster } from './roster.ts';

type Options = RosterOptions & Omit<ImportOptions, 'until'> & { until?: string };

export function importFile(file: string, options: Options): Promise<void> {
  // Left alone, V8 lets garbage grow to several times the rows that are held, beside a server on a small machine.
  setFlagsFromString('--heap-growing-percent=20');

  return withRoster(options, async (roster, actor) => {
    const until = options.until === undefined ? undefined : parseEnd(options.until);
    const bar = progressBar(process.stderr);
    try {
      const summary = await importMembers(roster, actor, file, {
        ...options,
        until,
        onProgress: bar.show,
      }).finally(bar.clear);
      print(options, summary, describeSummary(summary, roster.providers.has('stripe')));
    } catch (error) {
      if (!(error instanceof BadFile)) throw error;
      if (options.json) print(options, { problems: error.problems }, []);
      throw new Error(`${describeProblems(file, error.problems)}\n${error.message}`);
    }
  });
}
