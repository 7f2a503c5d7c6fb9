import type { ColumnDefinitionBuilder as Column, Kysely } from 'kysely';
import { key, member, required } from './columns.ts';

const untilDeleted =
  (target: string) =>
  (column: Column): Column =>
    column.references(target).onDelete('set null');

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  const statements = [
    schema
      .createTable('status_slots')
      .addColumn('list', 'integer', required)
      .addColumn('position', 'integer', required)
      .addColumn('member_id', 'text', untilDeleted('members.id'))
      .addColumn('membership_id', 'text', untilDeleted('memberships.id'))
      .addColumn('token_generation', 'integer', required)
      .addColumn('connection_id', 'text')
      .addColumn('holder_digest', 'text', required)
      .addColumn('tier', 'text', required)
      .addColumn('created_at', 'bigint', required)
      .addColumn('expires_at', 'bigint', required)
      .addColumn('revoked_at', 'bigint')
      .addPrimaryKeyConstraint('status_slots_key', ['list', 'position']),
    schema.createIndex('status_slots_by_member').on('status_slots').column('member_id'),
    schema.createIndex('status_slots_by_membership').on('status_slots').column('membership_id'),

    schema
      .createTable('bundle_links')
      .addColumn('id', 'text', key)
      .addColumn('member_id', 'text', (column) => member(column).notNull())
      .addColumn('token_generation', 'integer', required)
      .addColumn('publisher', 'text', required)
      .addColumn('delivered', 'text')
      .addColumn('created_at', 'bigint', required)
      .addUniqueConstraint('bundle_links_by_member', ['member_id', 'token_generation', 'publisher']),

    schema
      .createTable('bundle_feeds')
      .addColumn('membership_id', 'text', (column) =>
        key(column).references('memberships.id').onDelete('cascade'),
      )
      .addColumn('aggregator', 'text', required)
      .addColumn('status_list', 'text', required)
      .addColumn('status_index', 'integer', required)
      .addColumn('tier', 'text', required)
      .addColumn('valid_until', 'bigint', required)
      .addColumn('confirmed_at', 'bigint', required)
      .addColumn('stopped_at', 'bigint')
      .addColumn('stopped_by', 'text'),
    schema
      .createIndex('bundle_feeds_by_list')
      .on('bundle_feeds')
      .columns(['aggregator', 'status_list', 'membership_id']),
  ];
  for (const statement of statements) await statement.execute();
}
