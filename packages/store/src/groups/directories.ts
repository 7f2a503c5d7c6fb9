import type { Instant, JsonObject } from '@open-membership/core';
import type { SelectQueryBuilder } from 'kysely';
import { Queries } from '../queries/queries.ts';
import type { Tables } from '../schema.ts';
import type { DirectoryEntryRow, GroupTables } from './schema.ts';

/** Both databases limit the parameters of one statement. */
const IDS_PER_STATEMENT = 500;

export interface DirectoryEntry extends Omit<DirectoryEntryRow, 'attributes'> {
  attributes: JsonObject;
}

/** It always names the group, so no query can reach into another's directory. */
export type EntrySelector = Pick<DirectoryEntry, 'purchaseId' | 'type'> &
  Partial<Record<'id' | 'name' | 'externalId' | 'seatId', string>>;

/** What the directories of self-managed groups have sent, and the tokens with which they send it. */
export class Directories extends Queries {
  async replaceToken(purchaseId: string, tokenHash: string, createdAt: Instant): Promise<void> {
    await this.database
      .insertInto('directoryTokens')
      .values({ purchaseId, tokenHash, createdAt })
      .onConflict((conflict) => conflict.column('purchaseId').doUpdateSet({ tokenHash, createdAt }))
      .execute();
  }

  tokenBy(
    column: 'purchaseId' | 'tokenHash',
    value: string,
  ): Promise<GroupTables['directoryTokens'] | undefined> {
    return this.database
      .selectFrom('directoryTokens')
      .selectAll()
      .where(column, '=', value)
      .executeTakeFirst();
  }

  /** Oldest first. */
  async find(selector: EntrySelector, offset = 0, limit = IDS_PER_STATEMENT): Promise<DirectoryEntry[]> {
    const rows = await this.#matching(selector)
      .selectAll()
      .orderBy('createdAt')
      .orderBy('id')
      .limit(limit)
      .offset(offset)
      .execute();
    return rows.map((row) => ({ ...row, attributes: JSON.parse(row.attributes) as JsonObject }));
  }

  async count(selector: EntrySelector): Promise<number> {
    const { count } = await this.#matching(selector)
      .select(({ fn }) => fn.countAll<number>().as('count'))
      .executeTakeFirstOrThrow();
    return count;
  }

  async save(entry: DirectoryEntry): Promise<void> {
    const row = { ...entry, attributes: JSON.stringify(entry.attributes) };
    await this.database
      .insertInto('directoryEntries')
      .values(row)
      .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
      .execute();
  }

  async delete(id: string): Promise<void> {
    await this.database.deleteFrom('directoryEntries').where('id', '=', id).execute();
  }

  /** Its token too. */
  async deleteAllOf(purchaseId: string): Promise<void> {
    for (const table of ['directoryTokens', 'directoryEntries'] as const)
      await this.database.deleteFrom(table).where('purchaseId', '=', purchaseId).execute();
  }

  async membersOf(listId: string): Promise<string[]> {
    const rows = await this.database
      .selectFrom('directoryMembers')
      .select('userId')
      .where('listId', '=', listId)
      .orderBy('userId')
      .execute();
    return rows.map(({ userId }) => userId);
  }

  /** Ids that are no users of the list's own directory are left out. */
  async setMembers({ id: listId, purchaseId }: DirectoryEntry, userIds: string[]): Promise<void> {
    const [before, after] = [new Set(await this.membersOf(listId)), new Set(userIds)];
    for (const leaving of inBatches([...before].filter((id) => !after.has(id)))) {
      await this.database
        .deleteFrom('directoryMembers')
        .where('listId', '=', listId)
        .where('userId', 'in', leaving)
        .execute();
    }
    for (const named of inBatches([...after].filter((id) => !before.has(id)))) {
      const users = this.#matching({ purchaseId, type: 'User' }).select('id').where('id', 'in', named);
      const joining = (await users.execute()).map(({ id }) => ({ listId, userId: id }));
      if (joining.length > 0) await this.database.insertInto('directoryMembers').values(joining).execute();
    }
  }

  #matching(selector: EntrySelector): SelectQueryBuilder<Tables, 'directoryEntries', object> {
    return this.database.selectFrom('directoryEntries').where(({ and }) => and(selector));
  }
}

function* inBatches(ids: string[]): Generator<string[]> {
  for (let start = 0; start < ids.length; start += IDS_PER_STATEMENT)
    yield ids.slice(start, start + IDS_PER_STATEMENT);
}
