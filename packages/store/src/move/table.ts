export type Value = string | number | null;

export interface Table {
  name: string;
  columns: string[];
  rows: number;
  /** How many rows can be in memory at once, even if all are as large as the largest. */
  rowsPerBatch: number;
}

/** Each database keeps its own account of the migrations. */
export const MIGRATOR_TABLES = ['kysely_migration', 'kysely_migration_lock'];

/** A name for the SQL of either database. */
export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function columnList({ columns }: Pick<Table, 'columns'>): string {
  return columns.map(quoted).join();
}
