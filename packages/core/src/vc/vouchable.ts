import type { Bundle } from '../catalog/model.ts';
import { coverageOf, type EntitlementPolicy } from '../entitlement/coverage.ts';
import { entitlementOf, type Holding } from '../entitlement/entitlement.ts';
import type { Fact } from '../entitlement/facts.ts';
import type { Publication } from '../publishing/publication.ts';
import { Refusal } from '../refusal.ts';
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

/** What one credential is to vouch for. */
export interface Choice {
  held: Vouchable;
  bundle?: Bundle;
}

/** The first that fits the wishes. A tier that is a bundle gives a bundle's credential. */
export function choiceAmong(
  publication: Publication,
  vouchables: Vouchable[],
  { tier, bundleId }: { tier?: string; bundleId?: string },
): Choice {
  const [choice] = vouchables
    .filter(({ holding }) => (tier ?? holding.tier) === holding.tier)
    .flatMap((held) =>
      [...bundlesOf(publication, held.holding.tier), undefined].map((bundle) => ({ held, bundle })),
    )
    .filter(({ bundle }) => bundleId === undefined || bundle?.id === bundleId)
    .sort((a, b) => Number(a.bundle === undefined) - Number(b.bundle === undefined));
  if (choice) return choice;
  throw new Refusal('not_entitled', 'You have no such membership running. Renew it to get a credential.');
}
