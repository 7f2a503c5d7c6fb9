import type { JsonObject } from '@open-membership/core';
import { allEvents } from '../merge/history.ts';
import type { PlaybackEvent, PortcastDocument } from '../public/document.ts';
import { DOCUMENT_OUTLINE, EPISODE_OUTLINE, type Outline, SUBSCRIPTION_OUTLINE } from './outline.ts';
import { EVENTS } from './shapes.ts';
import { overlay, reunite, separate, takeAside, withAside } from './unknown-fields.ts';

/** The events that the published schema allows, with the fields that it requires of each. */
const PUBLISHED_EVENTS = new Map([
  ['play', []],
  ['pause', []],
  ['seek', ['positionSeconds', 'fromPositionSeconds']],
  ['complete', []],
  ['speed_change', ['speed']],
  ['bookmark', []],
]);

/** Moves what the published schema forbids into `extensions['org.portcast._unknown']`. */
export function toPublishedShape<Document extends Partial<PortcastDocument>>(document: Document): Document {
  return changeOwners(document, (owner, outline) => {
    const [bare, earlier] = takeAside(owner);
    const [known, aside] = separate(bare, outline);
    for (const name of ['tags', 'platformRefs'])
      if (Array.isArray(known[name])) known[name] = [...new Set(known[name])];
    const events = (known.events ?? []) as PlaybackEvent[];
    if (!events.every(isPublished)) {
      known.events = events.filter(isPublished);
      aside.events = events.filter((event) => !isPublished(event));
    }
    return withAside(known, overlay(earlier, aside));
  });
}

/** Puts back in place what `toPublishedShape` moved, or another app kept under `extensions._unknown`. */
export function fromPublishedShape<Document extends Partial<PortcastDocument>>(document: Document): Document {
  return changeOwners(document, (owner, outline) => {
    const [bare, aside] = takeAside(owner);
    if (bare === owner) return owner;
    const [whole, left] = reunite(bare, aside, outline);
    if (outline !== EPISODE_OUTLINE || !EVENTS.safeParse(left.events).success) return withAside(whole, left);
    const { events, ...others } = left;
    whole.events = allEvents(whole.events as PlaybackEvent[] | undefined, events as PlaybackEvent[]);
    return withAside(whole, others);
  });
}

/** Only the document, its subscriptions and its episodes own extensions. */
function changeOwners<Document extends Partial<PortcastDocument>>(
  document: Document,
  change: (owner: JsonObject, outline: Outline) => JsonObject,
): Document {
  const changeAll = (owners: object[], outline: Outline): JsonObject[] =>
    owners.map((owner) => change(owner as JsonObject, outline));
  const { subscriptions, episodes } = document;
  return {
    ...change(document, DOCUMENT_OUTLINE),
    ...(subscriptions && { subscriptions: changeAll(subscriptions, SUBSCRIPTION_OUTLINE) }),
    ...(episodes && { episodes: changeAll(episodes, EPISODE_OUTLINE) }),
  } as Document;
}

function isPublished(event: PlaybackEvent): boolean {
  return PUBLISHED_EVENTS.get(event.type)?.every((field) => event[field] !== undefined) ?? false;
}
