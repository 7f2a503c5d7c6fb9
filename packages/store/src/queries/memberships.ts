import { randomUUID } from 'node:crypto';
import type { Fact, Instant, Price, PspId } from '@open-membership/core';
import type { SelectQueryBuilder } from 'kysely';
import type { SeatColumns } from '../groups/schema.ts';
import { factsIn } from '../groups/seat-facts.ts';
import type { Member, MembershipRow, Tables } from '../schema.ts';
import { fromJson, toJson } from './json.ts';
import { Queries } from './queries.ts';
import type { SoldGroup } from './sold-items.ts';

/** What is to be charged next. It is there to be shown: access follows from the facts alone. */
export interface Subscription {
  status: 'renewing' | 'retrying' | 'ending' | 'ended';
  until?: Instant;
  /** Of the plan that the next renewal buys. */
  tier?: string;
  priceId?: string;
  /** For all of its seats together. */
  price?: Price;
  group?: SoldGroup & { quantity: number };
}

/** Something that the publisher should look at. */
export interface Flag {
  kind: string;
  message: string;
}

export interface Membership extends Omit<MembershipRow, 'facts' | 'subscription' | 'flags'> {
  facts: Fact[];
  subscription?: Subscription;
  flags?: Flag[];
  /** Of a seat: the membership that bought its group, and the address that it was given to. */
  seatOf?: string;
  seatAddress?: string;
}

/** The part of a membership that follows from reading its provider. */
export type Reading = Pick<Membership, 'customer' | 'facts' | 'subscription' | 'flags'>;

type Select = SelectQueryBuilder<Tables, 'memberships', MembershipRow & SeatColumns>;

/** Whether its reference names a purchase at one of our providers. */
export function isAtProvider(membership: Membership): membership is Membership & { psp: PspId } {
  return membership.psp !== 'none' && membership.psp !== 'host';
}

/** For what a member is given. As its buyer, their own feed URL opens it even once they have joined an account. */
export function ownersOfGiven({ id, accountId, provenAt }: Member): Pick<Membership, 'memberId' | 'buyerId'> {
  return { memberId: accountId ?? id, buyerId: provenAt === null ? id : null };
}

export class Memberships extends Queries {
  async create(
    fields: Reading & Pick<Membership, 'memberId' | 'psp' | 'reference'> & { buyerId?: string | null },
    now: Instant,
  ): Promise<Membership> {
    const membership = {
      ...fields,
      buyerId: fields.buyerId ?? null,
      id: randomUUID(),
      createdAt: now,
      updatedAt: now,
    };
    await this.database
      .insertInto('memberships')
      .values({ ...membership, ...columnsOf(fields) })
      .execute();
    return membership;
  }

  async update(id: string, reading: Reading, now: Instant): Promise<void> {
    await this.database
      .updateTable('memberships')
      .set({ ...columnsOf(reading), updatedAt: now })
      .where('id', '=', id)
      .execute();
  }

  /** Unlike `handOver`, it leaves the former buyer nothing. */
  async reassign(id: string, owners: Pick<Membership, 'memberId' | 'buyerId'>): Promise<void> {
    await this.database.updateTable('memberships').set(owners).where('id', '=', id).execute();
  }

  async delete(id: string): Promise<void> {
    await this.database.deleteFrom('memberships').where('id', '=', id).execute();
  }

  async get(id: string): Promise<Membership | undefined> {
    return (await this.#find((all) => all.where('id', '=', id)))[0];
  }

  async byReference(psp: Membership['psp'], reference: string): Promise<Membership | undefined> {
    return (await this.#find((all) => all.where('psp', '=', psp).where('reference', '=', reference)))[0];
  }

  ofCustomer(psp: PspId, customer: string): Promise<Membership[]> {
    return this.#find((all) => all.where('psp', '=', psp).where('customer', '=', customer));
  }

  /** Give at most a few hundred. */
  async ofCustomers(psp: PspId, customers: string[]): Promise<Membership[]> {
    if (customers.length === 0) return [];
    // With the provider in the query, SQLite may go through all of its purchases.
    const found = await this.#find((all) => all.where('customer', 'in', customers));
    return found.filter((membership) => membership.psp === psp);
  }

  /** Newest first. */
  ofMember(memberId: string): Promise<Membership[]> {
    return this.#find((all) => all.where('memberId', '=', memberId).orderBy('createdAt', 'desc'));
  }

  /** Newest first. Give at most a few hundred ids. */
  async ofMembers(memberIds: string[]): Promise<Membership[]> {
    if (memberIds.length === 0) return [];
    return this.#find((all) => all.where('memberId', 'in', memberIds).orderBy('createdAt', 'desc'));
  }

  /** Newest first. */
  boughtBy(buyerId: string): Promise<Membership[]> {
    return this.#find((all) => all.where('buyerId', '=', buyerId).orderBy('createdAt', 'desc'));
  }

  /** Makes all that one buyer bought belong to `memberId`. */
  async handOver(buyerId: string, memberId: string): Promise<void> {
    await this.database
      .updateTable('memberships')
      .set({ memberId })
      .where((where) => where.or([where('buyerId', '=', buyerId), where('memberId', '=', buyerId)]))
      .where('memberId', '!=', memberId)
      .execute();
  }

  /** Of every member who gave this address, which does not make them one person. */
  underAddress(email: string): Promise<Membership[]> {
    const members = this.database.selectFrom('members').select('id').where('email', '=', email.toLowerCase());
    return this.#find((all) => all.where('memberId', 'in', members));
  }

  /** Also those that were removed. Newest first. */
  seatsOf(purchaseId: string, address?: string): Promise<Membership[]> {
    return this.#find((all) =>
      all.where(({ and }) => and({ seatOf: purchaseId, seatAddress: address })).orderBy('seatFrom', 'desc'),
    );
  }

  flagged(): Promise<Membership[]> {
    return this.#find((all) => all.where('flags', 'is not', null).orderBy('createdAt'));
  }

  /** Read a page at a time, since there may be a million. */
  async *ofProvider(psp: PspId): AsyncGenerator<Membership> {
    for (let after: string | undefined = ''; after !== undefined; ) {
      const start: string = after;
      const page = await this.#find((all) =>
        all.where('psp', '=', psp).where('reference', '>', start).orderBy('reference').limit(500),
      );
      yield* page;
      after = page.at(-1)?.reference;
    }
  }

  async #find(narrow: (all: Select) => Select): Promise<Membership[]> {
    const rows = await narrow(this.database.selectFrom('memberships').selectAll())
      .select((seat) =>
        seat
          .selectFrom('memberships as purchase')
          .select('purchase.facts')
          .whereRef('purchase.id', '=', 'memberships.seatOf')
          .as('purchaseFacts'),
      )
      .execute();
    return rows.map(({ seatNumber, seatFrom, seatUntil, purchaseFacts, ...row }) => ({
      ...row,
      facts: factsIn(row.id, { facts: row.facts, seatNumber, seatFrom, seatUntil, purchaseFacts }),
      seatOf: row.seatOf ?? undefined,
      seatAddress: row.seatAddress ?? undefined,
      subscription: fromJson(row.subscription),
      flags: fromJson(row.flags),
    }));
  }
}

function columnsOf({ customer, facts, subscription, flags }: Reading): Pick<MembershipRow, keyof Reading> {
  return {
    customer,
    facts: JSON.stringify(facts.filter(({ kind }) => kind !== 'seat')),
    subscription: toJson(subscription),
    flags: flags?.length ? toJson(flags) : null,
  };
}
