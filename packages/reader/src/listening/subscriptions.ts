import { createHash } from 'node:crypto';
import { formatInstant, parseInstant, SECOND } from '@open-membership/core';
import { LONG_AGO, type ShowRef, type Subscription } from './portcast.ts';
import { publicUrlOf, refTo, type Show } from './shows.ts';

/** For a show that no file has described. It is undated, so that a file's tags and settings win a merge. */
export function placeholderFor(show: Show): Subscription {
  const subscriptionId = createHash('sha256').update(show.address).digest('hex').slice(0, 32);
  return { subscriptionId, ...refTo(show), title: show.title, updatedAt: LONG_AGO };
}

/** The history's subscription, with what the reader knows: where the show is, and whether it is followed. */
export function upToDate(subscription: Subscription, show: Show): Subscription {
  const current = { ...subscription };
  const [feedUrl, podcastGuid] = [publicUrlOf(show), subscription.podcastGuid ?? show.podcastGuid];
  if (feedUrl !== undefined) current.feedUrl = feedUrl;
  if (podcastGuid !== undefined) current.podcastGuid = podcastGuid;
  if (current.updatedAt === LONG_AGO) current.updatedAt = current.subscribedAt = show.addedAt;

  if (show.removedAt !== undefined && isRemovedSince(show, current))
    return { ...current, unsubscribedAt: show.removedAt, updatedAt: show.removedAt };
  if (!show.feed || !current.unsubscribedAt) return current;
  const afterLeaving = Math.max(instantOf(show.addedAt), instantOf(current.updatedAt) + SECOND);
  return { ...current, unsubscribedAt: null, updatedAt: formatInstant(afterLeaving) };
}

export function isRemovedSince({ removedAt }: Show, { updatedAt }: Subscription): boolean {
  return removedAt !== undefined && instantOf(removedAt) >= instantOf(updatedAt);
}

export function instantOf(time: string): number {
  return parseInstant(time) ?? 0;
}

/** Finds the subscription that a reference in the same document means. */
export function subscriptionFinder(
  subscriptions: Subscription[],
): (ref: ShowRef) => Subscription | undefined {
  const byName = new Map(subscriptions.flatMap((each) => namesOf(each).map((name) => [name, each] as const)));
  return (ref) => namesOf(ref).flatMap((name) => byName.get(name) ?? [])[0];
}

function namesOf({ podcastGuid, feedUrl, platformRefs = [] }: ShowRef): string[] {
  const url = feedUrl && (URL.parse(feedUrl)?.href ?? feedUrl);
  return [podcastGuid?.toLowerCase(), url, ...platformRefs].filter((name) => name !== undefined);
}
