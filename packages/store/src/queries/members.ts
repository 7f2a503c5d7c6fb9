import { randomUUID } from 'node:crypto';
import type { Instant } from '@open-membership/core';
import type { Member } from '../schema.ts';
import { factsLookup, type MemberFacts } from './member-facts.ts';
import { Queries } from './queries.ts';

/** Anyone else is known only by what a checkout handed them. */
export function isAccount({ provenAt, hostId }: Member): boolean {
  return provenAt !== null || hostId !== null;
}

export class Members extends Queries {
  readonly #byId = factsLookup(this.database, 'members.id');
  readonly #byTokenHash = factsLookup(this.database, 'members.tokenHash');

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
}
