import { realpath, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { codeOf, messageOf } from '@open-membership/core';
import { lockFile, writePrivately } from '@open-membership/files';
import {
  emptyDocument,
  readPortcast,
  type SyncResult,
  serverUrl,
  syncPortcast,
  writePortcast,
} from '@open-membership/portcast';
import { UsageError } from '../failures.ts';
import { print } from '../print.ts';
import { cleaned } from './files.ts';
import { parseInput } from './input.ts';
import { defaultStatePath, readState, type SyncState, saveState } from './sync-state.ts';
import { type TokenFlags, tokenFor } from './sync-token.ts';

interface SyncFlags extends TokenFlags {
  state?: string;
  full?: boolean;
  json?: boolean;
}

export async function sync(name: string, address: string, flags: SyncFlags): Promise<void> {
  if (name === '-') throw new UsageError('A sync needs a file that it can write.');
  const server = checkedServer(address);
  const file = await realpath(name).catch(() => resolve(name));
  const statePath = flags.state ?? defaultStatePath(file, server);
  const release = await lockFile(statePath);
  try {
    const state = await readState(statePath, file, server);
    const { received, sent, unsent } = await syncFile(state, flags, () => saveState(statePath, state));
    print(flags, { received, sent, unsent }, [
      `Received ${received} and sent ${sent}.`,
      ...(unsent.length > 0
        ? [`The server takes no changes to: ${unsent.join(', ')}. They stay in your file.`]
        : []),
    ]);
  } finally {
    await release();
  }
}

async function syncFile(state: SyncState, flags: SyncFlags, save: () => Promise<void>): Promise<SyncResult> {
  const { file, server } = state;
  const version = await versionOf(file);
  const found = version === undefined ? emptyDocument(Date.now()) : await parseInput(file, readPortcast);
  const token = await tokenFor(state, flags, save);
  const memory = flags.full || version === undefined ? undefined : state.memory;
  const result = await syncPortcast({
    server,
    token,
    document: cleaned(file, found),
    memory,
    history: flags.history,
  });
  if (result.received > 0 || version === undefined) {
    if ((await versionOf(file)) !== version)
      throw new Error(`${file} was changed during the sync, and is left as it is. Sync again.`);
    await writePrivately(file, writePortcast(result.document));
  }
  // Only now: a memory that is ahead of the file would make what it lacks look deleted.
  state.memory = { ...result.memory };
  await save();
  return result;
}

function checkedServer(address: string): string {
  try {
    return serverUrl(address);
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

/** Undefined where there is no file. */
async function versionOf(file: string): Promise<string | undefined> {
  const stats = await stat(file).catch((error) => {
    if (codeOf(error) !== 'ENOENT') throw error;
  });
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : undefined;
}
