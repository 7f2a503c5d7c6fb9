import { randomInt } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  DAY,
  type Entitlement,
  type EntitlementPolicy,
  entitlementOf,
  type Instant,
  PATHS,
  type Publication,
  Refusal,
  tierIncludes,
} from '@open-membership/core';
import type { SlotFacts, SlotPlace, StatusSlot, Store } from '@open-membership/store';
import type { StatusEntry } from '../pass.ts';
import { LIST_LENGTH } from './bitstring.ts';
import type { Standing } from './verifier.ts';

const NEW_SLOTS_A_DAY = 10;
/** That many draws first all collide when a list is about a third full. Then the next list begins. */
const DRAWS = 8;

export type SlotOwner = Omit<StatusSlot, keyof SlotPlace | 'memberId' | 'createdAt' | 'revokedAt'> & {
  memberId: string;
};

/** The bits of our status lists. Each follows from the facts of a membership, and once seen set it stays so. */
export class Slots {
  readonly #publication: Publication;
  readonly #policy: EntitlementPolicy;
  readonly #store: Store;

  constructor(publication: Publication, policy: EntitlementPolicy, store: Store) {
    this.#publication = publication;
    this.#policy = policy;
    this.#store = store;
  }

  urlOf(list: number | ''): string {
    return `${this.#publication.catalog.provider}${PATHS.status}${list}`;
  }

  /** A holder who renews keeps their bit, so that one bit ends all of their credentials. */
  entryFor(owner: SlotOwner, now: Instant): Promise<StatusEntry> {
    const { locks, statusSlots } = this.#store;
    return locks.with(`status slots ${owner.memberId}`, async () => {
      const held = await statusSlots.ofMember(owner.memberId);
      const keys = ['membershipId', 'tokenGeneration', 'connectionId', 'holderDigest', 'tier'] as const;
      const same = held.find(
        (slot) => slot.revokedAt === null && keys.every((key) => slot[key] === owner[key]),
      );
      if (same) await statusSlots.update(same, { expiresAt: Math.max(same.expiresAt, owner.expiresAt) });
      const recent = held.filter((slot) => slot.connectionId !== null && slot.createdAt > now - DAY);
      if (!same && owner.connectionId !== null && recent.length >= NEW_SLOTS_A_DAY)
        throw new Refusal(
          'rate_limited',
          `A member can have ${NEW_SLOTS_A_DAY} new keys a day. Use one of those again.`,
        );
      const { list, position } = same ?? (await this.#draw({ ...owner, createdAt: now, revokedAt: null }));
      return { list: this.urlOf(list), index: position };
    });
  }

  /** Undefined where the bit is set. */
  async standingOf({ list: url, index }: StatusEntry, now: Instant): Promise<Standing | undefined> {
    const list = Number(url.slice(this.urlOf('').length));
    const slot = url === this.urlOf(list) && (await this.#store.statusSlots.get({ list, position: index }));
    const entitlement = slot && (await this.#settle(slot, now));
    return entitlement ? { entitlement, memberId: slot.memberId ?? undefined } : undefined;
  }

  /** The positions whose bit is set, and how many slots had to be read for that. */
  async survey(list: number, now: Instant): Promise<{ revoked: number[]; read: number }> {
    const { statusSlots } = this.#store;
    let read = 0;
    for await (const page of statusSlots.standing(list, now)) {
      for (const slot of page) await this.#settle(slot, now);
      read += page.length;
      // SQLite never yields, and feeds are waiting.
      await nextTurn();
    }
    const revoked = await statusSlots.revokedIn(list);
    return { revoked, read: read + revoked.length };
  }

  /** What the slot still opens. If that is nothing, its bit is set for good. */
  async #settle(slot: SlotFacts, now: Instant): Promise<Entitlement | undefined> {
    if (slot.revokedAt !== null) return undefined;
    const entitlement = entitlementOf([slot.facts], this.#policy, now);
    const hasTier = entitlement.holdings.some(
      ({ state, tier }) => state !== 'lapsed' && tierIncludes(this.#publication, tier, slot.tier),
    );
    if (slot.isAttached && hasTier) return entitlement;
    await this.#store.statusSlots.update(slot, { revokedAt: now });
    return undefined;
  }

  /** At random, so that an index tells nothing of when a member joined. The table's key settles a race. */
  async #draw(slot: Omit<StatusSlot, keyof SlotPlace>): Promise<SlotPlace> {
    const { statusSlots } = this.#store;
    for (let list = await statusSlots.newestList(); ; list++) {
      for (let draw = 0; draw < DRAWS; draw++) {
        const place = { list, position: randomInt(LIST_LENGTH) };
        if (await statusSlots.claim({ ...slot, ...place })) return place;
      }
    }
  }
}
