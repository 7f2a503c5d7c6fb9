import { messageOf } from '@open-membership/core';
import { readAlone } from '../engines/sqlite-files.ts';
import { Checksum } from './checksum.ts';
import { Source } from './source.ts';
import type { Table, Value } from './table.ts';
import { inTarget, type Target } from './target.ts';

export interface Move {
  /** How many rows each table has, on both sides. */
  rows: Record<string, number>;
  /** What is not in PostgreSQL as it was in SQLite. */
  warnings: string[];
}

/** Copies a SQLite file that nobody has open into an empty PostgreSQL database, wholly or not at all. */
export function copyToPostgres(
  file: string,
  url: string,
  onProgress: (fraction: number) => void,
): Promise<Move> {
  return readAlone(file, (connection) => {
    const source = new Source(connection);
    const version = source.lastMigration();
    if (!version) throw new Error('it is not a database of open-membership.');
    return inTarget(url, async (target) => {
      await target.refuseUnfit();
      // The file stays as it is, so an older one's rows are upgraded once they have arrived.
      await target.migrate(version);
      const move = await copyTables(source, target, onProgress);
      await target.migrate();
      return move;
    });
  });
}

async function copyTables(
  source: Source,
  target: Target,
  onProgress: (fraction: number) => void,
): Promise<Move> {
  const known = await target.tableNames();
  const found = source.tables();
  const missing = known.find((name) => !found.some((table) => table.name === name));
  if (missing) throw new Error(`the file has no table ${missing}.`);
  const tables = found.filter(({ name }) => known.includes(name));
  const warnings = new Set(
    found
      .filter((table) => !tables.includes(table))
      .map(({ name }) => `The table ${name} is not one of ours, and was not copied.`),
  );
  const total = tables.reduce((sum, { rows }) => sum + rows, 0);
  let done = 0;

  async function copy(table: Table): Promise<void> {
    const integers = await target.integerColumnsOf(table);
    const [written, readBack] = [new Checksum(), new Checksum()];
    for (const batch of source.batchesOf(table)) {
      const rows = batch.map(([rowid, ...values]) =>
        table.columns.map((column, index) => {
          const value = values[index] ?? null;
          const fitted = integers.includes(column) ? asInteger(value) : beforeNul(value);
          if (fitted === undefined) throw new Error(`${column} is not a whole number at rowid ${rowid}.`);
          if (fitted !== value) {
            const change =
              typeof value === 'number' ? 'fractions were rounded' : 'text was cut at a NUL character';
            warnings.add(`In ${table.name}.${column}, ${change}.`);
          }
          return fitted;
        }),
      );
      await target.insert(table, rows);
      written.add(rows);
      done += rows.length;
      onProgress(done / total);
    }
    for await (const rows of target.batchesOf(table)) readBack.add(rows);
    if (written.rows !== table.rows || !readBack.equals(written))
      throw new Error('the copy differs from the original.');
    await target.finish(table);
  }

  await target.withoutForeignKeys(async () => {
    for (const table of tables) {
      await copy(table).catch((cause) => {
        throw new Error(`in the table ${table.name}, ${messageOf(cause)}`, { cause });
      });
    }
  });
  return { rows: Object.fromEntries(tables.map(({ name, rows }) => [name, rows])), warnings: [...warnings] };
}

/** SQLite lets any value into any column. Undefined where it is nothing like an integer. */
function asInteger(value: Value): number | null | undefined {
  if (value === null) return null;
  return typeof value === 'number' && Number.isSafeInteger(Math.round(value)) ? Math.round(value) : undefined;
}

/** PostgreSQL refuses NUL. Our SQLite library reads text only up to one, so no server has seen the rest. */
function beforeNul(value: Value): Value {
  return typeof value === 'string' && value.includes('\0') ? value.slice(0, value.indexOf('\0')) : value;
}
