import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf } from '@open-membership/core';
import { flushFolder } from '@open-membership/credentials';
import { snapshot } from '@open-membership/store/sqlite-files';
import type { Settings } from '../config/settings.ts';
import { VERSION } from '../package-files.ts';
import { pack } from './archive.ts';
import { inScratchFolder, type Staged, stage } from './stage.ts';

/** `archive` appears only once it is whole, and has been read back as a restore would read it. */
export async function takeBackup(settings: Settings, archive: string): Promise<Staged> {
  const { database, keyFile, publication } = settings;
  try {
    for (const file of [database, keyFile]) if (!existsSync(file)) throw new Error(`there is no ${file}.`);
    if (existsSync(archive)) throw new Error('that file exists. Name another, or a folder.');
    await mkdir(dirname(archive), { recursive: true, mode: 0o700 });
    return await inScratchFolder(dirname(archive), async (scratch) => {
      const [copy, draft] = [join(scratch, 'snapshot.sqlite'), join(scratch, 'draft')];
      const taken_at = new Date().toISOString();
      snapshot(database, copy);
      // After the database: during a rotation, later keys fit an earlier database, but not the other way round.
      const keys = await readFile(keyFile, 'utf8');
      await pack(draft, { taken_at, version: VERSION, url: publication.catalog.provider, keys }, copy);
      await rm(copy);
      const staged = await stage(draft, scratch);
      await rename(draft, archive);
      await flushFolder(dirname(archive));
      return staged;
    });
  } catch (cause) {
    throw new Error(`Cannot back up ${database} to ${archive}: ${messageOf(cause)}`, { cause });
  }
}
