import { closeSync, existsSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { HOUR } from '@open-membership/core';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import { type Dialect, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import type { Database } from '../schema.ts';
import type { Engine, ProcessLocks } from './engine.ts';
import { nowOrAfterOutage, Outages } from './outages.ts';
import { SqliteDriver } from './sqlite-driver.ts';
import { freeLocksIfUnused, inspect } from './sqlite-files.ts';

export function sqliteEngine(file: string): Engine {
  if (existsSync(file)) {
    inspect(file).close();
    freeLocksIfUnused(file);
  } else {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    // SQLite would create the file readable by all, and it holds addresses and paid content.
    closeSync(openSync(file, 'a', 0o600));
  }
  const connection = new DatabaseSync(file, { timeout: 5000 });
  // FULL, because a webhook that we have acknowledged must survive a power cut.
  connection.exec('pragma journal_mode = wal; pragma synchronous = full; pragma foreign_keys = on');
  // 32 MB holds the inner pages of a million members' indexes. A small database takes only what it has.
  connection.exec('pragma cache_size = -32000');
  const outages = new Outages();
  return { dialect: dialectOn(connection, outages), processLocks: lockRows, outages };
}

/** For looking at a file that exists. */
export function inspectingDialect(file: string): Dialect {
  return dialectOn(inspect(file), new Outages());
}

function dialectOn(connection: DatabaseSyncInstance, outages: Outages): Dialect {
  return {
    createDriver: () => new SqliteDriver(connection, outages),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (database) => new SqliteIntrospector(database),
    // SQLite can roll a schema change back, though Kysely assumes not. A migration must be all or nothing.
    createAdapter: () =>
      Object.defineProperty(new SqliteAdapter(), 'supportsTransactionalDdl', { value: true }),
  };
}

/** All users of one file are on one machine, so a row can name its holder by process id. */
function lockRows(database: Database): ProcessLocks {
  const isAbandoned = ({ processId, takenAt }: { processId: number; takenAt: number }): boolean =>
    // Our own id on a lock that we do not hold is that of an earlier run, as in a restarted container.
    processId === process.pid || !isRunning(processId) || takenAt < Date.now() - HOUR;

  async function release(name: string, takenAt: number): Promise<void> {
    const row = database
      .deleteFrom('locks')
      .where('name', '=', name)
      .where('processId', '=', process.pid)
      .where('takenAt', '=', takenAt);
    // While we live, a row that is left would keep other processes out for an hour.
    await nowOrAfterOutage(() => row.execute());
  }

  return {
    async tryTake(name) {
      const holder = await database
        .selectFrom('locks')
        .selectAll()
        .where('name', '=', name)
        .executeTakeFirst();
      if (holder && !isAbandoned(holder)) return undefined;
      const ours = { processId: process.pid, takenAt: Date.now() };
      // Unless another process took it since we looked. In a transaction, the driver would wait for the disk.
      const { numInsertedOrUpdatedRows } = await database
        .insertInto('locks')
        .values({ name, ...ours })
        .onConflict((conflict) =>
          holder
            ? conflict
                .column('name')
                .doUpdateSet(ours)
                .where('processId', '=', holder.processId)
                .where('takenAt', '=', holder.takenAt)
            : conflict.doNothing(),
        )
        .executeTakeFirstOrThrow();
      if (!numInsertedOrUpdatedRows) return undefined;
      return { wasLost: () => false, release: () => release(name, ours.takenAt) };
    },
    close: async () => {},
  };
}

function isRunning(processId: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
