import type { Kysely } from 'kysely';
import { key, required } from './columns.ts';

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  const statements = [
    schema
      .createTable('portcast_listeners')
      .addColumn('id', 'text', key)
      .addColumn('stamp', 'bigint', required)
      .addColumn('erased_at', 'bigint', required)
      .addColumn('forgotten_up_to', 'bigint', required)
      .addColumn('last_entry_id', 'bigint', required)
      .addColumn('bytes', 'bigint', required),

    schema
      .createTable('portcast_entries')
      .addColumn('listener_id', 'text', required)
      .addColumn('id', 'bigint', required)
      .addColumn('kind', 'text', required)
      .addColumn('state', 'text', required)
      .addColumn('show_id', 'bigint')
      .addColumn('stamp', 'bigint', required)
      .addColumn('names', 'text', required)
      .addColumn('body', 'text', required)
      .addPrimaryKeyConstraint('portcast_entries_key', ['listener_id', 'id']),
    schema
      .createIndex('portcast_entries_by_stamp')
      .on('portcast_entries')
      .columns(['kind', 'listener_id', 'stamp', 'id']),

    schema
      .createTable('portcast_names')
      .addColumn('listener_id', 'text', required)
      .addColumn('name', 'text', required)
      .addColumn('entry_id', 'bigint', required)
      .addPrimaryKeyConstraint('portcast_names_key', ['listener_id', 'name', 'entry_id']),

    schema
      .createTable('portcast_sections')
      .addColumn('listener_id', 'text', required)
      .addColumn('name', 'text', required)
      .addColumn('stamp', 'bigint', required)
      .addColumn('body', 'text', required)
      .addPrimaryKeyConstraint('portcast_sections_key', ['listener_id', 'name']),

    schema
      .createTable('portcast_webhooks')
      .addColumn('id', 'text', key)
      .addColumn('listener_id', 'text', required)
      .addColumn('app_id', 'text', required)
      .addColumn('events', 'text', required)
      .addColumn('target', 'text', required)
      .addColumn('created_at', 'bigint', required),
    schema.createIndex('portcast_webhooks_by_listener').on('portcast_webhooks').column('listener_id'),

    schema
      .createTable('portcast_deliveries')
      .addColumn('webhook_id', 'text', (column) =>
        column.notNull().references('portcast_webhooks.id').onDelete('cascade'),
      )
      .addColumn('event', 'text', required)
      .addColumn('stamp', 'bigint', required)
      .addPrimaryKeyConstraint('portcast_deliveries_key', ['webhook_id', 'event']),
  ];
  for (const statement of statements) await statement.execute();
}
