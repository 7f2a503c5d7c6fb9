import { checkReference } from '@open-membership/core';
import type { Problem } from '../config/problems.ts';
import type { Config } from '../config/schema.ts';

export function* checkGroups({ groups, offers, rules, mail }: Config): Generator<Problem> {
  if (groups.length > 0 && !mail)
    yield { path: ['groups'], message: 'needs "mail", since each seat is sent its feed.' };
  for (const [index, offer] of offers.entries()) {
    const at = (key: string): PropertyKey[] => ['offers', index, key];
    if (offer.group === undefined) {
      if (offer.per_seat)
        yield { path: at('per_seat'), message: 'needs "group". Name the one that it sells.' };
      continue;
    }
    if (offer.gift) yield { path: at('gift'), message: 'is true, but a group cannot be a gift. Remove it.' };
    if (offer.checkout.custom)
      yield { path: at('checkout'), message: 'names your own shop, but only Stripe and Mollie sell groups.' };
  }
  for (const [index, { group = [], scope }] of rules.entries()) {
    for (const id of group) yield* checkReference(['rules', index, 'group'], 'group', id, groups);
    if (group.length > 0 && scope === 'individual') {
      const message = 'is individual, which ignores the group that the rule names. Remove one of them.';
      yield { path: ['rules', index, 'scope'], message };
    }
  }
}
