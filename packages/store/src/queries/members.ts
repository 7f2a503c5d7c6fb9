import { randomUUID } from 'node:crypto';
import type { Fact, Instant } from '@open-membership/core';
import type { CompiledQuery } from 'kysely';
import { type FactColumns, factsIn } from '../groups/seat-facts.ts';
import type { Member } from '../schema.ts';
import { BatchedLookup } from './batched-lookup.ts';
import { Queries } from './queries.ts';

/** All that a request needs to know of the person who makes it. */
export interface MemberFacts {
  id: string;
  tokenGeneration: number;
  /** The facts of each membership. */
  memberships: Fact[][];
}

interface FactsRow extends Omit<FactColumns, 'facts'> {
  key: string | null;
  id: string;
  tokenGeneration: number;
  membershipId: string | null;
  facts: string | null;
}

/** Anyone else is known only by what a checkout handed them. */
export function isAccount({ provenAt, hostId }: Member): boolean {
  return provenAt !== null || hostId !== null;
}

export class Members extends Queries {
  readonly #byId = this.#factsLookup('members.id');
  readonly #byTokenHash = this.#factsLookup('members.tokenHash');

  async create(email: string | undefined, now: Instant, hostId: string | null = null): Promise<Member> {
    const member: Member = {
      id: randomUUID(),
      email: email?.toLowerCase() ?? null,
      provenAt: null,
      name: null,
      accountId: null,
      hostId,
      tokenHash: null,
      tokenKeyVersion: null,
      tokenGeneration: 1,
      createdAt: now,
    };
    await this.database.insertInto('members').values(member).execute();
    return member;
  }

  get(id: string): Promise<Member | undefined> {
    return this.database.selectFrom('members').selectAll().where('id', '=', id).executeTakeFirst();
  }

  byHostId(hostId: string): Promise<Member | undefined> {
    return this.database.selectFrom('members').selectAll().where('hostId', '=', hostId).executeTakeFirst();
  }

  /** Everyone who gave this address, oldest first. At most one of them has proved it. */
  underAddress(email: string): Promise<Member[]> {
    return this.database
      .selectFrom('members')
      .selectAll()
      .where('email', '=', email.toLowerCase())
      .orderBy('createdAt')
      .execute();
  }

  joinedTo(accountId: string): Promise<Member[]> {
    return this.database.selectFrom('members').selectAll().where('accountId', '=', accountId).execute();
  }

  async update(
    id: string,
    changes: Partial<Pick<Member, 'email' | 'name' | 'provenAt' | 'accountId' | 'hostId'>>,
  ): Promise<void> {
    await this.database
      .updateTable('members')
      .set(changes.email ? { ...changes, email: changes.email.toLowerCase() } : changes)
      .where('id', '=', id)
      .execute();
  }

  /** With it go their memberships, checkouts, sessions and tokens, and the members who have joined them. */
  async delete(id: string): Promise<void> {
    await this.database.deleteFrom('members').where('id', '=', id).execute();
  }

  /** One of those whose token is from the newest key, so that a key file from before a rotation shows. */
  anyWithToken(): Promise<Member | undefined> {
    return this.database
      .selectFrom('members')
      .selectAll()
      .where('tokenHash', 'is not', null)
      .orderBy('tokenKeyVersion', 'desc')
      .limit(1)
      .executeTakeFirst();
  }

  /** Does nothing if the member has had a token recorded, or replaced, since they were read. */
  async recordToken(member: Member, tokenHash: string, tokenKeyVersion: number): Promise<void> {
    await this.database
      .updateTable('members')
      .set({ tokenHash, tokenKeyVersion })
      .where('id', '=', member.id)
      .where('tokenGeneration', '=', member.tokenGeneration)
      .where('tokenHash', 'is', null)
      .execute();
  }

  /** The present token stops working at once. */
  async retireToken(id: string): Promise<void> {
    await this.database
      .updateTable('members')
      .set((row) => ({
        tokenHash: null,
        tokenKeyVersion: null,
        tokenGeneration: row('tokenGeneration', '+', 1),
      }))
      .where('id', '=', id)
      .execute();
  }

  factsByTokenHash(tokenHash: string): Promise<MemberFacts | undefined> {
    return this.#byTokenHash.find(tokenHash);
  }

  factsById(id: string): Promise<MemberFacts | undefined> {
    return this.#byId.find(id);
  }

  /** Every feed request comes through here. */
  #factsLookup(column: 'members.id' | 'members.tokenHash'): BatchedLookup<MemberFacts> {
    // By the number of keys, since building the SQL costs more than running it.
    const queries: CompiledQuery<FactsRow>[] = [];
    return new BatchedLookup(async (keys) => {
      const query =
        queries[keys.length] ??
        this.database
          .selectFrom('members')
          .leftJoin('memberships', (join) =>
            join.on(({ or, eb, ref }) =>
              or([
                eb('memberships.memberId', '=', ref('members.id')),
                eb('memberships.buyerId', '=', ref('members.id')),
              ]),
            ),
          )
          .leftJoin('memberships as purchase', 'purchase.id', 'memberships.seatOf')
          .select([`${column} as key`, 'members.id', 'members.tokenGeneration', 'memberships.facts'])
          .select(['memberships.id as membershipId', 'purchase.facts as purchaseFacts'])
          .select(['memberships.seatNumber', 'memberships.seatFrom', 'memberships.seatUntil'])
          .where(column, 'in', keys)
          .compile();
      queries[keys.length] = query;
      const { rows } = await this.database.executeQuery<FactsRow>({ ...query, parameters: keys });
      const found = new Map<string, MemberFacts>();
      for (const row of rows) {
        const { key, id, tokenGeneration, membershipId } = row;
        const member = found.get(key as string) ?? { id, tokenGeneration, memberships: [] };
        if (membershipId !== null) member.memberships.push(factsIn(membershipId, row as FactColumns));
        found.set(key as string, member);
      }
      return found;
    });
  }
}
