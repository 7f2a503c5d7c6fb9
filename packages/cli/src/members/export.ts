import { pipeline } from 'node:stream/promises';
import { exportMembers } from '@open-membership/roster/export';
import { type RosterOptions, withRoster } from './roster.ts';

export function exportRoster(options: RosterOptions): Promise<void> {
  return withRoster(options, async (roster, actor) => {
    try {
      await pipeline(exportMembers(roster, actor, options.json ? 'json' : 'csv'), process.stdout, {
        end: false,
      });
    } catch (error) {
      // The reader has had enough, as `head` does.
      if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
    }
  });
}
