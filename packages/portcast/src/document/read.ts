import { showFinder } from '../merge/matching.ts';
import type { PortcastDocument } from '../public/document.ts';
import { PortcastError, type Problem } from '../public/error.ts';
import { judge, parseJson } from './judge.ts';
import { fromPublishedShape } from './published-shape.ts';
import { DOCUMENT } from './shapes.ts';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

export function readPortcast(source: Uint8Array | string): PortcastDocument {
  const document = judge(DOCUMENT, parseJson(source));
  const findShow = showFinder(document.subscriptions);
  const orphans = document.episodes.flatMap(({ subscriptionRef }, index) =>
    findShow(subscriptionRef)
      ? []
      : { path: `episodes[${index}].subscriptionRef`, message: 'matches none of the subscriptions' },
  );
  if (orphans.length > 0) throw new PortcastError(orphans);
  return fromPublishedShape(document);
}

/** What we accept and keep, but an app that holds to the published schema will refuse. */
export function warningsAbout({ subscriptions }: PortcastDocument): Problem[] {
  return subscriptions.flatMap(({ podcastGuid }, index) =>
    podcastGuid === undefined || UUID.test(podcastGuid)
      ? []
      : { path: `subscriptions[${index}].podcastGuid`, message: 'is no UUID, which other apps may refuse' },
  );
}
