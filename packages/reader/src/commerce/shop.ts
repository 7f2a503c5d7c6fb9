import { type Catalog, type Offer, REVOCATION_POLICIES } from '@open-membership/core';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import type { Discovery, Publisher } from '../publisher/index.ts';
import { publisherOf } from '../reading/followed.ts';
import type { FollowedFeed } from '../state/state.ts';
import { offersIn } from './offers.ts';

/** A publisher as a buyer meets it. */
export interface Shop {
  publisher: Publisher;
  catalog: Catalog;
  offers: Offer[];
}

export async function shopOf(context: ReaderContext, feed: FollowedFeed): Promise<Shop> {
  const publisher = await publisherOf(context, feed);
  const { catalog, discovery } = publisher;
  if (!catalog)
    throw new ReaderError('unsupported', `"${feed.name}" is an ordinary feed, with no memberships.`);
  return { publisher, catalog: withTermsOf(discovery, catalog), offers: offersIn(catalog, discovery) };
}

/** Where the feed and the discovery document differ, the buyer is told the harsher policy and the shorter grace. */
function withTermsOf(discovery: Discovery | undefined, catalog: Catalog): Catalog {
  const policies = [catalog.revocation?.policy, discovery?.revocation.policy];
  const policy = REVOCATION_POLICIES.findLast((each) => policies.includes(each));
  const graces = [catalog.revocation?.graceHours, discovery?.revocation.grace_hours].filter(
    (hours) => hours !== undefined,
  );
  const graceHours = graces.length > 0 ? Math.max(0, Math.min(...graces)) : 0;
  return {
    ...catalog,
    revocation: policy && { policy, graceHours },
    privacy: catalog.privacy ?? discovery?.privacy,
  };
}
