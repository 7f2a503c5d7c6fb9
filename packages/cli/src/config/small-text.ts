import { readFile, stat } from 'node:fs/promises';
import { decodeText } from '@open-membership/core';

const LARGEST = 1024 * 1024;

/** A file of settings, as a person saved it. */
export async function readSmallText(file: string): Promise<string> {
  if ((await stat(file)).size > LARGEST) throw new Error('it is over 1 MB, so it cannot hold settings.');
  return decodeText(await readFile(file));
}
