import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, SECOND } from '@open-membership/core';
import type { DatabaseSyncInstance, StatementSyncInstance } from '@photostructure/sqlite';
import type { DatabaseConnection, Driver, QueryResult } from 'kysely';
import { LRUCache } from 'lru-cache';
import type { Outages } from './outages.ts';

/** How long a statement waits for another process to let go of the file. */
const PATIENCE = 4 * SECOND;
/** For a while after one has waited in vain, others wait only this long. */
const SHORT_PATIENCE = SECOND / 10;
const IMPATIENT_FOR = 10 * SECOND;
const LONGEST_PAUSE = 25;

// By SQLite's words, since the library gives no code for a statement that returns rows.
const LOCKED = /^database is locked/;
const CANNOT_WRITE =
  /^(database is locked|database or disk is full|disk I\/O error|attempt to write a readonly|unable to open database)/;

/** A deferred transaction that starts to write fails at once, without waiting, if another process wrote. */
const BEGIN = 'begin immediate';

/** A power cut frees every lock anyway, and these are more than half of a job's writes. */
const NEED_NOT_LAST = /^(insert into|delete from) "locks"/;

interface Statement {
  prepared: StatementSyncInstance;
  givesRows: boolean;
}

/**
 * One connection, shared by all. Kysely's own driver would wait for a locked file inside SQLite, which
 * stops the event loop. Here a write waits aside, and reads go on meanwhile.
 */
export class SqliteDriver implements Driver {
  readonly #file: DatabaseSyncInstance;
  readonly #outages: Outages;
  readonly #statements = new LRUCache<string, Statement>({
    max: 200,
    memoMethod: (sql) => ({
      prepared: this.#file.prepare(sql),
      givesRows: /^(select|with|pragma)\b|\breturning\b/i.test(sql),
    }),
  });
  #transaction:
    | { owner: DatabaseConnection; hasChanges: boolean; over: Promise<void>; end(): void }
    | undefined;
  #impatientUntil = 0;

  constructor(file: DatabaseSyncInstance, outages: Outages) {
    this.#file = file;
    this.#outages = outages;
    file.exec('pragma busy_timeout = 0');
  }

  async init(): Promise<void> {}

  async acquireConnection(): Promise<DatabaseConnection> {
    const user: DatabaseConnection = {
      executeQuery: ({ sql, parameters }) => this.#execute(user, sql, parameters),
      streamQuery: () => {
        throw new Error('Read in pages: a stream would keep everyone else from the connection.');
      },
    };
    return user;
  }

  async beginTransaction(user: DatabaseConnection): Promise<void> {
    await this.#execute(user, BEGIN, []);
  }

  async commitTransaction(user: DatabaseConnection): Promise<void> {
    await this.#execute(user, 'commit', []);
    if (this.#transaction?.hasChanges) this.#noteStored();
  }

  async rollbackTransaction(): Promise<void> {
    if (this.#file.isTransaction) this.#file.exec('rollback');
  }

  async releaseConnection(user: DatabaseConnection): Promise<void> {
    if (this.#transaction?.owner !== user) return;
    this.#transaction.end();
    this.#transaction = undefined;
  }

  async destroy(): Promise<void> {
    while (this.#transaction) await this.#transaction.over;
    // The file is let go only once every statement has been garbage-collected.
    this.#statements.clear();
    this.#file.close();
  }

  async #execute<Row>(
    user: DatabaseConnection,
    sql: string,
    parameters: readonly unknown[],
  ): Promise<QueryResult<Row>> {
    let deadline: number | undefined;
    for (let pause = 1; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      while (this.#transaction && this.#transaction.owner !== user) await this.#transaction.over;
      // SQLite rolls back by itself on a full disk. What followed would be stored without what went before.
      if (this.#transaction && !this.#file.isTransaction) throw new Error('The transaction was rolled back.');
      try {
        const result = this.#run<Row>(sql, parameters);
        if (sql === BEGIN) this.#reserveFor(user);
        return result;
      } catch (error) {
        if (!CANNOT_WRITE.test(messageOf(error))) throw error;
        if (!LOCKED.test(messageOf(error))) throw this.#outages.failed('writes', error);
        deadline ??= Date.now() + (Date.now() < this.#impatientUntil ? SHORT_PATIENCE : PATIENCE);
        if (Date.now() >= deadline) {
          this.#impatientUntil = Date.now() + IMPATIENT_FOR;
          throw this.#outages.failed('writes', error);
        }
      }
      await sleep(pause);
    }
  }

  #run<Row>(sql: string, parameters: readonly unknown[]): QueryResult<Row> {
    const { prepared, givesRows } = this.#statements.memo(sql);
    if (givesRows) return { rows: prepared.all(...parameters) as Row[] };
    const write = (): number | bigint => prepared.run(...parameters).changes;
    const changes =
      !this.#transaction && NEED_NOT_LAST.test(sql) ? this.#withoutWaitingForDisk(write) : write();
    // After these two, the count is still that of an earlier statement.
    if (changes > 0 && sql !== BEGIN && sql !== 'commit') {
      if (this.#transaction) this.#transaction.hasChanges = true;
      else this.#noteStored();
    }
    return { rows: [], numAffectedRows: BigInt(changes) };
  }

  /** Nothing is awaited here, so no other write can slip in. */
  #withoutWaitingForDisk<Result>(write: () => Result): Result {
    this.#file.exec('pragma synchronous = normal');
    try {
      return write();
    } finally {
      this.#file.exec('pragma synchronous = full');
    }
  }

  #reserveFor(owner: DatabaseConnection): void {
    let end = (): void => {};
    const over = new Promise<void>((resolve) => {
      end = resolve;
    });
    this.#transaction = { owner, hasChanges: false, over, end };
  }

  #noteStored(): void {
    this.#impatientUntil = 0;
    this.#outages.worked(true);
  }
}
