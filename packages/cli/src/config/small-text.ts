import { createReadStream } from 'node:fs';
import { decodeText, readAtMost } from '@open-membership/core';

const LARGEST = 1024 * 1024;

/** A file of settings, as a person saved it. */
export async function readSmallText(file: string): Promise<string> {
  const tooLarge = (): Error => new Error('it is over 1 MB, so it cannot hold settings.');
  // A pipe does not tell its size.
  return decodeText(await readAtMost(createReadStream(file), LARGEST, tooLarge));
}
