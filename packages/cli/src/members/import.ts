import { BadFile, type ImportOptions, importMembers } from '@open-membership/roster/import';
import { describeProblems, describeSummary } from './import-report.ts';
import { progressBar } from './progress.ts';
import { type RosterOptions, withRoster } from './roster.ts';

export function importFile(file: string, options: RosterOptions & ImportOptions): Promise<void> {
  const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
  return withRoster(options, async (roster, actor) => {
    const bar = progressBar(process.stderr);
    try {
      const summary = await importMembers(roster, actor, file, { ...options, onProgress: bar.show }).finally(
        bar.clear,
      );
      process.stdout.write(
        options.json ? json(summary) : describeSummary(summary, roster.providers.has('stripe')),
      );
    } catch (error) {
      if (!(error instanceof BadFile)) throw error;
      if (options.json) process.stdout.write(json({ problems: error.problems }));
      throw new Error(`${describeProblems(file, error.problems)}\n${error.message}`);
    }
  });
}
