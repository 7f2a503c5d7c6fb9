import { formatInstant } from '@open-membership/core';
import type { Records } from '@open-membership/store';
import { changedAt } from '../../merge/history.ts';
import { showIdentity } from '../../merge/identity.ts';
import { addTo, groupByIdentity, showFinder } from '../../merge/matching.ts';
import { uniteSubscriptions } from '../../merge/versions.ts';
import type { ShowRef, Subscription } from '../../public/document.ts';
import type { WebhookEvent } from '../webhooks/delivery.ts';
import type { Change } from './change.ts';
import { entityOf, entriesLinkedTo, namesOf, Rewrites, storedVersion, type Version } from './entries.ts';
import { checkPrecondition, type Precondition } from './precondition.ts';

const BEFORE_ALL_ELSE = formatInstant(0);

export interface Show {
  /** Of its entry. */
  id: number;
  subscription: Subscription;
}

export interface SavedShows {
  /** For each subscription and reference that was given. */
  byRef: Map<ShowRef, Show>;
  /** By the id of a former entry, the show that its episodes must now point to. */
  moved: Map<number, Show>;
  /** Which subscription a reader of the export takes a reference to mean. */
  findShow(ref: ShowRef): Subscription | undefined;
  changed: number;
}

interface ShowVersion extends Version<Subscription> {
  isAssumed: boolean;
  /** What the client sent. */
  ref?: ShowRef;
}

function namesOfShow(ref: ShowRef): string[] {
  return namesOf('s', showIdentity(ref));
}

/** Without the fields that are absent. */
export function refOfShow({ podcastGuid, feedUrl, platformRefs }: ShowRef): ShowRef {
  const fields = Object.entries({ podcastGuid, feedUrl, platformRefs });
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

/** As `mergePortcast` lists them. Where shows share a feed URL, the order decides which one that means. */
export function inFinderOrder(subscriptions: Subscription[]): Subscription[] {
  return groupByIdentity(subscriptions, showIdentity).flat();
}

/** The one that the first of the references means, or else the next. */
export async function findSubscription(
  { listenerEntries }: Records,
  listenerId: string,
  refs: ShowRef[],
): Promise<Subscription | undefined> {
  const entries = await listenerEntries.named(listenerId, refs.flatMap(namesOfShow));
  const present = entries.filter(({ state }) => state === 'present');
  const find = showFinder(inFinderOrder(present.map(entityOf<Subscription>)));
  return refs.map(find).find((found) => found !== undefined);
}

/** `refs` are those of episodes. A show that only they name is assumed, until its subscription comes. */
export async function saveShows(
  change: Change,
  subscriptions: Subscription[],
  refs: ShowRef[],
  precondition: Precondition,
): Promise<SavedShows> {
  const names = [...subscriptions, ...refs].flatMap(namesOfShow);
  const entries = await entriesLinkedTo((some) => change.entriesNamed(some), names);
  const versions: ShowVersion[] = [
    ...entries.map((entry) => ({
      ...storedVersion<Subscription>(entry),
      isAssumed: entry.state === 'assumed',
    })),
    ...subscriptions.map((entity) => ({ entity, ref: entity, isAssumed: false })),
    ...refs.map((ref) => ({ entity: standInFor(ref), ref, isAssumed: true })),
  ];

  const saved = { byRef: new Map<ShowRef, Show>(), moved: new Map<number, Show>(), changed: 0 };
  const shows = new Map<Show, { hasChanged: boolean }>();
  const rewrites = new Rewrites(change);
  for (const group of groupByIdentity(versions, ({ entity }) => showIdentity(entity))) {
    const real = group.filter(({ isAssumed }) => !isAssumed);
    const before = real.filter(({ entry }) => entry).map(({ entity }) => entity);
    const sent = real.find(({ ref }) => ref);
    if (sent) checkPrecondition(precondition, before, refOfShow(sent.entity));

    const subscription = uniteSubscriptions((real.length > 0 ? real : group).map(({ entity }) => entity));
    const state = real.length > 0 ? 'present' : 'assumed';
    const own = namesOfShow(subscription);
    const { id, hasChanged } = rewrites.put(group, subscription, {
      kind: 'subscriptions',
      state,
      showId: null,
      names: own,
    });
    const show = { id, subscription };
    shows.set(show, { hasChanged });
    for (const { entry, ref } of group) {
      if (ref) saved.byRef.set(ref, show);
      if (entry && hasChanged && (entry.id !== id || entry.names !== own.join(' ')))
        saved.moved.set(entry.id, show);
    }
    if (hasChanged && state === 'present') {
      saved.changed++;
      change.news.add(newsOf(before, subscription));
    }
  }
  await rewrites.save();
  for (const show of sharingNewNames(shows)) if (!change.isNewEntry(show.id)) saved.moved.set(show.id, show);
  return { ...saved, findShow: showFinder([...shows.keys()].map(({ subscription }) => subscription)) };
}

/** Two guids may come to share a feed URL, which then no longer tells whose an episode is. */
function sharingNewNames(shows: Map<Show, { hasChanged: boolean }>): Show[] {
  const byName = new Map<string, Show[]>();
  for (const show of shows.keys())
    for (const name of namesOfShow(show.subscription)) addTo(byName, name, show);
  return [...byName.values()]
    .filter((sharers) => sharers.length > 1 && sharers.some((show) => shows.get(show)?.hasChanged))
    .flat();
}

/** Newer than the stored version, even where that came from a clock that runs ahead of ours. */
export function unsubscribed(subscription: Subscription): Subscription {
  if (subscription.unsubscribedAt) return subscription;
  const now = formatInstant(Math.max(Date.now(), changedAt(subscription) + 1));
  return { ...subscription, unsubscribedAt: now, updatedAt: now };
}

/** What an export lists so that it stays valid. No app should follow it, and any real version outranks it. */
function standInFor(ref: ShowRef): Subscription {
  return {
    subscriptionId: `assumed-${namesOfShow(ref)[0]}`,
    ...refOfShow(ref),
    title: ref.feedUrl ?? 'Unknown show',
    unsubscribedAt: BEFORE_ALL_ELSE,
    updatedAt: BEFORE_ALL_ELSE,
  };
}

function newsOf(before: Subscription[], after: Subscription): WebhookEvent {
  const wasFollowed = before.some(({ unsubscribedAt }) => !unsubscribedAt);
  if (wasFollowed === !after.unsubscribedAt) return 'subscription.updated';
  return wasFollowed ? 'subscription.removed' : 'subscription.added';
}
