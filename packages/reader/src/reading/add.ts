import { unescape as decodePercent } from 'node:querystring';
import { PATHS } from '@open-membership/core';
import { feedTokenIn, hasRandomPart } from '../access/feed-urls.ts';
import { holdingsFrom, membershipAt } from '../access/holdings.ts';
import { adopt, methodOf, publicFeedOf } from '../access/index.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import type { AddOptions } from '../public/reading.ts';
import { contextFor, isOnOriginOf, type Publisher, podcastGuidOf, Refused } from '../publisher/index.ts';
import type { FollowedFeed } from '../state/state.ts';
import { follow, publisherOf, requireFreeName, titleOf } from './followed.ts';
import { looksWhole } from './unlocked-item.ts';
import { termsAt } from './verdict.ts';

type Address = Pick<FollowedFeed, 'url' | 'basic'>;

export interface LoadedFeed extends Address {
  publisher: Publisher;
}

export async function addFeed(
  context: ReaderContext,
  location: string,
  options: AddOptions,
): Promise<FollowedFeed> {
  return addLoaded(context, await loadFeed(context, location, options), options);
}

export async function loadFeed(
  context: ReaderContext,
  location: string,
  options: AddOptions,
): Promise<LoadedFeed> {
  const { url, basic } = addressOf(location, options);
  const publisher = await publisherOf(context, { url, basic }).catch((error) => {
    if (!(error instanceof Refused) || error.status !== 401) throw error;
    const advice = basic
      ? 'Check the user and the password.'
      : 'It needs a password, or its private URL is no longer valid.';
    throw new ReaderError(error.code, `${new URL(url).host} did not let the reader in. ${advice}`);
  });
  return { url, basic, publisher };
}

export async function addLoaded(
  context: ReaderContext,
  { url, basic, publisher }: LoadedFeed,
  options: AddOptions,
  origin: Pick<FollowedFeed, 'from_portcast'> = {},
): Promise<FollowedFeed> {
  const about = { title: titleOf(publisher), podcast_guid: podcastGuidOf(publisher.feed), ...origin };
  const provider = publisher.catalog?.provider;
  // Any feed can name a provider, but only the provider's own can stand for a membership there.
  const ownUrls =
    provider === undefined ? [] : [provider, ...(basic ? [] : (publisher.discovery?.feed_urls ?? []))];
  const isMembership =
    ownUrls.some((own) => isOnOriginOf(own, url)) && (basic || isPrivate(publisher, context));
  if (provider === undefined || !isMembership)
    return follow(context, { ...about, url, provider, basic }, options.name);

  const publicUrl = publicFeedOf(publisher, basic ? [] : [url]) ?? url;
  const state = await context.file.read();
  requireFreeName(state, options.name, publicUrl);
  const [held] = holdingsFrom(state, provider);
  const heldUrl = membershipAt(state, provider)?.feed_url;
  const isSame =
    held?.auth_method === 'url-token' &&
    feedTokenIn(url) !== undefined &&
    feedTokenIn(heldUrl) === feedTokenIn(url);
  if (held && !isSame && heldUrl !== url && !options.replace)
    throw new ReaderError(
      'invalid_input',
      `You already have a membership there (${methodOf(held)}). Add the feed's public URL, or use the replace option.`,
    );
  await adopt(contextFor(context, url), publisher, basic ?? { feed_url: url });
  return follow(context, { ...about, url: publicUrl, provider, basic: undefined }, options.name);
}

/** Takes a URL as people paste it: with spaces around it, a podcast app's scheme, or a password in it. */
function addressOf(location: string, { user, password }: AddOptions): Address {
  const url = URL.parse(
    location
      .trim()
      .replace(/^(feed|pcast|itpc|podcast):(\/\/)?(https?:\/\/)?/i, (...parts) => parts[3] ?? 'https://'),
  );
  if (!url || !/^https?:$/.test(url.protocol))
    throw new ReaderError('invalid_input', "A feed's address starts with https:// or http://.");
  const inUrl = url.username === '' && url.password === '' ? undefined : url;
  if ((user === undefined) !== (password === undefined))
    throw new ReaderError('invalid_input', 'Give both a user and a password.');
  const basic =
    user !== undefined && password !== undefined
      ? { user, password }
      : inUrl && { user: decodePercent(inUrl.username), password: decodePercent(inUrl.password) };
  return { url: url.origin + url.pathname + url.search, basic };
}

/** The spec leaves a private URL's form open, so one of an unknown form is judged by its looks and its items. */
function isPrivate({ url, feed, discovery }: Publisher, { now }: ReaderContext): boolean {
  if (discovery?.feed_urls.includes(url)) return false;
  if (feedTokenIn(url) !== undefined) return true;
  if (new URL(url).pathname.includes(PATHS.feeds)) return false;
  const gated = feed.items.filter((item) => termsAt(item, now()).level !== 'open');
  return (
    hasRandomPart(url) ||
    gated.some((item) => item.content !== undefined && looksWhole({ ...item, enclosures: [] }, 'preview'))
  );
}
