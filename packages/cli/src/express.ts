import type { IncomingMessage, ServerResponse } from 'node:http';
import { redacting } from '@open-membership/core';
import { asMiddleware } from '@open-membership/server';
import { loadSettings } from './config/load.ts';
import { startInstallation } from './installation.ts';
import { serverLog } from './log.ts';
import { Shutdown } from './shutdown.ts';

export interface OpenMembershipOptions {
  /** The config file. The default is `open-membership.yaml`. */
  config?: string;
  /** Such as `console`, or a pino logger. The default writes to standard error, as `serve` does. */
  log?: { info(message: string): void; warn(message: string): void; error(message: string): void };
}

export interface OpenMembership {
  /** For `app.use`, before any body parser. It answers below the config's `url`, and passes all else on. */
  router: (request: IncomingMessage, response: ServerResponse, next: () => void) => void;
  /** Lets running jobs finish and closes the database. Close your own server first. */
  close(): Promise<void>;
}

/** Does all that `serve` does, background work included, but leaves listening and signals to you. */
export async function createOpenMembership(options: OpenMembershipOptions = {}): Promise<OpenMembership> {
  const { config = 'open-membership.yaml', log: theirLog, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) throw new Error(`open-membership has no option "${unknown}". It has "config" and "log".`);
  const log = theirLog ? redacting(theirLog) : serverLog();
  const settings = await loadSettings(config, { variables: process.env });
  const shutdown = new Shutdown();
  try {
    const { listener } = await startInstallation(settings, log, shutdown);
    let closing: Promise<void> | undefined;
    return {
      router: asMiddleware(listener, settings.publication.catalog.provider, log),
      close: () => {
        closing ??= shutdown.run();
        return closing;
      },
    };
  } catch (error) {
    await shutdown.run();
    throw error;
  }
}
