import { coverageOf, type Entitlement, entitlementOf, type Instant, type Offer } from '@open-membership/core';
import type { Membership } from '@open-membership/store';
import type { Billing } from '../context.ts';
import { isTakenAway, periodsIn, willBeCharged } from '../purchases/standing.ts';

/** How one membership stands, for its member or the publisher to read. */
export interface MembershipSummary {
  state: Entitlement['state'];
  tier: string | undefined;
  /** The group that it bought, or in which it is a seat. */
  group: string | undefined;
  isTrial: boolean;
  /** When it ends or ended. Absent while it renews, and for a lifetime. */
  endsAt?: Instant;
  /** When it is next charged. */
  renewsAt?: Instant;
  /** The offer that the next charge buys, if it is still on sale. */
  offer?: Offer;
  canCancel: boolean;
  canResume: boolean;
}

export function summaryOf(
  { policy, publication }: Billing,
  membership: Membership,
  now: Instant,
): MembershipSummary {
  const { facts, subscription, psp } = membership;
  const { state, holdings, endedAt } = entitlementOf([facts], policy, now);
  const latest = coverageOf(facts, policy).at(-1);
  const isRenewing = willBeCharged(membership);
  // Whether and when a group renews is not a seat's to know.
  const end = endedAt ?? (isRenewing || latest?.seat ? undefined : latest?.end);
  return {
    state,
    tier: holdings[0]?.tier ?? periodsIn(facts).at(-1)?.tier ?? latest?.period.tier,
    group: latest?.period.group,
    isTrial: state === 'active' && latest?.period.basis === 'trial',
    endsAt: end === Infinity ? undefined : end,
    renewsAt: isRenewing ? subscription?.until : undefined,
    offer: publication.catalog.offers.find(
      ({ checkouts, renews }) =>
        subscription &&
        renews !== false &&
        checkouts.some((item) => item.psp === psp && item.priceId === subscription.priceId),
    ),
    canCancel: isRenewing,
    canResume: subscription?.status === 'ending' && (subscription.until ?? 0) > now && !isTakenAway(facts),
  };
}
