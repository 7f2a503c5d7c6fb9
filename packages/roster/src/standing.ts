import { type Entitlement, entitlementOf, type Instant, isFreeTierId } from '@open-membership/core';
import { type MembershipSummary, summaryOf } from '@open-membership/payments';
import type { Member, Membership } from '@open-membership/store';
import type { Roster } from './context.ts';

export interface Held {
  membership: Membership;
  summary: MembershipSummary;
}

/** How one member stands now. */
export interface Standing {
  member: Member;
  state: Entitlement['state'];
  /** The tiers that they have, or failing that the last one that they had. */
  tiers: string[];
  /** The one that says most about them first: running before ended, and paid for before free. */
  held: Held[];
}

export function standingOf(
  roster: Roster,
  member: Member,
  memberships: Membership[],
  now: Instant,
): Standing {
  const { state } = entitlementOf(
    memberships.map(({ facts }) => facts),
    roster.policy,
    now,
  );
  const weightOf = ({ summary }: Held): number =>
    (summary.state === 'active' ? 4 : 0) +
    (isFreeTierId(roster.publication.catalog.tiers, summary.tier) ? 0 : 2) +
    (summary.canCancel ? 1 : 0);
  const held = memberships
    .map((membership) => ({ membership, summary: summaryOf(roster, membership, now) }))
    .sort((a, b) => weightOf(b) - weightOf(a));
  const current =
    state === 'active' ? held.filter(({ summary }) => summary.state === 'active') : held.slice(0, 1);
  return { member, state, tiers: [...new Set(current.flatMap(({ summary }) => summary.tier ?? []))], held };
}
