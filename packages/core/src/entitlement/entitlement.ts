import { HOUR, type Instant, MINUTE } from '../time.ts';
import { type Coverage, coverageOf, type EntitlementPolicy } from './coverage.ts';
import type { Fact } from './facts.ts';

/** A tier that someone has or once had. */
export type Holding = {
  tier: string;
  group?: string;
  orgId?: string;
  seatId?: string;
  /** Present where it comes through that provider's bundle. */
  aggregator?: string;
  features: string[];
} & ({ state: 'active' } | { state: 'grace' | 'lapsed'; endedAt: Instant });

export interface Entitlement {
  /** `grace` and `lapsed` are both "ended": within the grace hours, and after them. */
  state: 'none' | 'active' | 'grace' | 'lapsed' | 'revoked';
  /** When access ended or was revoked. */
  endedAt?: Instant;
  /** Active ones first. Former tiers stay listed, since they decide what is withdrawn from a feed. */
  holdings: Holding[];
}

export const NO_ENTITLEMENT: Entitlement = { state: 'none', holdings: [] };

/** A buyer must not wait because the provider's clock runs ahead of ours. */
export const CLOCK_TOLERANCE = 5 * MINUTE;

/**
 * What a person may have now, given the facts of each of their memberships. What happens to one
 * membership never takes away from another.
 */
export function entitlementOf(
  memberships: readonly (readonly Fact[])[],
  policy: EntitlementPolicy,
  now: Instant,
): Entitlement {
  const standing: Coverage[] = [];
  let revokedAt = -Infinity;
  let seatRevokedAt = -Infinity;
  for (const facts of memberships) {
    const begun = coverageOf(facts, policy).filter(({ period }) => period.from <= now + CLOCK_TOLERANCE);
    const latestRevocation = begun.at(-1)?.revokedAt ?? Infinity;
    const unrevoked = begun.filter((coverage) => coverage.revokedAt > now);
    if (latestRevocation <= now && !unrevoked.some(({ end }) => end > now)) {
      if (begun.at(-1)?.seat) seatRevokedAt = Math.max(seatRevokedAt, latestRevocation);
      else revokedAt = Math.max(revokedAt, latestRevocation);
    } else {
      standing.push(...unrevoked);
    }
  }

  const holdings = holdingsOf(standing, policy, now);
  const best = holdings.find(({ state }) => state !== 'lapsed') ?? holdings[0];
  if (best?.state === 'active') return { state: 'active', holdings };
  if (best && (best.state === 'grace' || best.endedAt > revokedAt)) {
    return { state: best.state, endedAt: best.endedAt, holdings };
  }
  // What a group's buyer did shuts the feed only of someone who has nothing else in it.
  const endedAt = Math.max(revokedAt, seatRevokedAt);
  return endedAt === -Infinity ? NO_ENTITLEMENT : { state: 'revoked', endedAt, holdings: [] };
}

/** One holding for each tier, by the period of it that lasts longest; the longest-lasting first. */
function holdingsOf(coverages: Coverage[], policy: EntitlementPolicy, now: Instant): Holding[] {
  const longest: Coverage[] = [];
  for (const coverage of coverages) {
    const place = longest.findIndex((other) => isSameHolding(other, coverage));
    if (place < 0) longest.push(coverage);
    else if (coverage.end > (longest[place] as Coverage).end) longest[place] = coverage;
  }
  return longest
    .sort((a, b) => (a.end === b.end ? nameOf(a).localeCompare(nameOf(b), 'en') : b.end - a.end))
    .map(({ period, end, seat }): Holding => {
      const { tier, group, orgId, aggregator, features = [] } = period;
      const held = {
        tier,
        group,
        orgId,
        seatId: seat?.id ?? orgId,
        aggregator,
        features,
        state: 'active',
      } as const;
      if (now < end) return held;
      // A seat that was taken away has no grace, or passing one around would let any number of people read.
      // A bundle has had its aggregator's.
      const hasGrace = seat?.until === undefined && aggregator === undefined;
      const isInGrace = hasGrace && now < end + policy.graceHours * HOUR;
      return { ...held, state: isInGrace ? 'grace' : 'lapsed', endedAt: end };
    });
}

function isSameHolding({ period: a, seat: seatA }: Coverage, { period: b, seat: seatB }: Coverage): boolean {
  const [featuresA, featuresB] = [a.features ?? [], b.features ?? []];
  const hasSameFeatures =
    featuresA.length === featuresB.length &&
    featuresA.every((feature, index) => feature === featuresB[index]);
  return (
    a.tier === b.tier &&
    a.group === b.group &&
    a.orgId === b.orgId &&
    seatA?.id === seatB?.id &&
    hasSameFeatures
  );
}

function nameOf({ period: { tier, group, orgId, features = [] }, seat }: Coverage): string {
  return JSON.stringify([tier, group, features, orgId, seat?.id]);
}
