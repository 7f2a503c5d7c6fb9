import type { DatabaseSyncInstance } from '@photostructure/sqlite';
import { select } from '../engines/sqlite-files.ts';
import { columnList, MIGRATOR_TABLES, quoted, type Table, type Value } from './table.ts';

const BATCH_BYTES = 2 * 1024 * 1024;
const BATCH_ROWS = 1000;

/** The SQLite database that is moved. */
export class Source {
  readonly #connection: DatabaseSyncInstance;

  constructor(connection: DatabaseSyncInstance) {
    this.#connection = connection;
  }

  /** Undefined where no server has used it. */
  lastMigration(): string | undefined {
    if (!this.#tableNames().includes('kysely_migration')) return undefined;
    return select(this.#connection, 'name', 'kysely_migration').sort().at(-1);
  }

  tables(): Table[] {
    return this.#tableNames()
      .filter((name) => !MIGRATOR_TABLES.includes(name))
      .map((name) => this.#measure(name));
  }

  /** Each row comes with its `rowid`, by which a message can name it without showing what it holds. */
  *batchesOf(table: Table): Generator<[rowid: number, ...Value[]][]> {
    const all = `select rowid as row_key, * from ${quoted(table.name)}`;
    for (let rest = all; ; ) {
      const batch = select(
        this.#connection,
        `json_array(row_key, ${columnList(table)})`,
        `(${rest} order by rowid limit ${table.rowsPerBatch})`,
      ).map((json) => JSON.parse(json));
      if (batch.length === 0) return;
      yield batch;
      rest = `${all} where rowid > ${batch.at(-1)[0]}`;
    }
  }

  #tableNames(): string[] {
    const tables = "(select name from sqlite_schema where type = 'table' and name not glob 'sqlite_*')";
    return select(this.#connection, 'name', tables).sort();
  }

  #measure(name: string): Table {
    const columns = select(this.#connection, 'name', `pragma_table_info('${name.replaceAll("'", "''")}')`);
    const bytes = columns.map((column) => `ifnull(octet_length(${quoted(column)}), 0)`).join(' + ');
    const [measures = ''] = select(
      this.#connection,
      'json_array(total, largest)',
      `(select count(*) as total, max(${bytes}) as largest from ${quoted(name)})`,
    );
    const [rows, largest] = JSON.parse(measures);
    const rowsPerBatch = Math.min(BATCH_ROWS, Math.ceil(BATCH_BYTES / (largest || 1)));
    return { name, columns, rows, rowsPerBatch };
  }
}
