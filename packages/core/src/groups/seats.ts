import type { Coverage } from '../entitlement/coverage.ts';
import type { Entitlement } from '../entitlement/entitlement.ts';
import type { Fact, Seat } from '../entitlement/facts.ts';

/** The buyer and one more. */
export const FEWEST_SEATS = 2;
/** Also the size of a group for which the catalog names none. */
export const MOST_SEATS = 10_000;

export function seatIn(facts: readonly Fact[]): Seat | undefined {
  return facts.find((fact) => fact.kind === 'seat');
}

/** The part of its group's coverage in which a seat was held and paid for. Nothing of the payments is left in it. */
export function coverageOfSeat({ id, number, from, until }: Seat, ofGroup: Coverage[]): Coverage[] {
  const left = until ?? Infinity;
  // Not by `end`: a seat may be given after a refund and before we hear of it, and then shares the group's fate.
  const wasNotOver = (coverage: Coverage): boolean =>
    from < (coverage.period.until ?? Infinity) || coverage === ofGroup.at(-1);
  return ofGroup
    .filter(wasNotOver)
    .filter(({ period }) => number <= (period.seats ?? 0) && period.from <= left)
    .map(({ period: { payment: _payment, ...period }, end, revokedAt }) => ({
      period: { ...period, basis: 'seat', from: Math.max(period.from, from) },
      end: Math.min(end, left),
      revokedAt,
      seat: { id, until },
    }));
}

export interface HeldSeat {
  /** The id of the catalog's group. */
  group: string;
  /** The family or company: the same for every seat of one purchase. */
  orgId: string;
  /** It stays the same when the seat is taken away and given back. */
  seatId: string;
  tier: string;
}

/** The seats that open something at present, a buyer's own among them. The longest-lasting comes first. */
export function seatsHeld({ state, holdings }: Entitlement): HeldSeat[] {
  return holdings.flatMap(({ group, orgId, seatId, tier, ...holding }) =>
    group && orgId && seatId && holding.state === state && state !== 'lapsed'
      ? { group, orgId, seatId, tier }
      : [],
  );
}
