import { randomUUID } from 'node:crypto';
import { mkdir, open, readFile, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { codeOf, messageOf } from '@open-membership/core';
import { lock } from 'proper-lockfile';
import { z } from 'zod';
import { ReaderError } from '../public/error.ts';
import { emptyState, STATE_FORMAT, type State, stateShape } from './state.ts';

/** About a minute, which outlasts another process's renewal of a token. */
const LOCK_RETRIES = { retries: 300, minTimeout: 10, maxTimeout: 200 };

export interface StateFile {
  read(): Promise<State>;
  /**
   * Lets `change` alter the newest state, and saves it unless `change` throws. No other process writes
   * meanwhile, so a refresh token is spent once. Calls do not nest.
   */
  update<Result>(change: (state: State) => Result | Promise<Result>): Promise<Result>;
}

export function defaultStatePath(): string {
  return join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'open-membership', 'reader.json');
}

export function stateFileAt(path: string): StateFile {
  return {
    read: () => readState(path),
    async update(change) {
      const release = await lockFile(path);
      try {
        const state = await readState(path);
        const result = await change(state);
        await writePrivately(path, `${JSON.stringify(state, null, 2)}\n`);
        return result;
      } finally {
        await release();
      }
    },
  };
}

/** Whole or not at all, and readable by its user alone from the first byte. */
export async function writePrivately(path: string, content: string | Uint8Array): Promise<void> {
  const draft = `${path}.${randomUUID()}.part`;
  try {
    const file = await open(draft, 'wx', 0o600);
    try {
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw new ReaderError('bad_state', `${path} could not be written: ${codeOf(error) ?? messageOf(error)}.`);
  }
}

async function lockFile(path: string): Promise<() => Promise<void>> {
  try {
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    // By default, a lock that looks stale after the machine slept would end the process.
    const release = await lock(path, { realpath: false, retries: LOCK_RETRIES, onCompromised: () => {} });
    return () => release().catch(() => {});
  } catch (error) {
    throw new ReaderError('bad_state', `${path} could not be locked: ${messageOf(error)}`);
  }
}

async function readState(path: string): Promise<State> {
  let saved: unknown;
  try {
    saved = JSON.parse(new TextDecoder().decode(await readFile(path)));
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return emptyState();
    // JSON's own message quotes the text, which holds secrets.
    throw new ReaderError('bad_state', `${path} could not be read: ${codeOf(error) ?? 'it is not JSON'}.`);
  }
  if (Object(saved).format > STATE_FORMAT)
    throw new ReaderError('bad_state', `${path} was written by a newer open-membership. Upgrade this one.`);
  const { data, error } = stateShape.safeParse(saved);
  if (data) return data;
  throw new ReaderError('bad_state', `${path} is not a reader's file.\n${z.prettifyError(error)}`);
}
