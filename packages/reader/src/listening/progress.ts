import { randomUUID } from 'node:crypto';
import { formatInstant, type Instant, type Item } from '@open-membership/core';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import type { EpisodeMark, EpisodeProgress } from '../public/listening.ts';
import { feedIn } from '../publisher/index.ts';
import { itemIn } from '../reading/fetch-feed.ts';
import { accessToFollowed, feedNamed } from '../reading/followed.ts';
import type { HistoryFile } from './history-file.ts';
import { asWritten, digestOf, type EpisodeState, type Subscription } from './portcast.ts';
import { type Show, showFinder, showsIn } from './shows.ts';
import { instantOf, placeholderFor, subscriptionFinder } from './subscriptions.ts';

const STATUSES = ['unplayed', 'in_progress', 'completed', 'archived'];

export async function listProgress(
  context: ReaderContext,
  history: HistoryFile,
  name: string | undefined,
): Promise<EpisodeProgress[]> {
  const state = await context.file.read();
  if (name !== undefined) feedNamed(state, name);
  const { subscriptions, episodes } = await history.read();
  const [findShow, subscriptionOf] = [showFinder(state), subscriptionFinder(subscriptions)];
  const names = new Map(subscriptions.map((each) => [each, findShow(each)?.feed?.name]));
  return episodes
    .map((episode) => {
      const subscription = subscriptionOf(episode.subscriptionRef);
      return progressOf(episode, subscription?.title ?? '', subscription && names.get(subscription));
    })
    .filter(({ feed }) => name === undefined || feed === name)
    .sort((one, other) => other.updatedAt.getTime() - one.updatedAt.getTime());
}

export async function markEpisode(
  context: ReaderContext,
  history: HistoryFile,
  [name, reference]: [feed: string, item: string | number],
  mark: EpisodeMark,
): Promise<EpisodeProgress> {
  requireValid(mark);
  const state = await context.file.read();
  const feed = feedNamed(state, name);
  // The feed alone: asking for the item would tell the publisher what was heard.
  const access = await accessToFollowed(context, feed);
  const item = itemIn(await feedIn(await access.request(access.feedUrl)), feed, reference);
  const shows = showsIn(state);
  const show = shows.find((each) => each.feed === feed) as Show;
  const files = item.enclosures.map(({ url }) => url);
  // Some feeds use the file's URL as the guid, and that may be the listener's own.
  const guid = files.includes(item.guid) && show.isReadPrivately ? digestOf(item.guid) : asWritten(item.guid);
  const fileNames = files.flatMap((url) => [asWritten(url), digestOf(url)]);
  const isItem = (episode: EpisodeState): boolean =>
    episode.guid === undefined
      ? [episode.enclosureUrl, ...(episode.platformRefs ?? [])].some((each) => fileNames.includes(each ?? ''))
      : episode.guid === guid || episode.guid === item.guid;

  const { episodes } = await history.update((held) => {
    const [findShow, subscriptionOf] = [showFinder(state, shows), subscriptionFinder(held.subscriptions)];
    const own = held.subscriptions.filter((each) => findShow(each) === show);
    const [subscription = placeholderFor(show)] = own;
    const earlier = held.episodes.find(
      (each) => isItem(each) && own.some((one) => one === subscriptionOf(each.subscriptionRef)),
    );
    const episode = marked(
      { guid, ...(earlier ?? unheard(subscription, item, show.isReadPrivately)) },
      mark,
      context.now(),
    );
    return {
      ...held,
      subscriptions: own.length > 0 ? held.subscriptions : [...held.subscriptions, subscription],
      episodes: [...held.episodes.filter((each) => each !== earlier), episode],
    };
  });
  return progressOf(episodes.at(-1) as EpisodeState, feed.title, name);
}

function requireValid(mark: EpisodeMark): void {
  if (!STATUSES.includes(mark.status))
    throw new ReaderError('invalid_input', `A status is one of ${STATUSES.join(', ')}.`);
  if (mark.status === 'in_progress' && !(Number.isFinite(mark.positionSeconds) && mark.positionSeconds >= 0))
    throw new ReaderError('invalid_input', 'A position is a number of seconds, from 0.');
}

function unheard(
  { podcastGuid, feedUrl, platformRefs }: Subscription,
  item: Item,
  isPrivate: boolean,
): EpisodeState {
  return {
    episodeStateId: randomUUID(),
    subscriptionRef: podcastGuid ? { podcastGuid } : feedUrl ? { feedUrl } : { platformRefs },
    enclosureUrl: isPrivate ? undefined : item.enclosures[0]?.url,
    title: item.title,
    status: 'unplayed',
    updatedAt: formatInstant(0),
  };
}

function marked(episode: EpisodeState, mark: EpisodeMark, now: Instant): EpisodeState {
  const { positionSeconds: _position, completedAt, ...kept } = episode;
  const time = formatInstant(now);
  // It must win the next merge, also against a device whose clock was ahead.
  const updatedAt = formatInstant(Math.max(now, instantOf(episode.updatedAt) + 1));
  const changed = { ...kept, status: mark.status, updatedAt };
  if (mark.status === 'in_progress')
    return { ...changed, positionSeconds: mark.positionSeconds, lastPlayedAt: time };
  if (mark.status !== 'completed') return changed;
  return { ...changed, completedAt: (episode.status === 'completed' && completedAt) || time };
}

function progressOf(episode: EpisodeState, show: string, feed: string | undefined): EpisodeProgress {
  const { guid: id, title, status, positionSeconds, updatedAt } = episode;
  return { show, feed, id, title, status, positionSeconds, updatedAt: new Date(instantOf(updatedAt)) };
}
