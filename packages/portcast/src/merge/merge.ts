import { isDeepStrictEqual } from 'node:util';
import { canonicalJson, parseInstant } from '@open-membership/core';
import type {
  Bookmark,
  EpisodeState,
  PortcastDocument,
  Preferences,
  ShowRef,
  Subscription,
} from '../public/document.ts';
import { episodeIdentity, showIdentity } from './identity.ts';
import { addTo, groupByIdentity, showFinder } from './matching.ts';
import { uniteBookmarks, uniteEpisodes, uniteSubscriptions } from './versions.ts';

/** The result does not depend on the order of the documents, and shares objects with them. */
export function mergePortcast(documents: PortcastDocument[]): PortcastDocument {
  const [first] = documents;
  if (!first) throw new RangeError('There is no document to merge.');
  if (documents.every((document) => isDeepStrictEqual(document, first))) return first;

  // What has no time of its own goes by its document's.
  const oldestFirst = documents.toSorted(byAge);
  const merged = { ...overlaid(oldestFirst), ...mergeShows(documents) };
  merged.portcast = documents.map(({ portcast }) => portcast).reduce(laterVersion);
  if (merged.bookmarks)
    merged.bookmarks = mergeBookmarks(documents.flatMap(({ bookmarks = [] }) => bookmarks));
  if (merged.preferences)
    merged.preferences = mergePreferences(oldestFirst.flatMap(({ preferences }) => preferences ?? []));
  if (merged.extensions) merged.extensions = overlaid(oldestFirst.map(({ extensions = {} }) => extensions));
  if (merged.completeness) {
    const claims = documents.flatMap(({ completeness = [] }) => completeness);
    merged.completeness = inKeyOrder(new Map(claims.map((claim) => [canonicalJson(claim), claim])));
  }
  return merged;
}

function mergeShows(documents: PortcastDocument[]): Pick<PortcastDocument, 'subscriptions' | 'episodes'> {
  const listed = new Set<ShowRef>(documents.flatMap(({ subscriptions }) => subscriptions));
  const episodesByShow = new Map<ShowRef, EpisodeState[]>();
  for (const { subscriptions, episodes } of documents) {
    const findShow = showFinder(subscriptions);
    for (const episode of episodes)
      addTo(episodesByShow, findShow(episode.subscriptionRef) ?? episode.subscriptionRef, episode);
  }

  const shows = groupByIdentity([...new Set([...listed, ...episodesByShow.keys()])], showIdentity).map(
    (refs) => {
      const versions = refs.filter((ref): ref is Subscription => listed.has(ref));
      const states = refs.flatMap((ref) => episodesByShow.get(ref) ?? []);
      return {
        subscription: versions.length > 0 ? uniteSubscriptions(versions) : undefined,
        episodes: groupByIdentity(states, episodeIdentity).map(uniteEpisodes),
      };
    },
  );

  const subscriptions = shows.flatMap(({ subscription }) => subscription ?? []);
  const findShow = showFinder(subscriptions);
  return {
    subscriptions,
    // A reference may name a feed URL that the show has since left.
    episodes: shows.flatMap(({ subscription, episodes }) =>
      episodes.map((episode) =>
        !subscription || findShow(episode.subscriptionRef) === subscription
          ? episode
          : pointedAt(subscription, episode),
      ),
    ),
  };
}

export function pointedAt(
  { podcastGuid, feedUrl, platformRefs }: ShowRef,
  episode: EpisodeState,
): EpisodeState {
  const fields = Object.entries({ ...episode.subscriptionRef, podcastGuid, feedUrl, platformRefs });
  return {
    ...episode,
    subscriptionRef: Object.fromEntries(fields.filter(([, value]) => value !== undefined)),
  };
}

function mergeBookmarks(bookmarks: Bookmark[]): Bookmark[] {
  const byId = new Map<string, Bookmark[]>();
  for (const bookmark of bookmarks) addTo(byId, bookmark.bookmarkId, bookmark);
  return inKeyOrder(byId).map(uniteBookmarks);
}

/** Setting by setting, since an app writes only those that it has. */
function mergePreferences(oldestFirst: Preferences[]): Preferences {
  const merged = overlaid(oldestFirst);
  if (merged.global) merged.global = overlaid(oldestFirst.map(({ global = {} }) => global));
  if (merged.perFeed) {
    const byFeed = new Map<string, NonNullable<Preferences['global']>[]>();
    for (const [feed, set] of oldestFirst.flatMap(({ perFeed = {} }) => Object.entries(perFeed)))
      addTo(byFeed, feed, set);
    merged.perFeed = Object.fromEntries([...byFeed].map(([feed, sets]) => [feed, overlaid(sets)]));
  }
  return merged;
}

/** A tie goes by content. */
function byAge(one: PortcastDocument, other: PortcastDocument): number {
  const lead = (parseInstant(one.generatedAt) ?? 0) - (parseInstant(other.generatedAt) ?? 0);
  const undated = (document: PortcastDocument): string =>
    canonicalJson({ ...document, subscriptions: [], episodes: [], bookmarks: [] });
  return lead || (undated(one) < undated(other) ? -1 : 1);
}

function laterVersion(one: string, other: string): string {
  return one.localeCompare(other, 'en', { numeric: true }) >= 0 ? one : other;
}

/** Each field as the last that has it says. */
function overlaid<Layer extends object>(layers: Layer[]): Layer {
  const fields = layers.flatMap((layer) => Object.entries(layer));
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined)) as Layer;
}

function inKeyOrder<Value>(values: Map<string, Value>): Value[] {
  return [...values.keys()].sort().map((key) => values.get(key) as Value);
}
