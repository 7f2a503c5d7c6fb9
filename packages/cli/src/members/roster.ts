import { userInfo } from 'node:os';
import { Refusal } from '@open-membership/core';
import type { Roster } from '@open-membership/roster';
import { withBooks } from '../books.ts';
import { UsageError } from '../failures.ts';

export interface RosterOptions {
  config: string;
  json?: boolean;
}

export async function withRoster(
  { config }: RosterOptions,
  work: (roster: Roster, actor: string) => Promise<void>,
): Promise<void> {
  try {
    await withBooks(config, ({ roster }) => work(roster, `terminal (${userName()})`));
  } catch (error) {
    throw error instanceof Refusal && error.code === 'invalid_request'
      ? new UsageError(error.message)
      : error;
  }
}

function userName(): string {
  try {
    return process.env.SUDO_USER ?? userInfo().username;
  } catch {
    // In a container, a user may have a number and no name.
    return 'unknown user';
  }
}
