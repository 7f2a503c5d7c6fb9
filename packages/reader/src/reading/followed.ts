import { formatInstant } from '@open-membership/core';
import { isMemberAt } from '../access/holdings.ts';
import { type Access, accessTo, basicCredential } from '../access/index.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import type { Feed } from '../public/reading.ts';
import { contextFor, isOnOriginOf, loadPublisher, type Publisher, send } from '../publisher/index.ts';
import type { FollowedFeed, State } from '../state/state.ts';
import { orBundle } from './shut-out.ts';

const LONGEST_NAME = 40;

type NewFeed = Pick<FollowedFeed, 'url' | 'title' | 'provider' | 'basic' | 'podcast_guid' | 'from_portcast'>;

export async function followedAs(context: ReaderContext, name: string): Promise<FollowedFeed> {
  return feedNamed(await context.file.read(), name);
}

export function feedNamed({ feeds }: State, name: string): FollowedFeed {
  const feed = feeds.find((each) => each.name === name);
  if (feed) return feed;
  const known = feeds.map((each) => each.name).join(', ') || 'none';
  // The name is not repeated, since it may be a private URL given by mistake.
  throw new ReaderError('not_found', `You follow no feed of that name. You follow: ${known}.`);
}

export function publicFeed({ name, title, provider }: FollowedFeed): Feed {
  return { name, title, provider };
}

/** Adds a feed to the state, or brings the one with that URL up to date. */
export function follow(context: ReaderContext, feed: NewFeed, name?: string): Promise<FollowedFeed> {
  return context.file.update((state) => {
    requireFreeName(state, name, feed.url);
    const standIn = standInFor(state, feed);
    if (standIn) {
      state.feeds = state.feeds.filter((each) => each !== standIn);
      context.warn(`"${standIn.name}" is the same show, so your membership's feed takes its place.`);
    }
    const known = state.feeds.find(({ url }) => url === feed.url);
    if (known) return Object.assign(known, feed, { name: name ?? known.name });
    const added = {
      ...feed,
      name: name ?? standIn?.name ?? nameFor(state, feed.title),
      added_at: formatInstant(context.now()),
    };
    state.feeds.push(added);
    return added;
  });
}

/** The same show at another origin, which was imported before its membership came. */
function standInFor(state: State, { url, provider, podcast_guid }: NewFeed): FollowedFeed | undefined {
  if (podcast_guid === undefined || provider === undefined) return undefined;
  if (!isMemberAt(state, provider) || !isOnOriginOf(provider, url)) return undefined;
  return state.feeds.find(
    (each) => each.from_portcast && each.podcast_guid === podcast_guid && !isOnOriginOf(provider, each.url),
  );
}

export function titleOf({ feed, url }: Publisher): string {
  return feed.channel.title || new URL(url).host;
}

export function requireFreeName({ feeds }: State, name: string | undefined, url: string): void {
  if (name === undefined) return;
  if (!/^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]*$/u.test(name) || name.length > LONGEST_NAME)
    throw new ReaderError('invalid_input', `A name is up to ${LONGEST_NAME} letters, digits and hyphens.`);
  if (feeds.some((each) => each.name === name && each.url !== url))
    throw new ReaderError('invalid_input', `Another feed is called "${name}".`);
}

function nameFor({ feeds }: State, title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? ['feed'];
  const stem = [...words.join('-')].slice(0, 30).join('').replace(/-$/, '');
  let name = stem;
  for (let count = 2; feeds.some((each) => each.name === name); count++) name = `${stem}-${count}`;
  return name;
}

/** As `accessTo`, and also for a feed whose password belongs to no membership. */
export async function accessToFollowed(context: ReaderContext, feed: FollowedFeed): Promise<Access> {
  const reach = contextFor(context, feed.url);
  if (!feed.basic) return orBundle(reach, await accessTo(reach, feed), feed.url);
  const credential = basicCredential(feed.url, feed.basic.user, feed.basic.password);
  return {
    ...(await accessTo(reach, { url: feed.url })),
    method: 'http-basic',
    request: (url, options) => send(reach, url, { ...options, credential }),
  };
}

export function publisherOf(
  context: ReaderContext,
  { url, basic }: Pick<FollowedFeed, 'url' | 'basic'>,
): Promise<Publisher> {
  return loadPublisher(contextFor(context, url), url, {
    credential: basic && basicCredential(url, basic.user, basic.password),
  });
}
