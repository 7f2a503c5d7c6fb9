import { type Kysely, sql } from 'kysely';
import { key, member, required } from './columns.ts';

export async function up(database: Kysely<unknown>): Promise<void> {
  const { schema } = database;
  const statements = [
    schema
      .createTable('connections')
      .addColumn('id', 'text', key)
      .addColumn('member_id', 'text', (column) => member(column).notNull())
      .addColumn('kind', 'text', required)
      .addColumn('name', 'text')
      .addColumn('client_digest', 'text')
      .addColumn('handle', 'text', (column) => column.unique())
      .addColumn('scope', 'text', required)
      .addColumn('signed_in_at', 'bigint')
      .addColumn('created_at', 'bigint', required)
      .addColumn('used_at', 'bigint', required),
    schema.createIndex('connections_by_member').on('connections').column('member_id'),
    schema.alterTable('refresh_tokens').addColumn('key_thumbprint', 'text'),
    schema.createIndex('refresh_tokens_by_family').on('refresh_tokens').column('family'),

    schema.createTable('nonces').addColumn('digest', 'text', key).addColumn('expires_at', 'bigint', required),
    schema.createIndex('nonces_by_expiry').on('nonces').column('expires_at'),

    schema
      .createTable('devices')
      .addColumn('member_id', 'text', (column) => member(column).notNull())
      .addColumn('id', 'text', required)
      .addColumn('name', 'text', required)
      .addColumn('connection_id', 'text', (column) => column.references('connections.id').onDelete('cascade'))
      .addColumn('first_seen', 'bigint', required)
      .addColumn('last_seen', 'bigint', required)
      .addPrimaryKeyConstraint('devices_key', ['member_id', 'id']),
    schema.createIndex('devices_by_connection').on('devices').column('connection_id'),
  ];
  for (const statement of statements) await statement.execute();
  // Until now every family of refresh tokens came from a checkout.
  await sql`
    insert into connections (id, member_id, kind, scope, created_at, used_at)
    select family, member_id, 'checkout', scope, members.created_at, coalesce(max(used_at), members.created_at)
    from refresh_tokens join members on members.id = member_id
    group by family, member_id, scope, members.created_at`.execute(database);
  await schema.alterTable('refresh_tokens').dropColumn('scope').execute();
}
