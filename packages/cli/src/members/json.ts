import { privateFeedsOf } from '@open-membership/accounts';
import { formatInstant, formatMoney } from '@open-membership/core';
import { groupPeriodOf } from '@open-membership/payments';
import {
  type Held,
  type MemberHistory,
  type Roster,
  reasonFor,
  type Standing,
} from '@open-membership/roster';
import type { Member } from '@open-membership/store';
import { instantOrNull } from '../print.ts';

// Scripts rely on these keys: add, never rename.

export function memberAsJson({ member, state, tiers }: Standing): object {
  return {
    id: member.id,
    email: member.email,
    name: member.name,
    state,
    tiers,
    created_at: formatInstant(member.createdAt),
    proven_at: instantOrNull(member.provenAt),
  };
}

export async function historyAsJson(roster: Roster, history: MemberHistory): Promise<object> {
  return {
    ...memberAsJson(history),
    feed_url: await feedUrlOf(roster, history.member),
    memberships: history.held.map((held) => membershipAsJson(roster, held)),
    history: history.events.map(({ at, text, actor = null }) => ({ at: formatInstant(at), text, actor })),
  };
}

export async function feedUrlOf(roster: Roster, member: Member): Promise<string | undefined> {
  return (await privateFeedsOf(roster, member))[0]?.url;
}

function membershipAsJson(roster: Roster, held: Held): object {
  const { id, psp, reference, customer, subscription, facts, seatOf = null, flags = [] } = held.membership;
  const { state, tier = null, group = null, renewsAt, endsAt } = held.summary;
  return {
    id,
    psp,
    reference,
    customer,
    state,
    tier,
    group,
    seats: groupPeriodOf(facts)?.seats ?? null,
    seat_of: seatOf,
    price: subscription?.price ? formatMoney(subscription.price) : null,
    renews_at: instantOrNull(renewsAt),
    ends_at: instantOrNull(endsAt),
    reason: reasonFor(roster, held),
    flags,
  };
}
