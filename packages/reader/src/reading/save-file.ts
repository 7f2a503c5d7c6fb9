import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { link, lstat, mkdir, rename, rm } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { codeOf, type Enclosure, type Item } from '@open-membership/core';
import { extension, lookup } from 'mime-types';
import { ReaderError } from '../public/error.ts';

/** At four bytes a letter, that leaves room for a date and an extension in a name of 255 bytes. */
const LONGEST_TITLE = 55;
const MEDIA = /^(audio\/|video\/|image\/(jpeg|png|gif|webp)$|application\/(pdf|epub\+zip|ogg|mp4|zip)$)/;

/** The publisher chooses the words, but not the folder, nor an extension that a system would run. */
export function fileNameFor(
  { title, published }: Item,
  { url, type = '' }: Enclosure,
  isPreview: boolean,
): string {
  const words = title.normalize('NFC').match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['episode'];
  const stem = [...words.join('-')].slice(0, LONGEST_TITLE).join('');
  const date = published === undefined ? 'undated' : new Date(published).toISOString().slice(0, 10);
  const own = extname(URL.parse(url)?.pathname ?? '')
    .slice(1)
    .toLowerCase();
  const byType = type === 'audio/mpeg' ? 'mp3' : MEDIA.test(type) && extension(type);
  return `${date}-${stem}${isPreview ? '-preview' : ''}.${MEDIA.test(lookup(own) || '') ? own : byType || 'bin'}`;
}

export async function refuseExisting(path: string): Promise<void> {
  if (await lstat(path).catch(() => false))
    throw new ReaderError('refused', `${path} is already there. Move it, or use the overwrite option.`);
}

/** The file gets its name only once it is whole. */
export async function saveFile(
  path: string,
  chunks: AsyncIterable<Uint8Array>,
  overwrite: boolean,
): Promise<void> {
  const draft = join(dirname(path), `.${randomUUID()}.part`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await pipeline(chunks, createWriteStream(draft, { flags: 'wx' }));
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
