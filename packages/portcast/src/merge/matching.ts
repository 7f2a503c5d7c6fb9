import type { ShowRef } from '../public/document.ts';
import { type Identity, showIdentity } from './identity.ts';

/** Finds the show that a reference means: by its guid, or else by an alias where no guid says otherwise. */
export function showFinder<Show extends ShowRef>(shows: Show[]): (ref: ShowRef) => Show | undefined {
  const byGuid = new Map<string | undefined, Show>();
  const byAlias = new Map<string, Show>();
  for (const show of shows) {
    const { guid, aliases } = showIdentity(show);
    if (guid !== undefined) byGuid.set(guid, show);
    for (const alias of aliases) if (guid === undefined || !byAlias.has(alias)) byAlias.set(alias, show);
  }
  return (ref) =>
    byGuid.get(ref.podcastGuid?.toLowerCase()) ??
    showIdentity(ref)
      .aliases.map((alias) => byAlias.get(alias))
      .find((show) => show && (show.podcastGuid === undefined || ref.podcastGuid === undefined));
}

interface Group<Item> {
  items: Item[];
  aliases: string[];
}

/**
 * Gathers the items that are the same thing. Those without a guid join the one guid that shares an alias with
 * them, and stay apart if there are several. The groups and their order do not depend on the items' order.
 */
export function groupByIdentity<Item>(items: Item[], identityOf: (item: Item) => Identity): Item[][] {
  const groups = new Map<string, Item[]>();
  const guidsByAlias = new Map<string, string[]>();
  const guidless: Group<Item>[] = [];
  for (const item of items) {
    const { guid, aliases } = identityOf(item);
    if (guid === undefined) guidless.push({ items: [item], aliases });
    else {
      addTo(groups, `guid ${guid}`, item);
      for (const alias of aliases) addTo(guidsByAlias, alias, guid);
    }
  }
  for (const { items: linked, aliases } of linkByAlias(guidless)) {
    const [guid, rival] = new Set(aliases.flatMap((alias) => guidsByAlias.get(alias) ?? []));
    const key = guid !== undefined && rival === undefined ? `guid ${guid}` : `alias ${aliases.sort()[0]}`;
    for (const item of linked) addTo(groups, key, item);
  }
  return [...groups.keys()].sort().map((key) => groups.get(key) as Item[]);
}

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** Joins the groups that share an alias, also by way of others. */
function linkByAlias<Item>(groups: Group<Item>[]): Group<Item>[] {
  const unvisited = new Map<string, Group<Item>[]>();
  for (const group of groups) for (const alias of group.aliases) addTo(unvisited, alias, group);
  const taken = new Set<Group<Item>>();
  return groups.flatMap((first) => {
    if (taken.has(first)) return [];
    // A set's iterator also visits what is added on the way.
    const linked = new Set([first]);
    const aliases: string[] = [];
    for (const group of linked) {
      taken.add(group);
      for (const alias of group.aliases) {
        for (const other of unvisited.get(alias) ?? []) linked.add(other);
        if (unvisited.delete(alias)) aliases.push(alias);
      }
    }
    return { items: [...linked].flatMap(({ items }) => items), aliases };
  });
}
