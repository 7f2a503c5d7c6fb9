import { type HostMember, type HostSubscription, SECOND } from '@open-membership/core';
import { z } from 'zod';

/** Ghost writes a time as text, or on SQLite sometimes as milliseconds. */
const instant = z
  .union([z.number(), z.string()])
  .transform((value) => Math.floor(new Date(value).getTime() / SECOND) * SECOND)
  .pipe(z.number());

const subscriptionRow = z.object({
  /** Empty on the one that Ghost makes up for a complimentary tier. */
  id: z.string(),
  status: z.string(),
  start_date: instant,
  current_period_end: instant.nullish(),
  cancel_at_period_end: z.boolean(),
  price: z.object({ id: z.string(), tier: z.object({ tier_id: z.string().nullish() }).nullish() }).nullish(),
});

export const memberRow = z.object({
  id: z.string(),
  email: z.string(),
  status: z.string(),
  created_at: instant,
  // Required, since a member who came without them would seem to have lost everything.
  tiers: z.array(z.object({ id: z.string(), slug: z.string(), expiry_at: instant.nullish() })),
  subscriptions: z.array(subscriptionRow),
});
export type MemberRow = z.infer<typeof memberRow>;

type TierName = { id: string; slug: string };

/**
 * Without Stripe, a complimentary member whose tier is taken stays "comped", and reads on for good.
 * Only Ghost's nightly sweep of expired tiers makes them free, so we give the tier this expiry instead.
 */
export const LEFT_FOR_SWEEP = Date.UTC(2000, 0, 1);

/** Those in which Ghost itself lets a member read. */
const PAID_STATUSES = ['active', 'trialing', 'past_due', 'unpaid'];

/** It goes by `tiers`, since without Stripe Ghost leaves `status` as it was when those change. */
export function memberOf(row: MemberRow, allTiers: TierName[]): HostMember {
  const subscriptions = row.subscriptions.flatMap((subscription) =>
    paidSubscription(subscription, [...row.tiers, ...allTiers]),
  );
  return {
    id: row.id,
    email: row.email.toLowerCase(),
    createdAt: row.created_at,
    grants: row.tiers
      .filter(({ expiry_at }) => expiry_at !== LEFT_FOR_SWEEP)
      // A subscription to a tier that was given leaves its expiry in place.
      .filter(({ slug, expiry_at }) => expiry_at != null || !isPaidFor(slug, subscriptions))
      .map(({ slug, expiry_at }) => ({ tier: slug, until: expiry_at ?? undefined })),
    subscriptions,
  };
}

/** A member's own list can lack the tier that they pay for, when Ghost has swept it for an expiry left over from a grant. */
function paidSubscription(row: z.infer<typeof subscriptionRow>, tiers: TierName[]): HostSubscription[] {
  const tier = tiers.find(({ id }) => id === row.price?.tier?.tier_id);
  if (row.id === '' || !row.price || !tier || !PAID_STATUSES.includes(row.status)) return [];
  const until = row.cancel_at_period_end ? (row.current_period_end ?? undefined) : undefined;
  return [{ reference: row.id, priceId: row.price.id, tier: tier.slug, from: row.start_date, until }];
}

export function isPaidFor(slug: string, subscriptions: HostSubscription[]): boolean {
  return subscriptions.some(({ tier }) => tier === slug);
}
