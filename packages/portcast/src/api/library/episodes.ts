import type { ListenerEntry } from '@open-membership/store';
import { episodeIdentity } from '../../merge/identity.ts';
import { addTo, groupByIdentity, showFinder } from '../../merge/matching.ts';
import { pointedAt } from '../../merge/merge.ts';
import { uniteEpisodes } from '../../merge/versions.ts';
import type { EpisodeState, ShowRef, Subscription } from '../../public/document.ts';
import type { Change } from './change.ts';
import { entriesLinkedTo, namesOf, Rewrites, storedVersion, type Version } from './entries.ts';
import { checkPrecondition, type Precondition } from './precondition.ts';
import { type SavedShows, type Show, saveShows } from './shows.ts';

/** They go together, because an episode may bring a show, and a subscription may join two shows' episodes. */
export async function saveShowsAndEpisodes(
  change: Change,
  subscriptions: Subscription[],
  episodes: EpisodeState[],
  precondition: Precondition,
): Promise<{ subscriptions: number; episodes: number }> {
  const sent = groupByShowRef(subscriptions, episodes);
  const listed = new Set<ShowRef>(subscriptions);
  const unlisted = [...sent.keys()].filter((ref) => !listed.has(ref));
  const { byRef, moved, findShow, changed } = await saveShows(change, subscriptions, unlisted, precondition);

  const versionsByShow = new Map<Show, Version<EpisodeState>[]>();
  for (const [ref, states] of sent)
    for (const entity of states) addTo(versionsByShow, byRef.get(ref) as Show, { entity });
  const moving = await change.records.listenerEntries.episodesOf(change.listener.id, [...moved.keys()]);
  for (const entry of moving)
    addTo(versionsByShow, moved.get(entry.showId as number) as Show, storedVersion<EpisodeState>(entry));
  await addStoredVersions(change, versionsByShow, moving);

  const rewrites = new Rewrites(change);
  for (const [show, versions] of versionsByShow)
    putEpisodes(rewrites, show, versions, { findShow, precondition });
  const written = await rewrites.save();
  if (written > 0) change.news.add('episode.updated');
  return { subscriptions: changed, episodes: written };
}

/** Under the subscription that came with them, or else under one of the references that read alike. */
function groupByShowRef(
  subscriptions: Subscription[],
  episodes: EpisodeState[],
): Map<ShowRef, EpisodeState[]> {
  const findShow = showFinder(subscriptions);
  const refsByText = new Map<string, ShowRef>();
  const groups = new Map<ShowRef, EpisodeState[]>();
  for (const episode of episodes) {
    const text = JSON.stringify(episode.subscriptionRef);
    const ref = refsByText.get(text) ?? findShow(episode.subscriptionRef) ?? episode.subscriptionRef;
    refsByText.set(text, ref);
    addTo(groups, ref, episode);
  }
  return groups;
}

async function addStoredVersions(
  change: Change,
  versionsByShow: Map<Show, Version<EpisodeState>[]>,
  alreadyAdded: ListenerEntry[],
): Promise<void> {
  const shows = new Map([...versionsByShow.keys()].map((show) => [show.id, show]));
  const names = [...versionsByShow].flatMap(([show, versions]) =>
    change.isNewEntry(show.id) ? [] : versions.flatMap(({ entity }) => namesOfEpisode(show, entity)),
  );
  const added = new Set(alreadyAdded.map(({ id }) => id));
  for (const entry of await entriesLinkedTo((some) => change.entriesNamed(some), names))
    if (!added.has(entry.id))
      addTo(versionsByShow, shows.get(entry.showId as number) as Show, storedVersion<EpisodeState>(entry));
}

function putEpisodes(
  rewrites: Rewrites,
  show: Show,
  versions: Version<EpisodeState>[],
  { findShow, precondition }: Pick<SavedShows, 'findShow'> & { precondition: Precondition },
): void {
  for (const group of groupByIdentity(versions, ({ entity }) => episodeIdentity(entity))) {
    const sent = group.find(({ entry }) => !entry)?.entity;
    if (sent) {
      const { subscriptionRef, guid, enclosureUrl, platformRefs } = sent;
      const before = group.filter(({ entry }) => entry).map(({ entity }) => entity);
      checkPrecondition(precondition, before, { subscriptionRef, guid, enclosureUrl, platformRefs });
    }
    const united = uniteEpisodes(group.map(({ entity }) => entity));
    const isWellPointed = findShow(united.subscriptionRef) === show.subscription;
    const episode = isWellPointed ? united : pointedAt(show.subscription, united);
    const names = namesOfEpisode(show, episode);
    rewrites.put(group, episode, { kind: 'episodes', state: 'present', showId: show.id, names });
  }
}

function namesOfEpisode(show: Show, episode: EpisodeState): string[] {
  return namesOf(`e${show.id}`, episodeIdentity(episode));
}
