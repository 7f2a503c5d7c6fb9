import { randomUUID } from 'node:crypto';
import { link, lstat, mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf } from '@open-membership/core';
import { ReaderError } from '../public/error.ts';

export async function refuseExisting(path: string): Promise<void> {
  if (await lstat(path).catch(() => false))
    throw new ReaderError('refused', `${path} is already there. Move it, or use the overwrite option.`);
}

/** The file gets its name only once it is whole and on the disk. */
export async function saveFile(
  path: string,
  chunks: AsyncIterable<Uint8Array>,
  overwrite: boolean,
): Promise<void> {
  const draft = join(dirname(path), `.${randomUUID()}.part`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, chunks, { flag: 'wx', flush: true });
    if (overwrite) return await rename(draft, path);
    // Unlike a rename, a link never replaces. Some file systems, such as a player's FAT, have none.
    await link(draft, path).catch(async () => {
      await refuseExisting(path);
      await rename(draft, path);
    });
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new ReaderError('refused', `${path} could not be written: ${codeOf(error)}.`);
  } finally {
    await rm(draft, { force: true }).catch(() => {});
  }
}
