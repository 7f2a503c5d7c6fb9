import { type JobName, type Membership, requestJob } from '@open-membership/store';
import type { Accounts } from '../context.ts';

export const BUNDLES_QUEUE = 'bundles';

export const linkChanged: JobName<{ linkId: string }> = {
  name: 'bundle-renewal',
  queue: () => BUNDLES_QUEUE,
  key: ({ linkId }) => linkId,
};

/** For when a membership has changed, which the publishers where it has a feed may need to hear of. */
export async function tellPublishersOf(
  { publication, store }: Accounts,
  { memberId, buyerId }: Membership,
): Promise<void> {
  if (publication.catalog.bundles.length === 0) return;
  for (const { id } of await store.bundleLinks.ofMembers([memberId, buyerId ?? memberId]))
    await requestJob(store, linkChanged, { linkId: id });
}
