import { DAY, type Fact, type Instant, OF_BUNDLE, Refusal } from '@open-membership/core';
import type { Pass } from '@open-membership/credentials';
import { withPurchase } from '@open-membership/payments';
import { type BundleFeed, hashSecret, type Membership, type Records } from '@open-membership/store';
import type { Accounts } from '../context.ts';

// A bundled publisher's side: a member with no address, whose one membership follows a credential.

/** Gives the member's id. Only with `mayCreate` does a subject that we do not know become one. */
export function takeCredential(
  accounts: Accounts,
  { issuer: aggregator, subject, tier, status, validUntil }: Pass & Required<Pick<Pass, 'status'>>,
  mayCreate: boolean,
): Promise<string> {
  const key = { psp: 'none', reference: `${OF_BUNDLE} ${hashSecret(`${aggregator} ${subject}`)}` } as const;
  return withPurchase(accounts, key, () =>
    accounts.store.transaction(async (records) => {
      const now = Date.now();
      let membership = await records.memberships.byReference(key.psp, key.reference);
      if (!membership && !mayCreate) throw new Refusal('member_deleted', 'This subject has no feed here.');
      membership ??= await records.memberships.create(
        { ...key, memberId: (await records.members.create(undefined, now)).id, customer: null, facts: [] },
        now,
      );
      const feed = {
        membershipId: membership.id,
        aggregator,
        statusList: status.list,
        statusIndex: status.index,
      };
      await record(
        records,
        membership,
        { ...feed, tier, validUntil, confirmedAt: now, stoppedAt: null, stoppedBy: null },
        now,
      );
      return membership.memberId;
    }),
  );
}

/** Does nothing if another credential has arrived since `feed` was read. */
export async function changeFeed(
  accounts: Accounts,
  feed: BundleFeed,
  changes: Partial<BundleFeed>,
): Promise<void> {
  const { store } = accounts;
  const known = await store.memberships.get(feed.membershipId);
  if (!known) return;
  await withPurchase(accounts, known, () =>
    store.transaction(async (records) => {
      const membership = await records.memberships.get(known.id);
      const fresh = await records.bundleFeeds.get(known.id);
      if (membership && fresh?.statusList === feed.statusList && fresh.statusIndex === feed.statusIndex)
        await record(records, membership, { ...fresh, ...changes }, Date.now());
    }),
  );
}

async function record(
  records: Records,
  membership: Membership,
  feed: BundleFeed,
  now: Instant,
): Promise<void> {
  const { aggregator, tier, validUntil: until, stoppedAt, stoppedBy } = feed;
  const facts: Fact[] = [
    { kind: 'period', id: OF_BUNDLE, basis: 'bundle', aggregator, tier, from: membership.createdAt, until },
    // What the publisher did to it is not the aggregator's to undo.
    ...membership.facts.filter(({ id }) => id !== OF_BUNDLE),
  ];
  if (stoppedAt !== null) {
    // A bit gives no reason. Dates are rounded up to a day, so one that is set in the last day is a plain end.
    const isRevoked = stoppedBy === 'status' && until - stoppedAt > DAY;
    facts.push({ kind: isRevoked ? 'withdrawal' : 'termination', id: OF_BUNDLE, at: stoppedAt });
  }
  await records.bundleFeeds.save(feed);
  await records.memberships.update(membership.id, { customer: null, facts }, now);
}
