import { closeSync, existsSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { HOUR } from '@open-membership/core';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import {
  type DialectAdapter,
  SqliteAdapter,
  type SqliteDatabase,
  SqliteDialect,
  type SqliteStatement,
} from 'kysely';
import { LRUCache } from 'lru-cache';
import type { Database } from '../schema.ts';
import type { Engine, ProcessLocks } from './engine.ts';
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
  return { dialect: new TransactionalDialect({ database: connect(file) }), processLocks: lockRows };
}

/** For looking at a file that exists. */
export function inspectingDialect(file: string): SqliteDialect {
  return new SqliteDialect({ database: adapt(inspect(file)) });
}

/** SQLite can roll a schema change back, though Kysely assumes not. A migration must be all or nothing. */
class TransactionalDialect extends SqliteDialect {
  override createAdapter(): DialectAdapter {
    return Object.defineProperty(new SqliteAdapter(), 'supportsTransactionalDdl', { value: true });
  }
}

function connect(file: string): SqliteDatabase {
  const connection = new DatabaseSync(file, { timeout: 5000 });
  // FULL, because a webhook that we have acknowledged must survive a power cut.
  connection.exec('pragma journal_mode = wal; pragma synchronous = full; pragma foreign_keys = on');
  return adapt(connection);
}

/** Gives the `node:sqlite` interface the shape that Kysely expects, and prepares each statement once. */
function adapt(connection: DatabaseSyncInstance): SqliteDatabase {
  const statements = new LRUCache<string, SqliteStatement>({
    max: 200,
    memoMethod: (sql) => {
      // A deferred transaction that starts to write fails at once, without waiting, if another process wrote.
      const statement = connection.prepare(sql === 'begin' ? 'begin immediate' : sql);
      return {
        reader: /^(select|with|pragma)\b|\breturning\b/i.test(sql),
        all: (parameters) => statement.all(...parameters),
        run: (parameters) => statement.run(...parameters),
        iterate: (parameters) => statement.iterate(...parameters),
      };
    },
  });
  return {
    prepare: (sql) => statements.memo(sql),
    close: () => {
      // The file is let go only once every statement has been garbage-collected.
      statements.clear();
      connection.close();
    },
  };
}

/** All users of one file are on one machine, so a row can name its holder by process id. */
function lockRows(database: Database): ProcessLocks {
  const isAbandoned = ({ processId, takenAt }: { processId: number; takenAt: number }): boolean =>
    // Our own id on a lock that we do not hold is that of an earlier run, as in a restarted container.
    processId === process.pid || !isRunning(processId) || takenAt < Date.now() - HOUR;
  return {
    tryTake: (name) =>
      database.transaction().execute(async (transaction) => {
        const holder = await transaction
          .selectFrom('locks')
          .selectAll()
          .where('name', '=', name)
          .executeTakeFirst();
        if (holder && !isAbandoned(holder)) return false;
        await transaction
          .replaceInto('locks')
          .values({ name, processId: process.pid, takenAt: Date.now() })
          .execute();
        return true;
      }),
    release: async (name) => {
      await database
        .deleteFrom('locks')
        .where('name', '=', name)
        .where('processId', '=', process.pid)
        .execute();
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
