import type { Kysely } from 'kysely';
import { key, required } from './columns.ts';

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('pinned_commitments')
    .addColumn('membership_id', 'text', (column) =>
      key(column).references('memberships.id').onDelete('cascade'),
    )
    .addColumn('commitment_digest', 'text', required)
    .addColumn('entropy', 'text', required)
    .addColumn('replaceable_from', 'bigint', required)
    .execute();
}
