import type { Fact } from '../entitlement/facts.ts';

/** The id of the facts that follow an aggregator's credential. The next credential replaces them. */
export const OF_BUNDLE = 'bundle';

/** An aggregator's revocation does not count, since a won dispute undoes it. */
export function isWithdrawnForGood(facts: readonly Fact[]): boolean {
  return facts.some(({ kind, id }) => kind === 'withdrawal' && id !== OF_BUNDLE);
}
