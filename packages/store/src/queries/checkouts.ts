import type { Instant, PspId } from '@open-membership/core';
import type { CheckoutRow } from '../schema.ts';
import { fromJson, toJson } from './json.ts';
import { Queries } from './queries.ts';

export interface GiftWishes {
  /** Absent where the buyer gets the code, to pass on. */
  recipient?: string;
  message?: string;
  transferable: boolean;
}

export interface Checkout extends Omit<CheckoutRow, 'hint' | 'gift'> {
  hint?: { type: string; id: string };
  gift?: GiftWishes;
}

type Essentials = 'id' | 'secretHash' | 'state' | 'psp' | 'offerId' | 'createdAt' | 'expiresAt';

function fromRow(row: CheckoutRow): Checkout {
  return { ...row, hint: fromJson(row.hint), gift: fromJson(row.gift) };
}

export class Checkouts extends Queries {
  async create(checkout: Pick<Checkout, Essentials> & Partial<Checkout>): Promise<void> {
    await this.database
      .insertInto('checkouts')
      .values({ ...checkout, hint: toJson(checkout.hint), gift: toJson(checkout.gift) })
      .execute();
  }

  get(id: string): Promise<Checkout | undefined> {
    return this.#by('id', id);
  }

  bySecretHash(secretHash: string): Promise<Checkout | undefined> {
    return this.#by('secretHash', secretHash);
  }

  /** Those that may yet be paid. */
  async pending(psp: PspId): Promise<Checkout[]> {
    const rows = await this.database
      .selectFrom('checkouts')
      .selectAll()
      .where('state', 'in', ['open', 'processing', 'failed'])
      .where('psp', '=', psp)
      .execute();
    return rows.map(fromRow);
  }

  async unfulfilledOf(memberId: string): Promise<Checkout[]> {
    return (await this.ofMember(memberId)).filter(({ state }) => state !== 'fulfilled');
  }

  async ofMember(memberId: string): Promise<Checkout[]> {
    const rows = await this.database
      .selectFrom('checkouts')
      .selectAll()
      .where('memberId', '=', memberId)
      .execute();
    return rows.map(fromRow);
  }

  /** A checkout is fulfilled once and for good: after that this changes nothing, and answers false. */
  async updateUnfulfilled(id: string, changes: Partial<Omit<CheckoutRow, 'hint'>>): Promise<boolean> {
    const { numUpdatedRows } = await this.database
      .updateTable('checkouts')
      .set(changes)
      .where('id', '=', id)
      .where('state', '!=', 'fulfilled')
      .executeTakeFirstOrThrow();
    return numUpdatedRows > 0;
  }

  /** Can only bring the time forward. */
  async limitCollection(id: string, collectUntil: Instant): Promise<void> {
    await this.database
      .updateTable('checkouts')
      .set({ collectUntil })
      .where('id', '=', id)
      .where('collectUntil', '>', collectUntil)
      .execute();
  }

  /** For a buyer who had their token replaced from this very checkout's page. */
  async followToken(id: string, tokenGeneration: number): Promise<void> {
    await this.database.updateTable('checkouts').set({ tokenGeneration }).where('id', '=', id).execute();
  }

  /** Once a gift is redeemed, its recipient and message have served. */
  async forgetGiftWishes(id: string): Promise<void> {
    const gift = toJson({ transferable: true } satisfies GiftWishes);
    await this.database.updateTable('checkouts').set({ gift }).where('id', '=', id).execute();
  }

  /** Someone who never paid leaves no address behind. */
  async deleteExpired(before: Instant): Promise<void> {
    await this.database
      .deleteFrom('checkouts')
      .where('state', '=', 'expired')
      .where('expiresAt', '<', before)
      .execute();
  }

  async #by(column: 'id' | 'secretHash', value: string): Promise<Checkout | undefined> {
    const row = await this.database
      .selectFrom('checkouts')
      .selectAll()
      .where(column, '=', value)
      .executeTakeFirst();
    return row && fromRow(row);
  }
}
