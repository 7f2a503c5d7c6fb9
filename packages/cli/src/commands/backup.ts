import { statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { refusePostgres, timestamp } from '../backup/stage.ts';
import { takeBackup } from '../backup/take.ts';
import { loadSettings } from '../config/load.ts';
import { plainLog } from '../log.ts';

/** Prints the backup's path alone on standard output, for a script that then copies it elsewhere. */
export async function backup(target: string | undefined, { config }: { config: string }): Promise<void> {
  const settings = await loadSettings(config, { variables: process.env });
  refusePostgres(settings);
  const archive = archiveFor(target ?? join(dirname(settings.database), 'backups/'));
  const { members } = await takeBackup(settings, archive);
  plainLog().info(
    `Backed up the keys and the database (members: ${members}). Keep a copy off this machine, where nobody else can read it.`,
  );
  process.stdout.write(`${archive}\n`);
}

function archiveFor(target: string): string {
  const isFolder = /[/\\]$/.test(target) || statSync(target, { throwIfNoEntry: false })?.isDirectory();
  return resolve(target, isFolder ? `open-membership-${timestamp(new Date())}.backup` : '');
}
