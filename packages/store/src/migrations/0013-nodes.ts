import { type Kysely, PostgresAdapter, sql } from 'kysely';
import { key, required } from './columns.ts';

export async function up(database: Kysely<unknown>): Promise<void> {
  await database.schema
    .createTable('looks')
    .addColumn('name', 'text', key)
    .addColumn('ended_at', 'bigint', required)
    .addColumn('failure', 'text')
    .addColumn('failures', 'integer', required)
    .addColumn('good_at', 'bigint')
    .addColumn('digest', 'text')
    .addColumn('content', 'text')
    .execute();
  await database.schema
    .createTable('tallies')
    .addColumn('digest', 'text', key)
    .addColumn('hits', 'integer', required)
    .addColumn('expires_at', 'bigint', required)
    .execute();
  // A count then waits for no disk, and reaches no replica or archive of the write-ahead log.
  if (database.getExecutor().adapter instanceof PostgresAdapter)
    await sql`alter table tallies set unlogged`.execute(database);
}
