import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf } from '@open-membership/core';
import { configFolder, writePrivately } from '@open-membership/files';
import { GRANT } from '@open-membership/portcast/sign-in';
import { z } from 'zod';

const STATE = z.object({
  format: z.literal(1),
  /** What it was made for. */
  file: z.string(),
  server: z.string(),
  grant: GRANT.optional(),
  /** Another token may be another listener's, of whom the memory would be wrong. */
  tokenDigest: z.string().optional(),
  memory: z.looseObject({ format: z.number() }).optional(),
});

/** What is remembered between two syncs of one file with one server. It holds tokens, so the file does not. */
export type SyncState = z.infer<typeof STATE>;

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}

export function defaultStatePath(file: string, server: string): string {
  return join(configFolder(), 'portcast', `${digestOf(JSON.stringify([file, server]))}.json`);
}

export async function readState(path: string, file: string, server: string): Promise<SyncState> {
  let state: SyncState;
  try {
    state = STATE.parse(JSON.parse(await readFile(path, 'utf8')));
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return { format: 1, file, server };
    throw new Error(`${path} is not the state of a sync. Remove it, or name another with --state.`);
  }
  if (state.server !== server)
    throw new Error(`${path} belongs to ${state.server}. Name another with --state.`);
  // What another file lacks has not been deleted.
  return state.file === file ? state : { ...state, file, memory: undefined };
}

export function saveState(path: string, state: SyncState): Promise<void> {
  return writePrivately(path, JSON.stringify(state));
}
