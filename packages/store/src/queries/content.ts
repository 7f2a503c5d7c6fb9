import { type Instant, type ItemIdentity, type SourceContent, shortDigest } from '@open-membership/core';
import type { Tables } from '../schema.ts';
import { Queries } from './queries.ts';

/** Keeps a statement's parameters within what both databases take. */
const ROWS_PER_INSERT = 500;

export type SnapshotState = Pick<Tables['snapshots'], 'loadedAt' | 'failure' | 'failingSince'>;

/** Each source's last good content, and the guids that were served for its items. */
export class Content extends Queries {
  async saveSnapshot<Snapshot = SourceContent>(
    sourceId: string,
    location: string,
    content: Snapshot,
    now: Instant,
  ): Promise<void> {
    const snapshot = {
      locationDigest: shortDigest(location),
      content: JSON.stringify(content),
      loadedAt: now,
    };
    await this.database
      .insertInto('snapshots')
      .values({ sourceId, ...snapshot })
      .onConflict((conflict) =>
        conflict.column('sourceId').doUpdateSet((row) => ({
          locationDigest: row.ref('excluded.locationDigest'),
          content: row.ref('excluded.content'),
          loadedAt: row.ref('excluded.loadedAt'),
        })),
      )
      .execute();
  }

  async snapshot<Snapshot = SourceContent>(
    sourceId: string,
    location: string,
  ): Promise<Snapshot | undefined> {
    const row = await this.database
      .selectFrom('snapshots')
      .select('content')
      .where('sourceId', '=', sourceId)
      .where('locationDigest', '=', shortDigest(location))
      .executeTakeFirst();
    return row && (JSON.parse(row.content) as Snapshot);
  }

  /** Undefined says that the source can be read again. */
  async recordFailure(sourceId: string, failure: string | undefined, now: Instant): Promise<void> {
    await this.database
      .updateTable('snapshots')
      .set(({ fn, val }) => ({
        failure: failure ?? null,
        failingSince: failure === undefined ? null : fn.coalesce('failingSince', val(now)),
      }))
      .where('sourceId', '=', sourceId)
      .execute();
  }

  stateOf(sourceId: string): Promise<SnapshotState | undefined> {
    return this.database
      .selectFrom('snapshots')
      .select(['loadedAt', 'failure', 'failingSince'])
      .where('sourceId', '=', sourceId)
      .executeTakeFirst();
  }

  identities(): Promise<ItemIdentity[]> {
    return this.database
      .selectFrom('itemIdentities')
      .select(['sourceId', 'sourceGuid', 'guid', 'firstSeen'])
      .execute();
  }

  /** An item that already has an identity keeps it. */
  async rememberIdentities(identities: ItemIdentity[], now: Instant): Promise<void> {
    const rows = identities.map((identity) => ({
      ...identity,
      sourceGuidDigest: shortDigest(identity.sourceGuid),
      firstSeen: identity.firstSeen ?? now,
    }));
    for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) {
      await this.database
        .insertInto('itemIdentities')
        .values(rows.slice(start, start + ROWS_PER_INSERT))
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    }
  }
}
