import type { Response } from 'express';
import { withoutCredentials } from '../../document/credentials.ts';
import { withoutEvents } from '../../document/events.ts';
import { fromPublishedShape, toPublishedShape } from '../../document/published-shape.ts';
import type { PortcastDocument } from '../../public/document.ts';
import type { Problem } from '../../public/error.ts';
import { hasScope } from './access.ts';

const MOST_WARNINGS = 100;

/** What may be stored of an upload, and what was left out of it. */
export function admit<Parts extends Partial<PortcastDocument>>(
  upload: Parts,
  response: Response,
): { admitted: Parts; warnings: Problem[] } {
  const warnings: Problem[] = [];
  const warn = (path: string, message: string): void => {
    if (warnings.length < MOST_WARNINGS) warnings.push({ path, message });
  };
  const admitted = withoutCredentials(fromPublishedShape(upload), {
    onRemoved: ({ path }) => warn(path, 'held a credential, which was not stored'),
  });
  if (!hasScope(response, 'portcast.history')) {
    admitted.episodes &&= admitted.episodes.map((episode, index) => {
      if (episode.events?.length)
        warn(`episodes[${index}].events`, 'were not stored: that needs portcast.history');
      return withoutEvents(episode);
    });
  }
  return { admitted, warnings };
}

/** What the caller may see of stored entities, in the published shape. */
export function disclose<Parts extends Partial<PortcastDocument>>(parts: Parts, response: Response): Parts {
  const mayStay = !parts.episodes || hasScope(response, 'portcast.history');
  return toPublishedShape(mayStay ? parts : { ...parts, episodes: parts.episodes?.map(withoutEvents) });
}
