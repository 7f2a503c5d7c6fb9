import { print, table, tell } from '../print.ts';
import { runUntilStopped } from '../shutdown.ts';
import { type ReaderFlags, readerFor } from './open.ts';

export function serve(flags: ReaderFlags & { port?: number; newPaths?: boolean }): Promise<void> {
  return runUntilStopped(async (shutdown) => {
    const bridge = await readerFor(flags).serve({ port: flags.port, newPaths: flags.newPaths });
    shutdown.add(() => bridge.close());
    const feeds = await bridge.feeds();
    if (feeds.length === 0)
      throw new Error('You follow no feed yet. Begin with "open-membership reader add".');
    print(flags, feeds, table(feeds.map(({ name, url }) => [name, url])));
    tell('Add these to an app on this machine, and keep them secret. They work until you press Ctrl-C.');
  });
}
