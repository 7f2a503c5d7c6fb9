import type { HostGrant } from '@open-membership/core';
import type { HostLinkRow } from '../schema.ts';
import { Queries } from './queries.ts';

export interface HostLink extends Omit<HostLinkRow, 'mirrored'> {
  mirrored: HostGrant[];
}

export class HostLinks extends Queries {
  async get(hostId: string): Promise<HostLink | undefined> {
    const row = await this.database
      .selectFrom('hostLinks')
      .selectAll()
      .where('hostId', '=', hostId)
      .executeTakeFirst();
    return row && { ...row, mirrored: JSON.parse(row.mirrored) as HostGrant[] };
  }

  /** By the host's id. */
  async digests(): Promise<Map<string, string>> {
    const rows = await this.database.selectFrom('hostLinks').select(['hostId', 'digest']).execute();
    return new Map(rows.map(({ hostId, digest }) => [hostId, digest]));
  }

  async save({ hostId, digest, mirrored }: HostLink): Promise<void> {
    const fields = { digest, mirrored: JSON.stringify(mirrored) };
    await this.database
      .insertInto('hostLinks')
      .values({ hostId, ...fields })
      .onConflict((conflict) => conflict.column('hostId').doUpdateSet(fields))
      .execute();
  }

  async delete(hostId: string): Promise<void> {
    await this.database.deleteFrom('hostLinks').where('hostId', '=', hostId).execute();
  }
}
