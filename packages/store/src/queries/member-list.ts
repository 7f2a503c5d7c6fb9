import { type SelectQueryBuilder, sql } from 'kysely';
import type { Member, Tables } from '../schema.ts';
import type { PageRequest } from './paging.ts';
import { Queries } from './queries.ts';

/** Members as the publisher counts them: those who have joined an account are part of it. */
export class MemberList extends Queries {
  /** Newest first. `search` is a part of an address or name, or a whole id: ours, or a provider's. */
  page({ after, limit }: PageRequest, search?: string): Promise<Member[]> {
    let query = this.#matching(search).selectAll();
    if (after) query = query.where(sql<boolean>`(created_at, id) < (${after.at}, ${after.id})`);
    return query.orderBy('createdAt', 'desc').orderBy('id', 'desc').limit(limit).execute();
  }

  async count(search?: string): Promise<number> {
    const { count } = await this.#matching(search)
      .select(({ fn }) => fn.countAll<number>().as('count'))
      .executeTakeFirstOrThrow();
    return count;
  }

  #matching(search: string | undefined): SelectQueryBuilder<Tables, 'members', object> {
    const all = this.database.selectFrom('members').where('accountId', 'is', null);
    if (search === undefined) return all;
    const pattern = `%${search.replace(/[!%_]/g, '!$&')}%`;
    const payers = this.database
      .selectFrom('memberships')
      .select('memberId')
      .where(({ or, eb }) => or([eb('reference', '=', search), eb('customer', '=', search)]));
    return all.where(({ or, eb }) =>
      or([
        sql<boolean>`email like ${pattern.toLowerCase()} escape '!'`,
        sql<boolean>`lower(name) like lower(${pattern}) escape '!'`,
        eb('id', '=', search),
        eb('id', 'in', payers),
      ]),
    );
  }
}
