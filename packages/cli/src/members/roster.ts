import { userInfo } from 'node:os';
import { Refusal } from '@open-membership/core';
import type { Roster } from '@open-membership/roster';
import { loadSettings } from '../config/load.ts';
import { UsageError } from '../failures.ts';
import { openBooks } from '../installation.ts';
import { plainLog } from '../log.ts';
import { Shutdown } from '../shutdown.ts';

export interface RosterOptions {
  config: string;
  json?: boolean;
}

/** It may run beside the server, which sends the mail and does the jobs that `work` leaves. */
export async function withRoster(
  { config }: RosterOptions,
  work: (roster: Roster, actor: string) => Promise<void>,
): Promise<void> {
  const settings = await loadSettings(config, { variables: process.env });
  const shutdown = new Shutdown();
  try {
    await work((await openBooks(settings, plainLog(), shutdown)).roster, `terminal (${userName()})`);
  } catch (error) {
    throw error instanceof Refusal && error.code === 'invalid_request'
      ? new UsageError(error.message)
      : error;
  } finally {
    await shutdown.run();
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
