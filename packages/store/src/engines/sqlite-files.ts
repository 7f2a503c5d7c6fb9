import { existsSync, realpathSync, statSync } from 'node:fs';
import { messageOf } from '@open-membership/core';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import { refuseNewer } from '../migrations/migrate.ts';
import type { TokenHolder } from '../schema.ts';
import { StoreError } from './engine.ts';

/** What SQLite keeps beside a database. One left beside another database would corrupt that. */
export const SIDE_FILES = ['-wal', '-shm', '-journal'];

/** Opens a database that exists without changing a byte of it, and throws if a newer version has used it. */
export function inspect(file: string): DatabaseSyncInstance {
  // On closing, a writer would fold a log that it found into the file, and a reader would leave a new log behind.
  const readOnly = existsSync(`${realpathSync(file)}-wal`);
  const connection = new DatabaseSync(file, { readOnly, timeout: 5000 });
  try {
    if (select(connection, 'name', 'sqlite_schema').includes('kysely_migration')) {
      refuseNewer(select(connection, 'name', 'kysely_migration'));
    }
    return connection;
  } catch (error) {
    connection.close();
    throw error;
  }
}

/** Writes the database as it is at one instant to a new file. Those who write to it meanwhile do not wait. */
export function snapshot(file: string, copy: string): void {
  const connection = inspect(file);
  try {
    connection.function('target', () => copy);
    connection.exec('vacuum into target()');
  } finally {
    connection.close();
  }
}

/** Checks every page of a snapshot, and frees its locks, whose process ids may by now be those of other programs. */
export function reviveSnapshot(copy: string): { members: number; holder?: TokenHolder } {
  const connection = inspect(copy);
  try {
    const [verdict] = select(connection, 'integrity_check', 'pragma_integrity_check');
    if (verdict !== 'ok') throw new StoreError(`the database is damaged (${verdict}).`);
    connection.exec('delete from locks');
    const [holder] = select(
      connection,
      "json_object('id', id, 'tokenHash', token_hash, 'tokenKeyVersion', token_key_version, 'tokenGeneration', token_generation)",
      '(select * from members where token_hash is not null order by token_key_version desc limit 1)',
    );
    return {
      members: Number(select(connection, 'members', '(select count(*) as members from members)')[0]),
      holder: holder === undefined ? undefined : JSON.parse(holder),
    };
  } finally {
    connection.close();
  }
}

/**
 * Keeps everyone else out of a database while `replace` moves it away, and throws if anyone has it open.
 * It goes by the file lock that each connection holds, so it also sees into other containers.
 */
export function whileUnused(file: string, replace: () => void): void {
  // SQLite would delete the log of an empty file.
  const isThere = Boolean(statSync(file, { throwIfNoEntry: false })?.size);
  const connection = isThere ? new DatabaseSync(file, { timeout: 200 }) : undefined;
  try {
    if (connection) lockOut(connection, file);
    replace();
  } finally {
    // SQLite leaves a file that has moved as it is, log and all.
    connection?.close();
  }
}

/** Like `whileUnused`, for work that reads the database with `select` and must not change a byte of it. */
export async function readAlone<Result>(
  file: string,
  read: (connection: DatabaseSyncInstance) => Promise<Result>,
): Promise<Result> {
  const hasLog = existsSync(`${realpathSync(file)}-wal`);
  inspect(file).close();
  const connection = new DatabaseSync(file, { timeout: 200 });
  let last: DatabaseSyncInstance | undefined;
  try {
    // Only a connection that has read before it takes the lock can give that up while it stays open.
    select(connection, 'name', 'sqlite_schema');
    lockOut(connection, file);
    try {
      return await read(connection);
    } finally {
      connection.exec('pragma locking_mode = normal; rollback');
      // The last to close folds a crash's log into the file, unless it is only a reader.
      if (hasLog) last = inspect(file);
    }
  } finally {
    connection.close();
    last?.close();
  }
}

/**
 * A lock names its holder by process id, which after a crash and a reboot may be another program's.
 * But if nobody has the database open, nobody holds a lock in it.
 */
export function freeLocksIfUnused(file: string): void {
  const connection = new DatabaseSync(file, { timeout: 0 });
  try {
    connection.exec('pragma locking_mode = exclusive; begin exclusive; delete from locks; commit');
  } catch {
    // It is in use, or has no tables yet. Whatever else is wrong, opening it will say.
  } finally {
    connection.close();
  }
}

/** Without `prepare`: until a statement is garbage-collected, this library keeps its closed connection open. */
export function select(connection: DatabaseSyncInstance, expression: string, table: string): string[] {
  const values: string[] = [];
  connection.function('collect', (value: unknown) => values.push(String(value)));
  connection.exec(`select collect(${expression}) from ${table}`);
  return values;
}

function lockOut(connection: DatabaseSyncInstance, file: string): void {
  try {
    connection.exec('pragma locking_mode = exclusive; begin exclusive');
  } catch (error) {
    if (/is locked/.test(messageOf(error))) throw new StoreError(`${file} is in use. Stop the server first.`);
    // Damage is found only once the lock is ours, and is the usual reason to replace a database.
    if (!/not a database|malformed/.test(messageOf(error))) throw error;
  }
}
