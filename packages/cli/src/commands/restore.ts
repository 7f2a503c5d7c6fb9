import { statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname } from 'node:path';
import { messageOf } from '@open-membership/core';
import { placeOf, putBack } from '../backup/put-back.ts';
import { inScratchFolder, refusePostgres, type Staged, stage } from '../backup/stage.ts';
import { loadSettings } from '../config/load.ts';
import { UsageError } from '../failures.ts';
import { plainLog } from '../log.ts';

export async function restore(archive: string, options: { config: string; check?: boolean }): Promise<void> {
  if (!statSync(archive, { throwIfNoEntry: false })?.isFile())
    throw new UsageError(`There is no file ${archive}.`);
  const log = plainLog();
  if (options.check) {
    const staged = await inScratchFolder(tmpdir(), (scratch) => verify(archive, scratch));
    return log.info(`This can be restored: ${describe(staged)}.`);
  }
  const settings = await loadSettings(options.config, { variables: process.env });
  refusePostgres(settings);
  const database = placeOf(settings.database);
  await inScratchFolder(dirname(database), async (scratch) => {
    const staged = await verify(archive, scratch);
    const { setAside, hasKeptKeys } = await putBack(staged, database, placeOf(settings.keyFile));
    log.info(`Restored ${describe(staged)}.`);
    if (hasKeptKeys) log.info("The key file stays, since it has all of the backup's keys.");
    if (setAside.length > 0) log.info(`What was there is now in ${setAside.join(' and ')}.`);
    const { provider } = settings.publication.catalog;
    if (staged.label.url !== provider)
      log.warn(`The config's url is ${provider}, but members' feed URLs lead to ${staged.label.url}.`);
    log.info(
      'Start the server, and it reads later payments from your providers. Anything else done since is undone: replaced feed URLs work again, and deleted accounts are back. See docs/backups.md.',
    );
  });
}

function verify(archive: string, scratch: string): Promise<Staged> {
  return stage(archive, scratch).catch((cause) => {
    throw new Error(`Cannot restore ${archive}: ${messageOf(cause)}`, { cause });
  });
}

function describe({ label, members }: Staged): string {
  return `${label.url} as it was at ${label.taken_at} (members: ${members})`;
}
