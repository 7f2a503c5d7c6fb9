import { loadSettings } from './config/load.ts';
import { type Books, openBooks } from './installation.ts';
import { plainLog } from './log.ts';
import { Shutdown } from './shutdown.ts';

/** For a command. It may run beside the server, which sends the mail and does the jobs that `work` leaves. */
export async function withBooks(config: string, work: (books: Books) => Promise<void>): Promise<void> {
  const settings = await loadSettings(config, { variables: process.env });
  const shutdown = new Shutdown();
  try {
    await work(await openBooks(settings, plainLog(), shutdown));
  } finally {
    await shutdown.run();
  }
}
