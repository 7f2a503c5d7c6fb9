import type { EpisodeState, PortcastDocument, Subscription } from '../public/document.ts';

export const FEED = 'https://example.com/feed.xml';

/** A time on that day of May 2026. */
export function may(day: number): string {
  return `2026-05-${String(day).padStart(2, '0')}T12:00:00Z`;
}

export function show(fields: object = {}): Subscription {
  return defined({ subscriptionId: 's', feedUrl: FEED, title: 'Show', updatedAt: may(1), ...fields });
}

export function episode(fields: object = {}): EpisodeState {
  const usual = { episodeStateId: 'e', subscriptionRef: { feedUrl: FEED }, guid: 'one', updatedAt: may(1) };
  return defined({ ...usual, status: 'completed', ...fields });
}

export function documentOf(fields: object = {}): PortcastDocument {
  const head = { portcast: '0.2.0', generatedAt: may(1), generator: { name: 'Test' } };
  return defined({ ...head, subscriptions: [show()], episodes: [], ...fields });
}

function defined<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value));
}
