import type { Bundle } from '../catalog/model.ts';
import { coverageOf, type EntitlementPolicy } from '../entitlement/coverage.ts';
import { entitlementOf, type Holding } from '../entitlement/entitlement.ts';
import type { Fact } from '../entitlement/facts.ts';
import type { Publication } from '../publishing/publication.ts';
import { DAY, HOUR, type Instant } from '../time.ts';
import { tierIncludes } from './issuers.ts';

/** Longer than a year with its retries and grace. It is what a lifetime gets. */
const LONGEST_CREDENTIAL = 400 * DAY;

/** A tier that a credential could vouch for. */
export interface Vouchable {
  membershipId: string;
  holding: Holding;
  /** When it stops opening anything if nothing more is paid: grace included. */
  until: Instant;
}

/** The best first: active before ended, then the tier that includes most, then the longest-lasting. */
export function vouchablesIn(
  { includedTiers }: Publication,
  policy: EntitlementPolicy,
  memberships: readonly { id: string; facts: Fact[] }[],
  now: Instant,
): Vouchable[] {
  const all = memberships.flatMap(({ id, facts }) => {
    const endOf = ({ tier }: Holding): Instant =>
      Math.max(...coverageOf(facts, policy).map(({ period, end }) => (period.tier === tier ? end : 0)));
    return entitlementOf([facts], policy, now)
      .holdings.filter(({ state, aggregator }) => state !== 'lapsed' && aggregator === undefined)
      .map((holding) => ({
        membershipId: id,
        holding,
        until: Math.min(endOf(holding) + policy.graceHours * HOUR, now + LONGEST_CREDENTIAL),
      }));
  });
  const isActive = ({ holding }: Vouchable): number => Number(holding.state === 'active');
  const breadth = ({ holding }: Vouchable): number => includedTiers[holding.tier]?.length ?? 0;
  return all.sort((a, b) => isActive(b) - isActive(a) || breadth(b) - breadth(a) || b.until - a.until);
}

/** The bundles that come with a tier of an aggregator's. */
export function bundlesOf(publication: Publication, tier: string): Bundle[] {
  return publication.catalog.bundles.filter(({ tiers }) =>
    tiers.some(({ id }) => tierIncludes(publication, tier, id)),
  );
}
