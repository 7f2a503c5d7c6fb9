import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { access, constants, lstat, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codeOf, messageOf, readAtMost } from '@open-membership/core';
import { ReaderError } from '../../public/error.ts';
import { refusedFile } from './refusal.ts';

const LARGEST_FILE_MB = 8;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission was denied',
  EEXIST: 'it exists already',
  ENOSPC: 'the disk is full',
};

export async function readExport(path: string): Promise<Buffer> {
  const tooLarge = (): Error => refusedFile(`The file is over ${LARGEST_FILE_MB} MB, which is the limit.`);
  try {
    return await readAtMost(createReadStream(path), LARGEST_FILE_MB * 1024 * 1024, tooLarge);
  } catch (error) {
    throw error instanceof ReaderError ? error : refusedFile(`${path} could not be read: ${causeOf(error)}.`);
  }
}

/** So that nobody types a passphrase, and no token is renewed, for a file that cannot be written. */
export async function checkDestination(path: string, overwrite: boolean): Promise<void> {
  await access(dirname(path), constants.W_OK).catch((error) => {
    throw notWritten(path, causeOf(error));
  });
  if (!overwrite && (await lstat(path).catch(() => undefined)))
    throw new ReaderError(
      'invalid_input',
      `${path} exists already. Choose another name, or ask to overwrite it.`,
    );
}

/** For its user alone from the first byte. A file that is overwritten stays until the new one is whole. */
export async function writeExport(
  path: string,
  content: Uint8Array,
  { overwrite, isPlain }: { overwrite: boolean; isPlain: boolean },
): Promise<void> {
  if (content.length > LARGEST_FILE_MB * 1024 * 1024)
    throw notWritten(
      path,
      `it would be over ${LARGEST_FILE_MB} MB, which no import takes. Exclude some memberships`,
    );
  const draft = overwrite ? `${path}.${randomUUID()}.part` : path;
  const file = await open(draft, 'wx', 0o600).catch((error) => {
    throw notWritten(path, causeOf(error));
  });
  try {
    try {
      // Portability S1. A memory stick or a shared folder may ignore the mode. Windows reports none.
      if (isPlain && process.platform !== 'win32' && (await file.stat()).mode & 0o077)
        throw new Error('other users could read it there, so it must be encrypted');
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    if (overwrite) await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw notWritten(path, causeOf(error));
  }
}

function notWritten(path: string, cause: string): ReaderError {
  return new ReaderError('invalid_input', `${path} could not be written: ${cause}.`);
}

export function causeOf(error: unknown): string {
  return CAUSES[codeOf(error) ?? ''] ?? messageOf(error);
}
