import { existsSync, readFileSync } from 'node:fs';
import { runSql } from '../../../packages/store/src/testing/databases.ts';

/** Its log, its mail and every row of every table. With SQLite also the files, which keep what was deleted. */
export async function everythingKeptBy({ database, log, mail }) {
  const isPostgres = database.startsWith('postgres');
  const tables = await runSql(
    database,
    isPostgres
      ? 'select table_name as name from information_schema.tables where table_schema = current_schema()'
      : "select name from sqlite_master where type = 'table'",
  );
  const rows = [];
  for (const { name } of tables) rows.push(await runSql(database, `select * from "${name}"`));
  const files = isPostgres ? [] : [database, `${database}-wal`].filter(existsSync);
  return [
    JSON.stringify([rows, log.lines, await mail()]),
    ...files.map((file) => readFileSync(file, 'latin1')),
  ].join('\n');
}
