import type { Kysely } from 'kysely';
import { key, required } from './columns.ts';

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  const statements = [
    schema.alterTable('members').addColumn('name', 'text'),
    schema.createIndex('members_by_age').on('members').columns(['created_at', 'id']),
    schema.alterTable('snapshots').addColumn('failure', 'text'),
    schema.alterTable('snapshots').addColumn('failing_since', 'bigint'),

    schema
      .createTable('audit_log')
      .addColumn('id', 'text', key)
      .addColumn('at', 'bigint', required)
      .addColumn('actor', 'text', required)
      .addColumn('action', 'text', required)
      .addColumn('member_id', 'text', (column) => column.references('members.id').onDelete('set null'))
      .addColumn('detail', 'text', required),
    schema.createIndex('audit_log_by_time').on('audit_log').columns(['at', 'id']),
    schema.createIndex('audit_log_by_member').on('audit_log').column('member_id'),

    schema
      .createTable('owner_sessions')
      .addColumn('secret_hash', 'text', key)
      .addColumn('email', 'text', required)
      .addColumn('expires_at', 'bigint', required),
  ];
  for (const statement of statements) await statement.execute();
}
