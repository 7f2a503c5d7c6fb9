import {
  type Access,
  accessAt,
  boundariesOf,
  type Catalog,
  type Holding,
  type Instant,
  type Item,
  OPEN,
  tierLabel,
  visibilityOf,
} from '@open-membership/core';
import type { ItemAccess } from '../public/reading.ts';

/** The subscriber, as far as the reader knows them. */
export interface Standing {
  catalog?: Catalog;
  isMember: boolean;
  /** Undefined for a member whose publisher has not said what they hold, as with a pasted URL. */
  holdings?: Holding[];
  now: Instant;
}

export function termsAt(item: Item, at: Instant): Access {
  return item.om?.terms ? accessAt(item.om.terms, at) : OPEN;
}

/** What the item's terms say for this subscriber; undefined where only the publisher can tell. */
export function isCovered(
  item: Item,
  { catalog, isMember, holdings }: Standing,
  at: Instant,
): boolean | undefined {
  const terms = item.om?.terms;
  if (!terms || accessAt(terms, at).level === 'open') return true;
  if (!isMember) return false;
  return (
    holdings && visibilityOf({ terms }, { state: 'active', holdings }, catalog?.tiers ?? [], at) === 'full'
  );
}

/** `open` is the publisher's last word. The terms explain it, and say when it will change. */
export function verdictOn(item: Item, standing: Standing, open: boolean): ItemAccess {
  const access = termsAt(item, standing.now);
  const verdict = { level: access.level, open, changesAt: nextChange(item, standing, open) };
  if (open) return verdict;
  return { ...verdict, ...whyNot(item, access, standing), signupUrl: standing.catalog?.signup };
}

function nextChange(item: Item, standing: Standing, open: boolean): Date | undefined {
  const { now } = standing;
  const isGatedNow = termsAt(item, now).level !== 'open';
  // Where the publisher's answer goes against what we know of the member, that knowledge is stale.
  const trusted =
    isGatedNow && isCovered(item, standing, now) !== open ? { ...standing, holdings: undefined } : standing;
  const boundaries = item.om?.terms ? boundariesOf(item.om.terms) : [];
  const change = boundaries.find((at) => at > now && (isCovered(item, trusted, at) ?? open) !== open);
  return change === undefined ? undefined : new Date(change);
}

function whyNot(item: Item, access: Access, standing: Standing): Pick<ItemAccess, 'reason' | 'explanation'> {
  const { catalog, isMember, holdings = [] } = standing;
  const covered = isCovered(item, standing, standing.now);
  if (access.level === 'open')
    return {
      reason: 'withheld',
      explanation: 'It should be open by now, but the publisher still gives a preview.',
    };
  const audience = `It is for ${audienceOf(access, catalog)}`;
  if (!isMember) return { reason: 'no-membership', explanation: `${audience}.` };
  if (covered !== false) {
    const explanation = `${audience}, and the publisher did not give it to you. Your membership may have ended, or not cover it.`;
    return { reason: 'withheld', explanation };
  }
  if (holdings.length === 0)
    return { reason: 'no-membership', explanation: `${audience}, and you have no active tier.` };
  const hasSeat = holdings.some(({ group }) => group !== undefined);
  if (hasSeat && (access.scope ?? 'individual') === 'individual')
    return { reason: 'individual', explanation: `${audience}, and a seat in a group does not count.` };
  const namesNoTier = access.tiers.length + access.features.length === 0;
  const needsSeat = hasSeat ? access.groups.length > 0 : access.scope === 'group' || namesNoTier;
  const reason = needsSeat ? 'group' : access.tiers.length > 0 ? 'tier' : 'feature';
  return { reason, explanation: `${audience}, which your membership does not include.` };
}

function audienceOf({ tiers, features, groups, scope }: Access, catalog: Catalog | undefined): string {
  const labelIn = (list: { id: string; label: string }[] = [], id = ''): string =>
    list.find((each) => each.id === id)?.label || id;
  const own = [
    ...tiers.map((id) => `the tier ${(catalog && tierLabel(catalog, id)) || id}`),
    ...features.map((id) => `the feature ${labelIn(catalog?.features, id)}`),
  ];
  const seats = groups.map((id) => `a seat in ${labelIn(catalog?.groups, id)}`);
  if (scope !== 'group') return [...own, ...seats].join(' or ') || 'members';
  return seats.join(' or ') || ['a seat in a group', own.join(' or ')].filter(Boolean).join(' with ');
}
