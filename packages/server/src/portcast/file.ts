import { createHash } from 'node:crypto';
import { type Channel, type Edition, feedUrl, foreignText, formatInstant } from '@open-membership/core';
import type { Subscription } from '@open-membership/portcast';
import type { Member } from '@open-membership/store';
import type { Services } from '../services.ts';
import { gatherListening } from './listening.ts';

/** Our shows, with all that the member has synced. Where they have synced one of ours, their version stands. */
export async function portcastFileOf(
  services: Services,
  member: Member,
  withEvents: boolean,
): Promise<string> {
  const { exportListenerData, writePortcast } = await import('@open-membership/portcast');
  await gatherListening(services, member.id);
  const document = await exportListenerData(services.store, member.id, { withEvents });
  const { subscriptions } = document;
  for (const show of showsIn(services.library.edition, member)) {
    const isSame = ({ feedUrl, podcastGuid }: Subscription): boolean =>
      feedUrl === show.feedUrl || (podcastGuid !== undefined && podcastGuid === show.podcastGuid);
    if (!subscriptions.some(isSame)) subscriptions.push(show);
  }
  return writePortcast(document);
}

/** The feeds that have episodes, by their public URLs. */
function showsIn({ publication, feeds }: Edition, { createdAt }: Member): Subscription[] {
  return feeds.flatMap(({ definition: { name }, channel, entries }, index) => {
    if (!entries.some(({ item }) => item.enclosures.some(({ type }) => /^(audio|video)\//.test(type ?? ''))))
      return [];
    const url = feedUrl(publication.catalog.provider, '', { name, extension: 'xml', isFirst: index === 0 });
    return {
      subscriptionId: createHash('sha256').update(url).digest('hex').slice(0, 32),
      title: channel.title,
      feedUrl: url,
      podcastGuid: podcastGuidOf(channel),
      // Early, so that whatever an app knows of the show is newer.
      updatedAt: formatInstant(createdAt),
    };
  });
}

/** Only what the feed states. One that we made up could contradict the guid that a directory has for the show. */
function podcastGuidOf({ foreign }: Channel): string | undefined {
  return foreignText(foreign, 'podcast:guid') || undefined;
}
