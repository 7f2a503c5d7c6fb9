import { canonicalJson, type Instant, parseInstant } from '@open-membership/core';
import type { Bookmark, EpisodeState, PlaybackEvent, Subscription } from '../public/document.ts';

export type Entity = Subscription | EpisodeState | Bookmark;

export function changedAt(entity: Entity): Instant {
  return parseInstant(entity.updatedAt ?? (entity as Bookmark).createdAt) ?? 0;
}

/** History only grows: the events of both, once each, in the order in which they happened. */
export function allEvents(one: PlaybackEvent[] = [], other: PlaybackEvent[] = []): PlaybackEvent[] {
  const byText = new Map([...one, ...other].map((event) => [canonicalJson(event), event]));
  return [...byText]
    .map(([text, event]) => ({ text, event, at: parseInstant(event.at) ?? 0 }))
    .sort((a, b) => a.at - b.at || (a.text < b.text ? -1 : 1))
    .map(({ event }) => event);
}
