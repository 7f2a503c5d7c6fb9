import type { ReaderContext } from '../context.ts';
import type { Listening } from '../public/listening.ts';
import { exportPortcast } from './export.ts';
import { historyBeside } from './history-file.ts';
import { importPortcast } from './import.ts';
import { listProgress, markEpisode } from './progress.ts';

export function listeningAt(context: ReaderContext, statePath: string): Listening {
  const history = historyBeside(statePath);
  return {
    importPortcast: (path) => importPortcast(context, history, path),
    exportPortcast: (path, options = {}) => exportPortcast(context, history, path, options),
    history: (feed) => listProgress(context, history, feed),
    mark: (feed, item, mark) => markEpisode(context, history, [feed, item], mark),
    async deleteHistory() {
      await history.delete();
      await context.file.update((state) => {
        state.removed_feeds = undefined;
      });
    },
  };
}
