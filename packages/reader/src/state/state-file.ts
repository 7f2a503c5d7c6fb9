import { readFile, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, messageOf } from '@open-membership/core';
import { configFolder, lockFile, writePrivately } from '@open-membership/files';
import { z } from 'zod';
import { ReaderError } from '../public/error.ts';
import { emptyState, STATE_FORMAT, type State, stateShape } from './state.ts';

export interface StateFile {
  read(): Promise<State>;
  /**
   * Lets `change` alter the newest state, and saves it unless `change` throws. No other process writes
   * meanwhile, so a refresh token is spent once. Calls do not nest.
   */
  update<Result>(change: (state: State) => Result | Promise<Result>): Promise<Result>;
}

export function defaultStatePath(): string {
  return join(configFolder(), 'reader.json');
}

export function stateFileAt(path: string): StateFile {
  return {
    read: () => readState(path),
    async update(change) {
      // Replacing a link would leave two files with one refresh token. A file that is not there yet has no link.
      const target = await realpath(path).catch(() => path);
      const release = await lockFile(target).catch(failedTo('locked', path));
      try {
        const state = await readState(target);
        const result = await change(state);
        await writePrivately(target, textOf(state)).catch(failedTo('written', path));
        return result;
      } finally {
        await release();
      }
    },
  };
}

export function failedTo(verb: string, path: string): (error: unknown) => never {
  return (error) => {
    throw new ReaderError('bad_state', `${path} could not be ${verb}: ${codeOf(error) ?? messageOf(error)}.`);
  };
}

/** Much of it is what publishers sent, and one field that cannot be read again would lock up every membership. */
function textOf(state: State): string {
  const text = `${JSON.stringify(state, null, 2)}\n`;
  const field = stateShape.safeParse(JSON.parse(text)).error?.issues[0]?.path.join('.');
  if (field === undefined) return text;
  throw new ReaderError('bad_answer', `Nothing was saved, since ${field} would be of the wrong kind.`);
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
