import type { Kysely } from 'kysely';
import { key } from './columns.ts';

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  for (const table of ['known_addresses', 'stripe_customers']) {
    await schema
      .createTable(table)
      .addColumn('key', 'text', key)
      .addColumn('member_id', 'text', (column) => column.references('members.id').onDelete('set null'))
      .execute();
    await schema.createIndex(`${table}_by_member`).on(table).column('member_id').execute();
  }
}
