import { type ColumnDefinitionBuilder as Column, type Kysely, sql } from 'kysely';
import { key, required, unique } from './columns.ts';

const membership = (column: Column): Column => column.references('memberships.id').onDelete('cascade');
const entry = (column: Column): Column =>
  column.notNull().references('directory_entries.id').onDelete('cascade');

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  const statements = [
    schema.alterTable('sold_items').addColumn('group_id', 'text'),
    schema.alterTable('sold_items').addColumn('seats_per_unit', 'integer'),

    schema
      .alterTable('memberships')
      .addColumn('seat_of', 'text', (column) => column.references('memberships.id').onDelete('set null')),
    schema.alterTable('memberships').addColumn('seat_number', 'integer'),
    schema.alterTable('memberships').addColumn('seat_address', 'text'),
    schema.alterTable('memberships').addColumn('seat_from', 'bigint'),
    schema.alterTable('memberships').addColumn('seat_until', 'bigint'),
    schema
      .createIndex('seats_by_address')
      .on('memberships')
      .columns(['seat_of', 'seat_address'])
      .where(sql.ref('seat_of'), 'is not', null),

    schema
      .createTable('directory_tokens')
      .addColumn('purchase_id', 'text', (column) => membership(key(column)))
      .addColumn('token_hash', 'text', unique)
      .addColumn('created_at', 'bigint', required),

    schema
      .createTable('directory_entries')
      .addColumn('id', 'text', key)
      .addColumn('purchase_id', 'text', (column) => membership(column).notNull())
      .addColumn('type', 'text', required)
      .addColumn('name', 'text', required)
      .addColumn('external_id', 'text')
      .addColumn('seat_id', 'text', membership)
      .addColumn('attributes', 'text', required)
      .addColumn('created_at', 'bigint', required)
      .addColumn('updated_at', 'bigint', required)
      .addUniqueConstraint('directory_entries_by_name', ['purchase_id', 'type', 'name']),
    schema
      .createIndex('directory_entries_by_age')
      .on('directory_entries')
      .columns(['purchase_id', 'type', 'created_at', 'id']),
    schema.createIndex('directory_entries_by_external_id').on('directory_entries').column('external_id'),
    schema.createIndex('directory_entries_by_seat').on('directory_entries').column('seat_id'),

    schema
      .createTable('directory_members')
      .addColumn('list_id', 'text', entry)
      .addColumn('user_id', 'text', entry)
      .addPrimaryKeyConstraint('directory_members_key', ['list_id', 'user_id']),
    schema.createIndex('directory_members_by_user').on('directory_members').column('user_id'),
  ];
  for (const statement of statements) await statement.execute();
}
