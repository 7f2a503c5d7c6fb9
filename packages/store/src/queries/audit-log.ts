import { randomUUID } from 'node:crypto';
import type { Instant } from '@open-membership/core';
import { sql } from 'kysely';
import type { AuditEntry } from '../schema.ts';
import type { PageRequest } from './paging.ts';
import { Queries } from './queries.ts';

export interface AuditedChange extends AuditEntry {
  /** The member's, as it is now. */
  email: string | null;
}

export class AuditLog extends Queries {
  async add(entry: Omit<AuditEntry, 'id' | 'at'>, now: Instant): Promise<void> {
    await this.database
      .insertInto('auditLog')
      .values({ ...entry, id: randomUUID(), at: now })
      .execute();
  }

  /** Newest first. */
  page({ after, limit }: PageRequest, memberId?: string): Promise<AuditedChange[]> {
    let query = this.database
      .selectFrom('auditLog')
      .leftJoin('members', 'members.id', 'auditLog.memberId')
      .selectAll('auditLog')
      .select('members.email');
    if (memberId !== undefined)
      query = query.where(({ or, eb }) =>
        or([eb('members.id', '=', memberId), eb('members.accountId', '=', memberId)]),
      );
    if (after) query = query.where(sql<boolean>`(audit_log.at, audit_log.id) < (${after.at}, ${after.id})`);
    return query.orderBy('auditLog.at', 'desc').orderBy('auditLog.id', 'desc').limit(limit).execute();
  }
}
