import { readFile, realpath, rm } from 'node:fs/promises';
import { codeOf } from '@open-membership/core';
import { lockFile, writePrivately } from '@open-membership/files';
import { ReaderError } from '../public/error.ts';
import { failedTo } from '../state/state-file.ts';
import {
  emptyDocument,
  type PortcastDocument,
  PortcastError,
  readPortcast,
  writePortcast,
} from './portcast.ts';

/** A PortCast document of its own, so that only the commands which need it pay for its size. */
export interface HistoryFile {
  read(): Promise<PortcastDocument>;
  /** No other process writes meanwhile. */
  update(change: (history: PortcastDocument) => PortcastDocument): Promise<PortcastDocument>;
  delete(): Promise<void>;
}

export function historyBeside(statePath: string): HistoryFile {
  const path = `${statePath.replace(/\.json$/, '')}.history.json`;
  async function locked<Result>(work: (target: string) => Promise<Result>): Promise<Result> {
    const target = await realpath(path).catch(() => path);
    const release = await lockFile(target).catch(failedTo('locked', path));
    return work(target).finally(release);
  }
  return {
    read: () => readHistory(path),
    update: (change) =>
      locked(async (target) => {
        const changed = change(await readHistory(target));
        await writePrivately(target, writePortcast(changed)).catch(failedTo('written', path));
        return changed;
      }),
    delete: () => locked((target) => rm(target, { force: true }).catch(failedTo('deleted', path))),
  };
}

async function readHistory(path: string): Promise<PortcastDocument> {
  try {
    return readPortcast(await readFile(path));
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return emptyDocument(0);
    if (!(error instanceof PortcastError)) return failedTo('read', path)(error);
    throw new ReaderError('bad_state', `${path} is damaged. Repair it, or delete it.\n${error.message}`);
  }
}
