import type { JsonObject } from '@open-membership/core';
import type { EpisodeState } from '../public/document.ts';
import { takeAside, withAside } from './unknown-fields.ts';

/** Also takes out those that are kept among its unknown fields. One that has none is given back as it is. */
export function withoutEvents(episode: EpisodeState): EpisodeState {
  const [{ events, ...state }, { events: setAside, ...aside }] = takeAside(episode as unknown as JsonObject);
  if (events === undefined && setAside === undefined) return episode;
  return withAside(state, aside) as unknown as EpisodeState;
}
