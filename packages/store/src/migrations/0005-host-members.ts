import type { Kysely } from 'kysely';
import { key, required } from './columns.ts';

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  const statements = [
    schema.alterTable('members').addColumn('host_id', 'text'),
    schema.createIndex('members_by_host_id').on('members').column('host_id').unique(),
    schema
      .createTable('host_links')
      .addColumn('host_id', 'text', key)
      .addColumn('digest', 'text', required)
      .addColumn('mirrored', 'text', required),
  ];
  for (const statement of statements) await statement.execute();
}
