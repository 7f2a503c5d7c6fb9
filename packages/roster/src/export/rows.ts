import { type Entitlement, formatInstant, type Instant } from '@open-membership/core';
import { endOf } from '@open-membership/payments';
import type { Roster } from '../context.ts';
import type { MemberRecord } from '../list.ts';
import { type Held, standingOf } from '../standing.ts';

export interface ExportRow {
  email: string | null;
  name: string | null;
  tier: string | null;
  state: Entitlement['state'];
  /** When it ends, ended or is next charged, or `never`. */
  until: string | null;
  provider: string | null;
  stripe_customer_id: string | null;
  created_at: string;
  id: string;
}

export const COLUMNS: (keyof ExportRow)[] = [
  'email',
  'name',
  'tier',
  'state',
  'until',
  'provider',
  'stripe_customer_id',
  'created_at',
  'id',
];

/** A row for each tier that they have, and one row if they have none. `tiedCustomer` is theirs by an import. */
export function rowsOf(
  roster: Roster,
  { member, memberships }: MemberRecord,
  tiedCustomer: string | undefined,
  now: Instant,
): ExportRow[] {
  const { state, tiers, held } = standingOf(roster, member, memberships, now);
  const endOfHeld = ({ membership, summary }: Held): Instant =>
    (summary.state === 'active' ? summary.renewsAt : undefined) ??
    summary.endsAt ??
    endOf(membership.facts, roster.policy);
  const rowOf = (tier: string | null): ExportRow => {
    const ofTier = held.filter(({ summary }) => summary.tier === tier && summary.state === state);
    const [longest] = ofTier.sort((a, b) => endOfHeld(b) - endOfHeld(a));
    const subscription = ofTier.find(
      ({ membership }) => membership.psp === 'stripe' && membership.subscription,
    );
    return {
      email: member.email,
      name: member.name,
      tier,
      state,
      until: longest ? describeEnd(endOfHeld(longest)) : null,
      provider: longest?.membership.psp ?? null,
      stripe_customer_id: subscription?.membership.customer ?? tiedCustomer ?? null,
      created_at: formatInstant(member.createdAt),
      id: member.id,
    };
  };
  if (state === 'active') return tiers.map(rowOf);
  return [rowOf(held.find(({ summary }) => summary.state === state)?.summary.tier ?? null)];
}

function describeEnd(end: Instant): string | null {
  if (end === Infinity) return 'never';
  return Number.isFinite(end) ? formatInstant(end) : null;
}
