import { codeOf, messageOf } from '@open-membership/core';
import { CompiledQuery, Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import { migrate } from '../migrations/migrate.ts';
import { insertMany } from '../queries/insert-many.ts';
import type { Database, Tables } from '../schema.ts';
import { columnList, MIGRATOR_TABLES, quoted, type Table, type Value } from './table.ts';

const OUR_SCHEMA = '(select oid from pg_namespace where nspname = current_schema())';

/** All of `work` is one transaction, migrations included, so a failure leaves the database as it was. */
export async function inTarget<Result>(
  url: string,
  work: (target: Target) => Promise<Result>,
): Promise<Result> {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  // Not the server's pool, whose limits are made for short queries.
  const pool = new pg.Pool({ connectionString: url, connectionTimeoutMillis: 10_000, max: 1, types });
  // A lost connection fails the next query. Without listeners it would end the process first.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  const database = new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });
  try {
    return await database.connection().execute(async (connection) => {
      await connection.executeQuery(CompiledQuery.raw('begin; set local statement_timeout = 0'));
      const result = await work(new Target(connection));
      await connection.executeQuery(CompiledQuery.raw('commit'));
      return result;
    });
  } catch (cause) {
    if (codeOf(cause) !== 'ERR_INVALID_URL') throw cause;
    throw new Error('the URL cannot be read. In a password, write / as %2F, # as %23 and ? as %3F.');
  } finally {
    // Closing rolls back what was not committed.
    await database.destroy();
  }
}

/** The PostgreSQL database that is filled. */
export class Target {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** Throws unless a server could use it, and it holds nothing. */
  async refuseUnfit(): Promise<void> {
    const [facts] = await this.#query<{ encoding: string; allowed: boolean | null }>(
      `select current_setting('server_encoding') as encoding, has_schema_privilege(${OUR_SCHEMA}, 'create') as allowed`,
    );
    if (facts?.encoding !== 'UTF8')
      throw new Error(`its encoding is ${facts?.encoding}. Create one with "createdb --encoding UTF8".`);
    if (!facts.allowed)
      throw new Error('this user may not create tables there. Make it the owner of the database.');
    for (const name of await this.tableNames()) {
      if ((await this.#query(`select 1 from ${quoted(name)} limit 1`)).length > 0)
        throw new Error(`it already holds data, in the table ${name}. Give a new, empty database.`);
    }
  }

  async migrate(upTo?: string): Promise<void> {
    const [{ is_used } = {}] = await this.#query<{ is_used?: boolean }>(
      "select to_regclass('kysely_migration') is not null as is_used",
    );
    const isAhead =
      upTo &&
      is_used &&
      (await this.#query('select 1 from kysely_migration where name > $1', upTo)).length > 0;
    if (isAhead)
      throw new Error('its tables are of a later version than the file. Give a new, empty database.');
    await migrate(this.#database, { upTo, isInTransaction: true });
  }

  /** Without those that came with an extension, which some hosts install in every database. */
  async tableNames(): Promise<string[]> {
    const tables = await this.#query<{ relname: string }>(
      `select relname from pg_class where relnamespace = ${OUR_SCHEMA} and relkind in ('r', 'p')
       and oid not in (select objid from pg_depend where classid = 'pg_class'::regclass and deptype = 'e')
       order by relname`,
    );
    return tables.map(({ relname }) => relname).filter((name) => !MIGRATOR_TABLES.includes(name));
  }

  async integerColumnsOf(table: Table): Promise<string[]> {
    const columns = await this.#query<{ attname: string }>(
      "select attname from pg_attribute where attrelid = $1::regclass and atttypid = any ('{int2,int4,int8}'::regtype[])",
      quoted(table.name),
    );
    return columns.map(({ attname }) => attname);
  }

  /** Foreign keys are checked once `fill` is done, so that a row may come before the one that it refers to. */
  async withoutForeignKeys(fill: () => Promise<void>): Promise<void> {
    const keys = await this.#query<{ owner: string; name: string; definition: string }>(
      `select conrelid::regclass::text as owner, conname as name, pg_get_constraintdef(oid) as definition
       from pg_constraint where connamespace = ${OUR_SCHEMA} and contype = 'f' order by oid`,
    );
    for (const { owner, name } of keys)
      await this.#query(`alter table ${owner} drop constraint ${quoted(name)}`);
    await fill();
    for (const { owner, name, definition } of keys) {
      await this.#query(`alter table ${owner} add constraint ${quoted(name)} ${definition}`).catch(
        (cause) => {
          throw new Error(`${messageOf(cause)}. In SQLite, "pragma foreign_key_check" lists such rows.`, {
            cause,
          });
        },
      );
    }
  }

  insert(table: Table, rows: Value[][]): Promise<void> {
    return insertMany(this.#database, `${quoted(table.name)} (${columnList(table)})`, rows);
  }

  /** Readies a filled table for use: its counters go on after its rows, and the planner knows its size. */
  async finish(table: Table): Promise<void> {
    const name = quoted(table.name);
    const counters = await this.#query<{ attname: string; counter: string }>(
      `select attname, counter from pg_attribute, pg_get_serial_sequence($1::text, attname) as counter
       where attrelid = $1::text::regclass and not attisdropped and counter is not null`,
      name,
    );
    for (const { attname, counter } of counters)
      await this.#query(`select setval($1, max(${quoted(attname)})) from ${name}`, counter);
    await this.#query(`analyze ${name}`);
  }

  async *batchesOf(table: Table): AsyncGenerator<Value[][]> {
    await this.#query(
      `declare copied no scroll cursor for select ${columnList(table)} from ${quoted(table.name)}`,
    );
    for (;;) {
      const rows = await this.#query<Record<string, Value>>(`fetch ${table.rowsPerBatch} from copied`);
      if (rows.length === 0) break;
      yield rows.map((row) => table.columns.map((column) => row[column] ?? null));
    }
    await this.#query('close copied');
  }

  async #query<Row>(statement: string, ...parameters: string[]): Promise<Row[]> {
    return (await this.#database.executeQuery<Row>(CompiledQuery.raw(statement, parameters))).rows;
  }
}
