import { readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describeFile, type Instant } from '@open-membership/core';
import { nameFor, removeAllBut } from '../disk/folder.ts';
import type { CacheSettings } from '../settings.ts';
import { fileNameOf } from './file-names.ts';

export interface Announcement {
  /** Made from the bytes, so that listeners hear it again only when it has changed. */
  id: string;
  title: string;
  name: string;
  type: string;
  size: number;
  published: Instant;
  folder: string;
}

/** Copies them, so that a file which is edited later still matches what the feed says of it. */
export async function takeAnnouncements(settings: CacheSettings): Promise<Announcement[]> {
  const folder = join(settings.folder, 'announcements');
  const byId = new Map<string, Announcement>();
  for (const { title, file } of settings.announcements) {
    const [bytes, { mtime }] = await Promise.all([readFile(file), stat(file)]);
    const id = nameFor(bytes);
    await writeFile(join(folder, id), bytes);
    const url = pathToFileURL(file).href;
    const { type } = describeFile({ url }, '');
    const name = fileNameOf(url, type);
    byId.set(id, { id, title, name, type, size: bytes.length, published: mtime.getTime(), folder });
  }
  removeAllBut(folder, [...byId.keys()]);
  return [...byId.values()];
}
