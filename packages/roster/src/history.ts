import { devicesOf } from '@open-membership/accounts';
import { describeDate, describeMoney, type Fact, type Instant, tierLabel } from '@open-membership/core';
import { periodsIn } from '@open-membership/payments';
import type { Member, Membership } from '@open-membership/store';
import type { Roster } from './context.ts';
import { GRANTED } from './grant.ts';
import { type Standing, standingOf } from './standing.ts';

const MOST_CHANGES_SHOWN = 200;

export interface MemberEvent {
  at: Instant;
  text: string;
  /** Present where the publisher did it. */
  actor?: string;
}

export interface MemberHistory extends Standing {
  /** Newest first. */
  events: MemberEvent[];
  /** Other members who gave the same address. They become one account when its owner signs in. */
  namesakes: Member[];
  /** Present under a sharing policy. The publisher gets numbers, and only the member sees what they are. */
  devices?: { count: number; beyondLimit: number };
}

export async function historyOf(roster: Roster, member: Member): Promise<MemberHistory> {
  const { store } = roster;
  const memberships = await store.memberships.ofMember(member.id);
  const changes = await store.auditLog.page({ limit: MOST_CHANGES_SHOWN }, member.id);
  const underAddress = member.email === null ? [] : await store.members.underAddress(member.email);
  const devices = await devicesOf(roster, member.id);
  const events: MemberEvent[] = [
    ...changes.map(({ at, detail, actor }) => ({ at, text: detail, actor })),
    ...memberships.flatMap((membership) =>
      membership.facts.flatMap((fact) => eventOf(roster, membership, fact) ?? []),
    ),
    ...(member.provenAt === null
      ? []
      : [{ at: member.provenAt, text: 'Proved their address by signing in.' }]),
  ];
  return {
    ...standingOf(roster, member, memberships, Date.now()),
    events: events.sort((a, b) => b.at - a.at),
    namesakes: underAddress.filter(({ id }) => id !== member.id),
    devices: roster.publication.catalog.sharingPolicy && {
      count: devices.length,
      beyondLimit: devices.filter(({ isBeyondLimit }) => isBeyondLimit).length,
    },
  };
}

function eventOf({ publication }: Roster, { facts }: Membership, fact: Fact): MemberEvent | undefined {
  const { locale, catalog } = publication;
  switch (fact.kind) {
    case 'period': {
      // The audit log tells of that, and says who gave it. A seat has an event of its own.
      if (fact.id === GRANTED || fact.basis === 'seat') return undefined;
      const { basis, tier, from, until, payment } = fact;
      const term = `${tierLabel(catalog, tier)}${until === undefined ? '' : `, until ${describeDate(until, locale)}`}`;
      if (payment)
        return { at: payment.at ?? from, text: `Paid ${describeMoney(payment, locale)} for ${term}.` };
      return { at: from, text: `${basis === 'trial' ? 'Began a trial of' : 'Got'} ${term}.` };
    }
    case 'refund': {
      const paid = periodsIn(facts).find(({ payment }) => payment?.id === fact.payment)?.payment;
      const amount = paid ? ` ${describeMoney({ ...paid, amount: fact.amount }, locale)}` : '';
      return { at: fact.at, text: `Was refunded${amount}.` };
    }
    case 'chargeback': {
      const isWon = facts.some(({ kind, id }) => kind === 'chargeback-reversal' && id === fact.id);
      return { at: fact.at, text: `Disputed a payment${isWon ? ', and you won' : ''}.` };
    }
    case 'seat':
      return { at: fact.from, text: 'Was given a seat in a group.' };
    case 'termination':
      return { at: fact.at, text: 'A membership was ended.' };
    default:
      // A revocation is in the audit log, and the rest have no time of their own.
      return undefined;
  }
}
