import type { RevocationPolicy } from '../catalog/vocabulary.ts';
import { coverageOfSeat, seatIn } from '../groups/seats.ts';
import { DAY, type Instant } from '../time.ts';
import type { Fact, Payment, Period, Refund, Renewal, Seat } from './facts.ts';

export interface EntitlementPolicy {
  revocation: RevocationPolicy;
  graceHours: number;
  /** How long access outlasts the last period while its renewal is being collected. */
  retryDays: number;
  /** Having joined for free counts only while the tier is one of these. Absent, it always counts. */
  freeTiers?: string[];
  /** A bundle counts only while its aggregator is one of these. */
  aggregators?: string[];
}

/** What is left of a period once everything else that happened is taken into account. */
export interface Coverage {
  period: Period;
  /** Infinity for a lifetime. */
  end: Instant;
  /** Infinity unless the policy takes back what was delivered. */
  revokedAt: Instant;
  /** Present where it comes from a seat in somebody else's group. */
  seat?: Pick<Seat, 'id' | 'until'>;
}

/** A SEPA debit can take fourteen working days, and a member who is paying must not be locked out meanwhile. */
const SLOWEST_DEBIT_DAYS = 21;

interface Cut {
  at: Instant;
  revokes: boolean;
}

type FactsOf = <Kind extends Fact['kind']>(kind: Kind) => Extract<Fact, { kind: Kind }>[];

/** One membership's periods, earliest first, each with the moment at which it really ends. */
export function coverageOf(facts: readonly Fact[], policy: EntitlementPolicy): Coverage[] {
  const seat = seatIn(facts);
  if (!seat) return coverageOfPurchase(facts, policy);
  const own = facts.filter(({ kind }) => kind !== 'seat');
  return coverageOfSeat(seat, coverageOfPurchase([...seat.purchase, ...own], policy));
}

function coverageOfPurchase(facts: readonly Fact[], policy: EntitlementPolicy): Coverage[] {
  const distinct = distinctFacts(facts);
  const factsOf: FactsOf = (kind) => distinct.filter((fact) => fact.kind === kind) as never;
  const periods = factsOf('period')
    .filter(({ basis, tier }) => basis !== 'free' || (policy.freeTiers?.includes(tier) ?? true))
    .filter(({ aggregator }) => aggregator === undefined || policy.aggregators?.includes(aggregator))
    .sort((a, b) => a.from - b.from);
  const latestUntil = Math.max(...periods.map(({ until = Infinity }) => until));
  const allowedDays = ({ isUnderWay }: Renewal): number =>
    Math.max(policy.retryDays, isUnderWay ? SLOWEST_DEBIT_DAYS : 0);
  const retryAllowance = Math.max(0, ...factsOf('renewal').map(allowedDays)) * DAY;
  const reversed = new Set(factsOf('chargeback-reversal').map(({ id }) => id));
  const chargebacks = factsOf('chargeback').filter(({ id }) => !reversed.has(id));
  const refunds = factsOf('refund').sort((a, b) => a.at - b.at);

  return periods.map((period) => {
    const until = period.until ?? Infinity;
    const boughtAt = Math.max(period.from, period.payment?.at ?? period.from);
    const cuts: Cut[] = [
      ...factsOf('withdrawal').map(({ at }) => ({ at, revokes: true })),
      // Money that arrives after the end, as a slow bank debit does, still buys its period.
      ...factsOf('termination')
        .filter(({ at }) => (period.payment?.at ?? at) <= at)
        .map(({ at }) => ({ at, revokes: false })),
      // A chargeback on any payment ends the membership, but a period bought after it starts afresh.
      ...chargebacks
        .filter(({ at, payment }) => boughtAt < at || payment === period.payment?.id)
        .map(({ at }) => ({ at, revokes: policy.revocation !== 'prospective-only' })),
      ...refundCut(period, periods, refunds, policy),
    ];
    return {
      period,
      end: Math.min(until === latestUntil ? until + retryAllowance : until, ...cuts.map(({ at }) => at)),
      revokedAt: Math.min(...cuts.filter(({ revokes }) => revokes).map(({ at }) => at)),
    };
  });
}

function refundCut(period: Period, periods: Period[], refunds: Refund[], policy: EntitlementPolicy): Cut[] {
  const at = period.payment && refundedInFullAt(period.payment, refunds);
  if (at === undefined) return [];
  const isEarlierPeriod = periods.some(({ from }) => from > period.from && from <= at);
  return isEarlierPeriod ? [] : [{ at, revokes: policy.revocation === 'full-revocation' }];
}

/** Partial refunds add up. `refunds` is in order of time. */
function refundedInFullAt(payment: Payment, refunds: Refund[]): Instant | undefined {
  let remaining = payment.amount;
  for (const refund of refunds) {
    if (refund.payment !== payment.id) continue;
    remaining -= refund.amount;
    if (remaining <= 0) return refund.at;
  }
  return undefined;
}

/** Each fact once, in an order that does not depend on the order given. */
function distinctFacts(facts: readonly Fact[]): Fact[] {
  const byIdentity = new Map<string, Fact>();
  for (const fact of facts) {
    const identity = `${fact.kind} ${fact.id}`;
    const rival = byIdentity.get(identity);
    // Two versions of one fact should not occur. If they do, the same one must always win.
    if (!rival || JSON.stringify(fact) > JSON.stringify(rival)) byIdentity.set(identity, fact);
  }
  return [...byIdentity].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, fact]) => fact);
}
