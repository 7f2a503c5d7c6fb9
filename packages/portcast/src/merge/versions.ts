import { isDeepStrictEqual } from 'node:util';
import type { JsonObject } from '@open-membership/core';
import {
  BOOKMARK_OUTLINE,
  EPISODE_OUTLINE,
  type Outline,
  SUBSCRIPTION_OUTLINE,
} from '../document/outline.ts';
import type { Bookmark, EpisodeState, Subscription } from '../public/document.ts';
import { allEvents, type Entity, newer } from './newer.ts';

// Each makes one of several versions of the same thing. The newest gives the state. The older ones add only what
// its app may never have known: identifiers, events, extensions and unknown fields.

const GATHERED = new Set(['platformRefs', 'identifiers', 'extensions']);

export function uniteSubscriptions(versions: Subscription[]): Subscription {
  return unite(versions, SUBSCRIPTION_OUTLINE, ['podcastGuid', 'feedUrl']);
}

export function uniteEpisodes(versions: EpisodeState[]): EpisodeState {
  const united = unite(versions, EPISODE_OUTLINE, ['guid', 'enclosureUrl']);
  if (versions.every(({ events }) => isDeepStrictEqual(events, united.events))) return united;
  return { ...united, events: allEvents(versions.flatMap(({ events = [] }) => events)) };
}

export function uniteBookmarks(versions: Bookmark[]): Bookmark {
  return unite(versions, BOOKMARK_OUTLINE, []);
}

function unite<Kind extends Entity>(versions: Kind[], outline: Outline, identifiers: string[]): Kind {
  const [first] = versions as [Kind];
  if (versions.every((version) => isDeepStrictEqual(version, first))) return first;
  const [newest, ...older] = versions.toSorted((a, b) => (newer(a, b) === a ? -1 : 1)) as [Kind, ...Kind[]];
  const fields = new Map<string, unknown>(Object.entries(newest));
  for (const [name, value] of older.flatMap((version) => Object.entries(version))) {
    const held = fields.get(name);
    if (value === undefined) continue;
    if (held === undefined) {
      if (!outline.knows(name) || identifiers.includes(name) || GATHERED.has(name)) fields.set(name, value);
    } else if (outline.knows(name) && GATHERED.has(name)) fields.set(name, gather(held, value));
  }
  return Object.fromEntries(fields) as unknown as Kind;
}

function gather(held: unknown, older: unknown): unknown {
  if (Array.isArray(held)) return [...new Set([...held, ...(older as string[])])];
  return { ...(older as JsonObject), ...(held as JsonObject) };
}
