import { type Access, type AccessTerms, type AccessWindow, OPEN } from '../access/terms.ts';
import { timelineOf } from '../access/timeline.ts';
import { isFreeTier } from '../catalog/tiers.ts';
import type { Item } from '../content/feed.ts';
import { customaryName, textOf } from '../content/foreign.ts';
import type { SourceContent, SourceItem } from '../content/source.ts';
import { mapInSteps, type Steps } from '../steps/steps.ts';
import type { Instant } from '../time.ts';
import type { GatingRule, Publication } from './publication.ts';
import { spellOutAccess } from './spell-out-access.ts';

export interface GatedItem {
  item: SourceItem;
  /** The item's own date, or else when we first saw it. */
  published?: Instant;
  terms: AccessTerms;
  /** Whether the item is, was or may yet be gated. */
  isEverGated: boolean;
  /** Its terms hold only while it is among the newest few, so they change at a time that nobody knows. */
  isRanked: boolean;
  /** The rules whose conditions, age apart, the item meets. */
  rules: GatingRule[];
}

/** Works out the terms of each item of one source. */
export function* gateItems(
  sourceId: string,
  content: SourceContent,
  publication: Publication,
  firstSeen: (item: Item) => Instant | undefined,
): Steps<GatedItem[]> {
  const matches = publication.rules.map((rule) => ({
    rule,
    items: itemsMatching(rule, sourceId, content.items),
  }));
  // An item that has dropped out of the newest few was among them once.
  const rankedAndGated = new Set(
    publication.rules
      .filter(({ newest, access }) => newest !== undefined && access.level !== 'open')
      .flatMap((rule) => [...itemsMatching({ ...rule, newest: undefined }, sourceId, content.items)]),
  );
  // Members' versions that no rule speaks of would otherwise be given to everyone.
  const isForMembers = Object.hasOwn(publication.replacements ?? {}, sourceId);
  const usual: AccessTerms = { access: isForMembers ? { ...OPEN, level: 'preview' } : OPEN, windows: [] };
  return yield* mapInSteps(content.items, (item) => {
    const published = item.published ?? item.updated ?? firstSeen(item);
    const rules = matches
      .filter(({ rule, items }) => items.has(item) && !givesAwayUnasked(rule, item, publication))
      .map(({ rule }) => rule);
    const own = item.om?.terms;
    const ownAreFinal = own !== undefined && content.terms === 'final';
    const chosen = ownAreFinal ? own : termsFromRules(rules, published, own ?? usual);
    const terms: AccessTerms = {
      access: spellOutAccess(chosen.access, publication),
      windows: chosen.windows.map(({ from, until, ...access }) => ({
        ...spellOutAccess(access, publication),
        from,
        until,
      })),
    };
    const isRanked = !ownAreFinal && rules.some(({ newest }) => newest !== undefined);
    const dependsOnRank = isRanked || (!ownAreFinal && rankedAndGated.has(item));
    const isEverGated = dependsOnRank || timelineOf(terms).some(({ level }) => level !== 'open');
    return { item, published, terms, isEverGated, isRanked, rules };
  });
}

/** What the host keeps from the public is made free only by a rule that names its category. */
function givesAwayUnasked(
  { access, categories }: GatingRule,
  item: SourceItem,
  { catalog }: Publication,
): boolean {
  if (item.isOpenAtSource !== false || categories !== undefined) return false;
  const { level, tiers } = access;
  const freeTiers = catalog.tiers.filter(isFreeTier);
  return (
    level === 'open' ||
    freeTiers.some(
      ({ id, features }) =>
        tiers.includes(id) || features.some((feature) => access.features.includes(feature)),
    )
  );
}

function termsFromRules(
  rules: GatingRule[],
  published: Instant | undefined,
  fallback: AccessTerms,
): AccessTerms {
  const windows: AccessWindow[] = [];
  const finish = (access: Access): AccessTerms => ({ access, windows });
  for (const { access, newerThan, olderThan } of rules) {
    if (newerThan === undefined && olderThan === undefined) return finish(access);
    if (published === undefined) {
      // Its age is unknown, so it fails closed: an age rule can gate it, but cannot open it.
      if (access.level !== 'open') return finish(access);
      continue;
    }
    windows.push({
      ...access,
      from: olderThan === undefined ? undefined : published + olderThan,
      until: newerThan === undefined ? undefined : published + newerThan,
    });
  }
  windows.push(...fallback.windows);
  return finish(fallback.access);
}

function itemsMatching(rule: GatingRule, sourceId: string, items: Item[]): Set<Item> {
  if (rule.source !== undefined && rule.source !== sourceId) return new Set();
  const matching = items.filter(
    (item) =>
      (rule.categories === undefined || isInAnyCategory(item, rule.categories)) &&
      (rule.titles?.some((part) => comparable(item.title).includes(comparable(part))) ?? true) &&
      (rule.episodeTypes?.includes(episodeTypeOf(item)) ?? true),
  );
  if (rule.newest === undefined) return new Set(matching);
  const dateOf = (item: Item): Instant => item.published ?? item.updated ?? Number.MIN_SAFE_INTEGER;
  return new Set(matching.sort((a, b) => dateOf(b) - dateOf(a)).slice(0, rule.newest));
}

export function isInAnyCategory(item: SourceItem, categories: string[]): boolean {
  const terms = [...item.categories.map(({ term }) => term), ...(item.unlistedCategories ?? [])];
  return terms.some((term) => categories.some((name) => comparable(name) === comparable(term)));
}

/** Apple takes an episode without a type for a full one. */
function episodeTypeOf(item: Item): string {
  const element = item.foreign.find(
    (foreign) => customaryName(foreign).toLowerCase() === 'itunes:episodetype',
  );
  return (element && comparable(textOf(element))) || 'full';
}

function comparable(text: string): string {
  return text.normalize('NFKC').replace(/\s+/g, ' ').trim().toLowerCase();
}
