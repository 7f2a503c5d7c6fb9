import { isDeepStrictEqual } from 'node:util';
import { canonicalJson } from '@open-membership/core';
import {
  BOOKMARK_OUTLINE,
  EPISODE_OUTLINE,
  type Outline,
  SUBSCRIPTION_OUTLINE,
} from '../document/outline.ts';
import type { Bookmark, EpisodeState, Subscription } from '../public/document.ts';
import { allEvents, changedAt, type Entity } from './history.ts';
import { addTo } from './matching.ts';

// Each makes one of several versions of the same thing. The newest gives the state. The older ones add only what
// its app may never have known: identifiers, events, extensions and unknown fields.

const GATHERED = new Set(['platformRefs', 'identifiers', 'extensions']);

export function uniteSubscriptions(versions: Subscription[]): Subscription {
  return unite(versions, SUBSCRIPTION_OUTLINE, ['podcastGuid', 'feedUrl']);
}

export function uniteEpisodes(versions: EpisodeState[]): EpisodeState {
  const united = unite(versions, EPISODE_OUTLINE, ['guid', 'enclosureUrl', 'subscriptionRef']);
  if (versions.every(({ events }) => isDeepStrictEqual(events, united.events))) return united;
  return { ...united, events: allEvents(versions.flatMap(({ events = [] }) => events)) };
}

export function uniteBookmarks(versions: Bookmark[]): Bookmark {
  return unite(versions, BOOKMARK_OUTLINE, []);
}

/**
 * Versions of one age go by their state, so that every device picks the same one. What uniting adds must not
 * count in that, or a version could win alone and lose once united, and two devices would never agree.
 */
function unite<Kind extends Entity>(versions: Kind[], outline: Outline, identifiers: string[]): Kind {
  const [first] = versions as [Kind];
  if (versions.every((version) => isDeepStrictEqual(version, first))) return first;
  const isAdded = (name: string): boolean =>
    !outline.knows(name) || identifiers.includes(name) || GATHERED.has(name);
  const stateOf = (version: Kind): string =>
    canonicalJson(
      Object.fromEntries(Object.entries(version).filter(([name]) => !isAdded(name) && name !== 'events')),
    );
  const byAge = (one: Kind, other: Kind): number =>
    changedAt(other) - changedAt(one) || descending(stateOf(one), stateOf(other));

  const newestFirst = versions.toSorted(byAge);
  let age = 0;
  const layers = newestFirst.map((version, index) => {
    if (index > 0 && byAge(newestFirst[index - 1] as Kind, version) !== 0) age++;
    return { age, fields: version };
  });
  const fields = [...claimsOf(layers)].flatMap(([name, claims]): [string, unknown][] => {
    if (outline.knows(name) && GATHERED.has(name)) return [[name, gather(claims)]];
    return isAdded(name) || claims[0]?.age === 0 ? [[name, strongest(claims)]] : [];
  });
  return Object.fromEntries(fields) as unknown as Kind;
}

/** What one version says of a field. The newest have the age 0. */
interface Claim {
  age: number;
  value: unknown;
}

function claimsOf(newestFirst: { age: number; fields: object }[]): Map<string, Claim[]> {
  const claims = new Map<string, Claim[]>();
  for (const { age, fields } of newestFirst)
    for (const [name, value] of Object.entries(fields))
      if (value !== undefined) addTo(claims, name, { age, value });
  return claims;
}

function strongest(claims: Claim[]): unknown {
  return claims.reduce((best, claim) =>
    claim.age === best.age && canonicalJson(claim.value) > canonicalJson(best.value) ? claim : best,
  ).value;
}

function gather(claims: Claim[]): unknown {
  if (Array.isArray(claims[0]?.value)) return [...new Set(claims.flatMap(({ value }) => value))].sort();
  const byKey = claimsOf(claims.map(({ age, value }) => ({ age, fields: value as object })));
  return Object.fromEntries([...byKey].map(([key, ofKey]) => [key, strongest(ofKey)]));
}

function descending(one: string, other: string): number {
  return Number(one < other) - Number(one > other);
}
