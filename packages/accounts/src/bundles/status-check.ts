import { setImmediate as letOthersRun } from 'node:timers/promises';
import { DAY, HOUR, type Instant, Refusal } from '@open-membership/core';
import type { RemoteIssuer } from '@open-membership/credentials/vc';
import type { BundleFeed, JobKind } from '@open-membership/store';
import type { Accounts } from '../context.ts';
import { changeFeed } from './feeds.ts';
import { BUNDLES_QUEUE } from './jobs.ts';

/** How long feeds outlast an aggregator whose status list cannot be read. */
const LONGEST_SILENCE = DAY;
/** Spares writing every row at every check. */
const CONFIRM_EVERY = HOUR;

/** Keeps bundle feeds in step with their aggregators' status lists, so that no feed request has to ask. */
export const statusCheckJob: JobKind<Accounts, object> = {
  name: 'bundle-status',
  queue: () => BUNDLES_QUEUE,
  key: () => 'all',
  async run(accounts) {
    const { vc, store, publication } = accounts;
    if (!vc || !publication.credentials || publication.catalog.bundledFrom.length === 0) return undefined;
    for (const aggregator of vc.others)
      for (const list of await store.bundleFeeds.listsOf(aggregator.terms.url, Date.now()))
        await checkList(accounts, aggregator, list);
    return Date.now() + publication.credentials.cacheFor / 2;
  },
};

async function checkList(accounts: Accounts, aggregator: RemoteIssuer, list: string): Promise<void> {
  const { bundleFeeds } = accounts.store;
  const { url, bundle } = aggregator.terms;
  if (!bundle) return;
  const isSet = await aggregator.latestList(list).catch((error) => {
    if (error instanceof Refusal) return undefined;
    throw error;
  });
  const now = Date.now();
  for await (const page of bundleFeeds.onList(url, list, now)) {
    for (const feed of page) {
      const stoppedBy = reasonToStop(feed, isSet?.(feed.statusIndex), now);
      const stoppedAt = stoppedBy === feed.stoppedBy ? feed.stoppedAt : stoppedBy && now;
      if (stoppedBy !== feed.stoppedBy || feed.tier !== bundle.tier)
        await changeFeed(accounts, feed, { stoppedBy, stoppedAt, tier: bundle.tier });
    }
    const due = page.filter(({ confirmedAt }) => isSet && confirmedAt < now - CONFIRM_EVERY);
    await bundleFeeds.confirm(
      due.map(({ membershipId }) => membershipId),
      now,
    );
    await letOthersRun();
  }
}

/** `isSet` is undefined where the list could not be read. */
function reasonToStop(
  { stoppedBy, confirmedAt }: BundleFeed,
  isSet: boolean | undefined,
  now: Instant,
): BundleFeed['stoppedBy'] {
  if (isSet || stoppedBy === 'status') return 'status';
  return isSet === undefined && now - confirmedAt > LONGEST_SILENCE ? 'silence' : null;
}
