import { existsSync } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { type Finding, failed, findingsOf, passed, warned } from '@open-membership/core';
import { madeTokenOf, readKeyring } from '@open-membership/credentials';
import { type Inspection, inspectStore, isPostgresUrl, type Member } from '@open-membership/store';
import { envFileBeside } from '../config/env-file.ts';
import type { Settings } from '../config/settings.ts';

const SCHEMAS: Record<Inspection['schema'], Finding> = {
  none: passed('The database is yet to be set up, which the server does when it starts.'),
  current: passed('The database answers, and is up to date.'),
  older: warned(
    'The database is from an older version.',
    'Back it up. The server upgrades it when it starts.',
  ),
  newer: failed(
    'A newer version of open-membership has used the database.',
    'Upgrade, or restore a backup that this version made.',
  ),
};

export async function checkDatabase({ database, keyFile }: Settings): Promise<Finding[]> {
  let member: Member | undefined;
  const ofDatabase = await findingsOf(async () => {
    const { schema, memberWithToken } = await inspectStore(database);
    member = memberWithToken;
    return [SCHEMAS[schema], ...(isPostgresUrl(database) ? [] : await unlessWritable(database))];
  }, 'Check "database" in the config, and that this user may open it.');
  const advice = 'Run this as the user that the server runs as, or restore the key file from a backup.';
  return [...ofDatabase, ...(await findingsOf(() => checkKeys(keyFile, member), advice))];
}

async function checkKeys(file: string, member: Member | undefined): Promise<Finding[]> {
  const keyring = await readKeyring(file);
  if (member && !(keyring && madeTokenOf(keyring, member))) {
    const message = `Members' feed URLs were made with keys that are not in ${file}.`;
    return [failed(message, 'Put the original key file there, from a backup.')];
  }
  if (keyring)
    return [passed(member ? "The keys are those of members' feed URLs." : 'The keys can be read.')];
  return [
    passed('The keys are yet to be made, which the server does when it starts.'),
    ...(await unlessWritable(file)),
  ];
}

/** The file, and the nearest folder that exists: SQLite writes beside its file too. */
async function unlessWritable(file: string): Promise<Finding[]> {
  let folder = dirname(file);
  while (!existsSync(folder)) folder = dirname(folder);
  for (const path of [file, folder].filter((each) => existsSync(each))) {
    const isWritable = await access(path, constants.W_OK).then(
      () => true,
      () => false,
    );
    if (!isWritable)
      return [
        failed(
          `This user may not write to ${path}.`,
          'Give it to the user that the server runs as, and run this as them.',
        ),
      ];
  }
  return [];
}

export async function checkSecretFiles(
  { database, keyFile }: Settings,
  configFile: string,
): Promise<Finding[]> {
  // Windows has no such modes.
  if (process.platform === 'win32') return [];
  const findings: Finding[] = [];
  for (const file of [envFileBeside(configFile), keyFile, database]) {
    const { mode } = await stat(file).catch(() => ({ mode: 0 }));
    if (mode & constants.S_IROTH)
      findings.push(warned(`Every user of this machine may read ${file}.`, 'Give it mode 600, with chmod.'));
  }
  return findings;
}
