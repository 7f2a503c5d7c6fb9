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

/** One membership's periods, earliest first, each with the moment at which it really ends. */
export function coverageOf(facts: readonly Fact[], policy: EntitlementPolicy): Coverage[] {
  const seat = seatIn(facts);
  if (!seat) return coverageOfPurchase(facts, policy);
  const own = facts.filter(({ kind }) => kind !== 'seat');
  return coverageOfSeat(seat, coverageOfPurchase([...seat.purchase, ...own], policy));
}

// Every feed request comes through here, so it makes no list that it can do without.
function coverageOfPurchase(facts: readonly Fact[], policy: EntitlementPolicy): Coverage[] {
  const periods = distinct(facts, 'period')
    .filter((period) => counts(period, policy))
    .sort((a, b) => a.from - b.from || (a.id < b.id ? -1 : 1));
  const latestUntil = periods.reduce((latest, { until = Infinity }) => Math.max(latest, until), -Infinity);
  const allowedDays = ({ isUnderWay }: Renewal): number =>
    Math.max(policy.retryDays, isUnderWay ? SLOWEST_DEBIT_DAYS : 0);
  const retryAllowance = Math.max(0, ...distinct(facts, 'renewal').map(allowedDays)) * DAY;
  const reversals = distinct(facts, 'chargeback-reversal');
  const chargebacks = distinct(facts, 'chargeback').filter(
    ({ id }) => !reversals.some((reversal) => reversal.id === id),
  );
  const refunds = distinct(facts, 'refund').sort((a, b) => a.at - b.at);
  const withdrawals = distinct(facts, 'withdrawal');
  const terminations = distinct(facts, 'termination');

  return periods.map((period) => {
    const { from, until = Infinity, payment } = period;
    const coverage = {
      period,
      end: until === latestUntil ? until + retryAllowance : until,
      revokedAt: Infinity,
    };
    for (const { at } of withdrawals) cut(coverage, { at, revokes: true });
    // Money that arrives after the end, as a slow bank debit does, still buys its period.
    for (const { at } of terminations) if ((payment?.at ?? at) <= at) cut(coverage, { at, revokes: false });
    // A chargeback on any payment ends the membership, but a period bought after it starts afresh.
    for (const { at, payment: disputed } of chargebacks) {
      if (Math.max(from, payment?.at ?? from) < at || disputed === payment?.id)
        cut(coverage, { at, revokes: policy.revocation !== 'prospective-only' });
    }
    const refundedAt = payment && refundedInFullAt(payment, refunds);
    if (refundedAt !== undefined && isLatestAt(refundedAt, period, periods))
      cut(coverage, { at: refundedAt, revokes: policy.revocation === 'full-revocation' });
    return coverage;
  });
}

function counts({ basis, tier, aggregator }: Period, { freeTiers, aggregators }: EntitlementPolicy): boolean {
  if (basis === 'free' && freeTiers && !freeTiers.includes(tier)) return false;
  return aggregator === undefined || aggregators?.includes(aggregator) === true;
}

function cut(coverage: Coverage, { at, revokes }: Cut): void {
  coverage.end = Math.min(coverage.end, at);
  if (revokes) coverage.revokedAt = Math.min(coverage.revokedAt, at);
}

/** The refund of an earlier period takes nothing away. */
function isLatestAt(at: Instant, period: Period, periods: Period[]): boolean {
  return !periods.some(({ from }) => from > period.from && from <= at);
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

/** The facts of one kind, each once. */
function distinct<Kind extends Fact['kind']>(
  facts: readonly Fact[],
  kind: Kind,
): Extract<Fact, { kind: Kind }>[] {
  const ofKind = facts.filter((fact): fact is Extract<Fact, { kind: Kind }> => fact.kind === kind);
  if (ofKind.length < 2) return ofKind;
  const byId = new Map<string, (typeof ofKind)[number]>();
  for (const fact of ofKind) {
    const rival = byId.get(fact.id);
    // Two versions of one fact should not occur. If they do, the same one must always win.
    if (!rival || JSON.stringify(fact) > JSON.stringify(rival)) byId.set(fact.id, fact);
  }
  return byId.size === ofKind.length ? ofKind : [...byId.values()];
}
