import { entitlementOf, type PspId } from '@open-membership/core';
import type { Flag, Membership, Reading } from '@open-membership/store';
import type { Billing } from '../context.ts';
import { groupPeriodOf } from '../groups/terms.ts';
import { hadTrial, isTakenAway, willBeCharged } from './standing.ts';

/** What the publisher should know of a membership. `older` are earlier ones of the same member or address. */
export function flagsOf(billing: Billing, psp: PspId, reading: Reading, older: Membership[]): Flag[] {
  const flags = [...(reading.flags ?? [])];
  const activeTiers = ({ facts }: Reading): string[] =>
    entitlementOf([facts], billing.policy, Date.now()).holdings.flatMap(({ state, tier }) =>
      state === 'active' ? [tier] : [],
    );
  const tiers = activeTiers(reading);
  const isRefunded =
    reading.facts.some(({ kind }) => kind === 'refund') && reading.subscription?.status === 'renewing';
  if (tiers.length === 0 && isRefunded && !isTakenAway(reading.facts)) {
    flags.push({
      kind: 'refunded-but-renewing',
      message: 'It was refunded in full, but will be charged again unless you cancel it.',
    });
  }
  if (isTakenAway(reading.facts) && psp === 'custom') {
    flags.push({
      kind: 'billed-elsewhere',
      message: 'Its access was taken away. We cannot stop its billing, so do that in your shop.',
    });
  }
  if (tiers.length === 0) return flags;

  const group = groupPeriodOf(reading.facts)?.group;
  if (group !== undefined && !billing.publication.catalog.groups.some(({ id }) => id === group)) {
    const message = `It is for the group "${group}", which has left the config, so its seats may open nothing. List it under "groups" again, with or without an offer.`;
    flags.push({ kind: 'unknown-group', message });
  }
  // A gift has no customer, and nobody pays twice by being given one.
  const twin = older.find((other) => {
    if (groupPeriodOf(other.facts)?.group !== group) return false;
    const paysForBoth = willBeCharged(other) && willBeCharged(reading);
    const isPaidFor = [other, reading].every(
      ({ customer, subscription }) => customer !== null && subscription?.status !== 'ending',
    );
    return paysForBoth || (isPaidFor && activeTiers(other).some((tier) => tiers.includes(tier)));
  });
  if (twin) {
    const message = `The same member or address also has ${twin.psp} purchase ${twin.reference}. They may be paying twice.`;
    flags.push({ kind: 'duplicate', message });
  }
  // Refusing the trial at checkout would tell anyone who typed an address that it had been a member's.
  if (hadTrial(reading) && older.some(hadTrial)) {
    flags.push({ kind: 'second-trial', message: 'The same address has had a trial before.' });
  }
  return flags;
}
