import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { codeOf } from '@open-membership/core';
import { type FeedDocument, readWithinLimit, UnavailableError } from './document.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file; check the path',
  EACCES: 'permission is denied; let the user that runs the server read it',
};

export async function readFile(path: string, signal: AbortSignal | undefined): Promise<FeedDocument> {
  try {
    // Opening a pipe would wait for ever.
    if (!(await stat(path)).isFile())
      throw new UnavailableError('it is not a file; give the path of the feed itself');
    return { bytes: await readWithinLimit(createReadStream(path, { signal })), urls: [], validators: {} };
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    throw new UnavailableError(CAUSES[code] ?? `reading it failed with ${code}`);
  }
}
