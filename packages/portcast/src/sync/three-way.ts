import { isJsonObject } from '@open-membership/core';
import { episodeIdentity } from '../merge/identity.ts';
import type { QueueItem } from '../public/document.ts';
import { isSame } from './library.ts';

// The queue and the preferences carry no time. What each side changed shows against what both last agreed on.

/** Where both sides changed it: the server's order, less what we removed, and then what we added. */
export function mergeQueues(agreed: QueueItem[], ours: QueueItem[], theirs: QueueItem[]): QueueItem[] {
  if (isSame(ours, agreed)) return theirs;
  if (isSame(theirs, agreed)) return ours;
  const [wasAgreed, isOurs, isTheirs] = [holderOf(agreed), holderOf(ours), holderOf(theirs)];
  const kept = inOrder(theirs).filter((item) => isOurs(item) || !wasAgreed(item));
  const added = inOrder(ours).filter((item) => !wasAgreed(item) && !isTheirs(item));
  return [...kept, ...added].map((item, index) => ({ ...item, position: index + 1 }));
}

/** Setting by setting. Where both sides changed the same one, ours is the later to arrive. */
export function mergeSettings(agreed: unknown, ours: unknown, theirs: unknown): unknown {
  if (isSame(ours, agreed)) return theirs;
  // Taking a set of settings away takes only those that were in it.
  const areSets = [ours, theirs].every((side) => side === undefined || isJsonObject(side));
  if (isSame(theirs, agreed) || isSame(ours, theirs) || !areSets) return ours;
  const [before, own, other] = [agreed, ours, theirs].map(
    (side) => new Map(isJsonObject(side) ? Object.entries(side) : []),
  );
  const names = new Set([...Object.keys(theirs ?? {}), ...Object.keys(ours ?? {})]);
  const merged = [...names].map((name) => [
    name,
    mergeSettings(before?.get(name), own?.get(name), other?.get(name)),
  ]);
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined));
}

function inOrder(queue: QueueItem[]): QueueItem[] {
  return queue.toSorted((one, other) => one.position - other.position);
}

function holderOf(queue: QueueItem[]): (item: QueueItem) => boolean {
  const held = new Set(queue.flatMap(namesOf));
  return (item) => namesOf(item).some((name) => held.has(name));
}

function namesOf({ episodeRef }: QueueItem): string[] {
  const { guid, aliases } = episodeIdentity(episodeRef);
  return guid === undefined ? aliases : [`guid ${guid}`, ...aliases];
}
