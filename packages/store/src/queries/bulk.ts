import type { Instant } from '@open-membership/core';
import { type JobName, jobId } from '../jobs/job-kind.ts';
import type { Member } from '../schema.ts';
import { insertMany } from './insert-many.ts';
import type { Membership } from './memberships.ts';
import { Queries } from './queries.ts';

export type NewMember = Pick<Member, 'id' | 'email' | 'name' | 'createdAt'>;
/** A membership for which nobody is paid here. */
export type NewGrant = Pick<Membership, 'id' | 'memberId' | 'buyerId' | 'reference' | 'facts'>;

/** For an import: what other queries do for one member, done for a few hundred at a time. */
export class Bulk extends Queries {
  /** Oldest first. */
  async members(column: 'id' | 'email', values: string[]): Promise<Member[]> {
    if (values.length === 0) return [];
    return this.database
      .selectFrom('members')
      .selectAll()
      .where(column, 'in', values)
      .orderBy('createdAt')
      .execute();
  }

  /** Those of the members who have been through a checkout: ours, or that of the publisher's shop. */
  async buyersAmong(memberIds: string[]): Promise<Set<string | null>> {
    if (memberIds.length === 0) return new Set();
    const rows = await this.database
      .selectFrom('checkouts')
      .select('memberId')
      .where('memberId', 'in', memberIds)
      .execute();
    // With the provider in the query, SQLite may go through all of its purchases.
    const bought = await this.database
      .selectFrom('memberships')
      .select(['buyerId', 'psp'])
      .where('buyerId', 'in', memberIds)
      .execute();
    const atShop = bought.filter(({ psp }) => psp === 'custom');
    return new Set([...rows.map(({ memberId }) => memberId), ...atShop.map(({ buyerId }) => buyerId)]);
  }

  async marksAmong(names: string[]): Promise<Set<string>> {
    if (names.length === 0) return new Set();
    const rows = await this.database.selectFrom('marks').select('name').where('name', 'in', names).execute();
    return new Set(rows.map(({ name }) => name));
  }

  addMembers(members: NewMember[]): Promise<void> {
    const rows = members.map(({ id, email, name, createdAt }) => [id, email, name, 1, createdAt]);
    return insertMany(this.database, 'members (id, email, name, token_generation, created_at)', rows);
  }

  /** One whose reference exists gives it its facts, unless that has been revoked, perhaps a moment ago. */
  saveGrants(grants: NewGrant[], now: Instant): Promise<void> {
    return insertMany(
      this.database,
      'memberships (id, member_id, buyer_id, psp, reference, facts, created_at, updated_at)',
      grants.map(({ id, memberId, buyerId, reference, facts }) => [
        id,
        memberId,
        buyerId,
        'none',
        reference,
        JSON.stringify(facts),
        now,
        now,
      ]),
      `on conflict (psp, reference) do update set facts = excluded.facts, updated_at = excluded.updated_at
       where memberships.facts not like '%"kind":"withdrawal"%'`,
    );
  }

  /** A job that is waiting already is left as it is. */
  addJobs<Payload>(kind: JobName<Payload>, payloads: Payload[], now: Instant): Promise<void> {
    return insertMany(
      this.database,
      'jobs (id, queue, kind, payload, revision, run_at, failures, created_at)',
      payloads.map((each) => [
        jobId(kind, kind.key(each)),
        kind.queue(each),
        kind.name,
        JSON.stringify(each),
        1,
        now,
        0,
        now,
      ]),
      'on conflict do nothing',
    );
  }

  /** Deletes those of the members who have no membership, and whom no imported address stands for. */
  async deleteEmptied(memberIds: string[]): Promise<void> {
    if (memberIds.length === 0) return;
    let query = this.database.deleteFrom('members').where('id', 'in', memberIds);
    for (const table of ['memberships', 'knownAddresses'] as const)
      query = query.where(({ not, exists, selectFrom }) =>
        not(exists(selectFrom(table).select('memberId').whereRef('memberId', '=', 'members.id'))),
      );
    await query.execute();
  }
}
