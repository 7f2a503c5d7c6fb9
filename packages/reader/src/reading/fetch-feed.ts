import type { Feed, Holding, Item } from '@open-membership/core';
import type { Access } from '../access/index.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { feedIn, isOutage } from '../publisher/index.ts';
import type { FollowedFeed } from '../state/state.ts';
import { confirmStanding } from './confirm-standing.ts';
import { accessToFollowed } from './followed.ts';
import { askPublisher, asServed, isWorthAsking, type JudgedItem } from './judge.ts';
import { mapAtMost } from './map-at-most.ts';
import { type Standing, termsAt } from './verdict.ts';

const MOST_UNLOCKS = 100;
const UNLOCKS_AT_ONCE = 4;

export interface FetchedFeed {
  /** The subscriber's copy, with what could be unlocked in place of its previews. */
  feed: Feed;
  access: Access;
  /** The feed's items, each with whether it is open. */
  judged: JudgedItem[];
}

export async function fetchFeed(context: ReaderContext, followed: FollowedFeed): Promise<FetchedFeed> {
  const { feed, access, standing: supposed } = await fetchAsServed(context, followed);
  const newestFirst = feed.items.toSorted((one, other) => (other.published ?? 0) - (one.published ?? 0));
  const standing = await confirmStanding(access, newestFirst, supposed);
  const doubtful = newestFirst.filter((item) => isWorthAsking(item, standing));
  const asked = new Set(doubtful.slice(0, MOST_UNLOCKS));
  let failure: ReaderError | undefined;
  const judged = await mapAtMost(UNLOCKS_AT_ONCE, feed.items, async (item) => {
    // A publisher that is down is not asked again for every item.
    if (!asked.has(item) || isOutage(failure)) return asServed(item, standing);
    return askPublisher(access, item, standing).catch((error) => {
      if (!(error instanceof ReaderError)) throw error;
      if (!isOutage(failure)) failure = error;
      return asServed(item, standing);
    });
  });
  if (failure) context.warn(`Not every item could be unlocked. ${failure.message}`);
  if (doubtful.length > MOST_UNLOCKS)
    context.warn(`Only the newest ${MOST_UNLOCKS} previews were unlocked. Reading an older item unlocks it.`);
  return { feed: { ...feed, items: judged.map(({ item }) => item) }, access, judged };
}

/**
 * One item, by its guid or its place from 1. A member asks for one that did not come whole, since what we know of
 * them may be stale. Asking tells the publisher what is read, so only a caller that `insists` does it for the others.
 */
export async function fetchItem(
  context: ReaderContext,
  followed: FollowedFeed,
  reference: string | number,
  { insists = false } = {},
): Promise<JudgedItem & { access: Access; feed: Feed }> {
  const { feed, access, standing } = await fetchAsServed(context, followed);
  const item = itemIn(feed, followed, reference);
  const served = asServed(item, standing);
  const isGated = termsAt(item, standing.now).level !== 'open';
  const isInDoubt = isGated && standing.isMember && (insists || !served.verdict.open);
  if (!isInDoubt && !isWorthAsking(item, standing)) return { ...served, access, feed };
  try {
    return { ...(await askPublisher(access, item, standing)), access, feed };
  } catch (error) {
    if (!(error instanceof ReaderError) || !served.verdict.open) throw error;
    return { ...served, access, feed };
  }
}

export function itemIn({ items }: Feed, { name }: FollowedFeed, reference: string | number): Item {
  const item =
    typeof reference === 'number' ? items[reference - 1] : items.find(({ guid }) => guid === reference);
  if (!item) throw new ReaderError('not_found', `"${name}" has no item ${reference}.`);
  return item;
}

async function fetchAsServed(
  context: ReaderContext,
  followed: FollowedFeed,
): Promise<{ feed: Feed; access: Access; standing: Standing }> {
  const access = await accessToFollowed(context, followed);
  const feed = await feedIn(await access.request(access.feedUrl));
  const standing = { catalog: feed.catalog, isMember: access.method !== undefined, now: context.now() };
  return { feed, access, standing: { ...standing, holdings: holdingsOf(access) } };
}

function holdingsOf({ entitlements: { tiers, features, groups } }: Access): Holding[] | undefined {
  if (tiers.length + features.length + groups.length === 0) return undefined;
  return (tiers.length > 0 ? tiers : ['']).flatMap((tier) =>
    (groups.length > 0 ? groups : [undefined]).map(
      (group): Holding => ({ tier, group, features, state: 'active' }),
    ),
  );
}
