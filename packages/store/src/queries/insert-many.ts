import { CompiledQuery } from 'kysely';
import type { Database } from '../schema.ts';

type Value = string | number | null;

/** Well within what either database allows in one statement. */
const ROWS_PER_STATEMENT = 500;

/**
 * `into` is a table and its columns, in SQL. The statement is written by hand because the query builder
 * takes longer over each row than the database does, and other writers are waiting meanwhile.
 */
export async function insertMany(
  database: Database,
  into: string,
  rows: Value[][],
  onConflict = '',
): Promise<void> {
  const isNumbered = isPostgres(database);
  for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
    const some = rows.slice(start, start + ROWS_PER_STATEMENT);
    let count = 0;
    const values = some.map((row) => `(${row.map(() => (isNumbered ? `$${++count}` : '?')).join()})`).join();
    await database.executeQuery(
      CompiledQuery.raw(
        `insert into ${into} values ${values} ${onConflict}`,
        ([] as Value[]).concat(...some),
      ),
    );
  }
}

function isPostgres(database: Database): boolean {
  return database
    .selectNoFrom(({ val }) => val(0).as('probe'))
    .compile()
    .sql.includes('$1');
}
