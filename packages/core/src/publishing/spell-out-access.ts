import { type Access, type AccessTerms, OPEN } from '../access/terms.ts';
import type { Catalog, Tier } from '../catalog/model.ts';
import { isFreeTier } from '../catalog/tiers.ts';
import type { Publication } from './publication.ts';

/**
 * Lists every tier that opens an item: those named, those that include one of them, and those with
 * a named feature. A reader can then judge the item from its own attributes.
 */
export function spellOutAccess(access: Access, { catalog, includedTiers }: Publication): Access {
  if (access.level === 'open') return OPEN;
  const implied = catalog.tiers.filter(
    ({ id, features }) =>
      includedTiers[id]?.some((included) => access.tiers.includes(included)) ||
      features.some((feature) => access.features.includes(feature)),
  );
  const tiers = [
    ...new Set([
      ...access.tiers,
      ...[...implied, ...paidTiersIfUnnamed(access, catalog)].map(({ id }) => id),
    ]),
  ];
  const scope = access.scope ?? (seatsShouldCount({ ...access, tiers }, catalog) ? 'either' : undefined);
  return { ...access, tiers, ...(scope && { scope }) };
}

/** An item that names nobody is for any member, which must not mean anyone with an email address. */
function paidTiersIfUnnamed({ tiers, features, groups }: Access, catalog: Catalog): Tier[] {
  const namesNobody = tiers.length + features.length + groups.length === 0;
  return namesNobody && catalog.tiers.some(isFreeTier)
    ? catalog.tiers.filter((tier) => !isFreeTier(tier))
    : [];
}

function seatsShouldCount({ tiers, groups }: Access, { offers, groups: declared }: Catalog): boolean {
  const isSoldToGroups = offers.some(
    ({ group, tier }) => group !== undefined && (tiers.length === 0 || tiers.some((id) => id === tier)),
  );
  // Those who bought a group that is no longer on sale keep it, and no offer says which tier they have.
  const hasFormerGroup = declared.some(({ id }) => !offers.some(({ group }) => group === id));
  return groups.length > 0 || isSoldToGroups || hasFormerGroup;
}

/** Such as `tier "gold"`. Nobody holds what the catalog lacks, so these keep an item shut. */
export function undeclaredNames({ access, windows }: AccessTerms, catalog: Catalog): string[] {
  const names = [access, ...windows].flatMap((each) =>
    (['tiers', 'features', 'groups'] as const).flatMap((list) =>
      each[list]
        .filter((name) => !catalog[list].some(({ id }) => id === name))
        .map((name) => `${list.slice(0, -1)} "${name}"`),
    ),
  );
  return [...new Set(names)];
}
