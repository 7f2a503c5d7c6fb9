import type { Database, Tie } from '../schema.ts';
import { hashSecret } from '../secrets.ts';
import { insertMany } from './insert-many.ts';
import { Queries } from './queries.ts';

const TABLES = { knownAddresses: 'known_addresses', stripeCustomers: 'stripe_customers' };

/** It cannot be read back, but an address can be checked against it. */
export function addressKey(email: string): string {
  return hashSecret(`address ${email.toLowerCase()}`).slice(0, 22);
}

/** Give each query at most a few hundred keys. */
export class Ties extends Queries {
  readonly #table: keyof typeof TABLES;

  constructor(database: Database, table: keyof typeof TABLES) {
    super(database);
    this.#table = table;
  }

  /** The member's id for each key that is known, and null where they have deleted their account. */
  async find(keys: string[]): Promise<Map<string, string | null>> {
    return new Map((await this.#where('key', keys)).map(({ key, memberId }) => [key, memberId]));
  }

  ofMembers(memberIds: string[]): Promise<Tie[]> {
    return this.#where('memberId', memberIds);
  }

  save(ties: Tie[]): Promise<void> {
    return insertMany(
      this.database,
      `${TABLES[this.#table]} (key, member_id)`,
      ties.map(({ key, memberId }) => [key, memberId]),
      'on conflict (key) do update set member_id = excluded.member_id',
    );
  }

  async delete(key: string): Promise<void> {
    await this.database.deleteFrom(this.#table).where('key', '=', key).execute();
  }

  async #where(column: keyof Tie, values: string[]): Promise<Tie[]> {
    if (values.length === 0) return [];
    return this.database.selectFrom(this.#table).selectAll().where(column, 'in', values).execute();
  }
}
