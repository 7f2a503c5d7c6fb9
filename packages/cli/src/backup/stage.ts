import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type Keyring, madeTokenOf, parseKeyring } from '@open-membership/credentials';
import { isPostgresUrl } from '@open-membership/store';
import { reviveSnapshot } from '@open-membership/store/sqlite-files';
import type { Settings } from '../config/settings.ts';
import { UsageError } from '../failures.ts';
import { type Label, unpack } from './archive.ts';

export interface Staged {
  label: Label;
  /** A SQLite file that a server could start on. */
  database: string;
  keyring: Keyring;
  members: number;
}

export function refusePostgres({ database, keyFile }: Settings): void {
  if (!isPostgresUrl(database)) return;
  throw new UsageError(
    `This command is for SQLite. Back PostgreSQL up with "pg_dump --format=custom", and then copy ${keyFile}. To restore, stop every server, run pg_restore into an empty database, and put the key file back.`,
  );
}

/** A private folder in `parent`, so that what is made there can be moved into place in one step. */
export async function inScratchFolder<Result>(
  parent: string,
  work: (scratch: string) => Promise<Result>,
): Promise<Result> {
  const scratch = await mkdtemp(join(parent, '.unfinished-'));
  try {
    return await work(scratch);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/** Unpacks a backup. Throws with the reason if a server could not start on it. */
export async function stage(archive: string, scratch: string): Promise<Staged> {
  const database = join(scratch, 'database.sqlite');
  const label = await unpack(archive, database);
  const { members, holder } = reviveSnapshot(database);
  const keyring = parseKeyring(label.keys, 'the key file');
  if (holder && !madeTokenOf(keyring, holder))
    throw new Error("the keys are not those that made the members' feed URLs.");
  return { label, database, members, keyring };
}

/** For a file's name. It sorts by time. */
export function timestamp(date: Date): string {
  return date.toISOString().replace(/[-:]|\.\d+/g, '');
}
