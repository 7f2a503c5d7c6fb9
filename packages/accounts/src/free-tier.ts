import { isFreeTier, type Period, type Publication, Refusal, type Tier } from '@open-membership/core';
import { announcePurchase } from '@open-membership/payments';
import type { Records } from '@open-membership/store';

export function freeTierOf({ catalog, host }: Publication, tierId: string): Tier {
  const tier = catalog.tiers.find(({ id }) => id === tierId);
  if (host) throw new Refusal('invalid_request', `Join on the site, at ${host.signupUrl}.`);
  if (tier && isFreeTier(tier)) return tier;
  throw new Refusal('invalid_request', 'This tier cannot be joined for free.');
}

/** Joining again changes nothing, so it does not undo a revocation either. */
export async function joinFreeTier(records: Records, memberId: string, tier: Tier): Promise<void> {
  const reference = `free ${tier.id} ${memberId}`;
  if (await records.memberships.byReference('none', reference)) return;
  const now = Date.now();
  const period: Period = { kind: 'period', id: 'free', basis: 'free', tier: tier.id, from: now };
  const { id } = await records.memberships.create(
    { memberId, psp: 'none', reference, customer: null, facts: [period] },
    now,
  );
  await announcePurchase(records, id, memberId);
}
