import { type Visibility, visibilityOf } from '../access/rule.ts';
import { accessAt } from '../access/timeline.ts';
import type { Channel, Feed, Item } from '../content/feed.ts';
import { customaryName, foreignElement } from '../content/foreign.ts';
import { type Entitlement, NO_ENTITLEMENT } from '../entitlement/entitlement.ts';
import type { Steps } from '../steps/steps.ts';
import type { Instant } from '../time.ts';
import { type FeedExtension, feedUrl } from '../urls.ts';
import { withAgreeingValue } from '../value/agreement.ts';
import { withDirectoryBlock } from './channel.ts';
import { concealUrls, fullCopy, type Occasion, previewCopy, publicVersionCopy } from './copies.ts';
import { type Edition, type EditionFeed, type Entry, isGatedAt } from './edition.ts';
import { isEpisode } from './preview.ts';
import { lapsedOn, renewItem } from './renew-item.ts';

export interface FeedRequest extends Occasion {
  feed: EditionFeed;
  extension: FeedExtension;
  member?: { segment: string; entitlement: Entitlement; renewAudioLength: number };
}

/** A feed as one requester may see it. */
export function* viewOf(request: FeedRequest): Steps<Feed> {
  const { edition, feed, member, now } = request;
  const { catalog } = edition.publication;
  const entitlement = member?.entitlement ?? NO_ENTITLEMENT;
  const isPodcast = feed.entries.some(({ item }) => isEpisode(item));
  const items: Item[] = [];
  const fullCopies = new Set<Item>();
  let seesAllOfLeadSource = true;
  const lapse = lapsedOn(entitlement, edition.publication);
  if (lapse !== undefined)
    items.push(renewItem(edition.publication, lapse, isPodcast ? member?.renewAudioLength : undefined));
  const visibilityFor = (entry: Entry): Visibility => visibilityOf(entry, entitlement, catalog.tiers, now);
  const hidesPreviews = !member && edition.publication.podcast?.hidesPreviews;
  const addInFull = (copy: Item): void => {
    items.push(copy);
    fullCopies.add(copy);
  };
  for (const entry of feed.entries) {
    const { publicVersion } = entry;
    const visibility = visibilityFor(entry);
    if (visibility === 'full') {
      addInFull(fullCopy(entry, request));
    } else if (
      publicVersion &&
      visibilityFor(publicVersion) === 'full' &&
      !withholds(entry, publicVersion, now)
    ) {
      addInFull(publicVersionCopy(entry, publicVersion, request));
    } else if (visibility === 'preview') {
      const copy = previewCopy(entry, request);
      if (!(hidesPreviews && isEpisode(entry.item) && copy.enclosures.length === 0)) items.push(copy);
    }
    const ofLeadSource = [entry, publicVersion].find((each) => each?.sourceId === feed.leadSourceId);
    if (ofLeadSource && visibilityFor(ofLeadSource) !== 'full') seesAllOfLeadSource = false;
    yield;
  }
  const channel = channelFor(request, isPodcast, seesAllOfLeadSource);
  const view = { channel: { ...channel, updated: newestDate(items) }, items, catalog };
  return withAgreeingValue(view, fullCopies, isPodcast);
}

/** A version for everyone stands in for the preview, and a `locked` or `members-only` item has none. */
function withholds(entry: Entry, publicVersion: Entry, now: Instant): boolean {
  return accessAt(entry.terms, now).level !== 'preview' && !isGatedAt(publicVersion, now);
}

function channelFor(request: FeedRequest, isPodcast: boolean, seesAllOfLeadSource: boolean): Channel {
  const { edition, feed, extension, member } = request;
  const { provider, signup } = edition.publication.catalog;
  const address = { name: feed.definition.name, extension, isFirst: feed === edition.feeds[0] };
  // A live item is an episode outside the list of items, so no rule reaches it. It fails closed.
  const kept = feed.channel.foreign.filter(
    (element) => seesAllOfLeadSource || customaryName(element) !== 'podcast:liveItem',
  );
  const funding =
    isPodcast && signup ? [foreignElement('podcast', 'funding', 'Become a member', { url: signup })] : [];
  const foreign = [...kept, ...funding];
  const channel: Channel = member
    ? { ...feed.channel, foreign: withDirectoryBlock(foreign), podcache: { forbid: true } }
    : { ...feed.channel, foreign };
  return {
    ...concealUrls(channel, feed.artwork ? [feed.artwork] : [], request),
    id: feedUrl(provider, '', { ...address, extension: 'xml' }),
    self: feedUrl(provider, member?.segment ?? '', address),
  };
}

function newestDate(items: Item[]): Instant | undefined {
  const dates = items.flatMap(({ updated, published }) => updated ?? published ?? []);
  return dates.length === 0 ? undefined : dates.reduce((a, b) => Math.max(a, b));
}

/**
 * Two requests with the same key get the same view of any feed, so a rendering can be shared and
 * an ETag needs none. It names all that `viewOf` reads of an edition, an entitlement and the time.
 */
export function viewKey(edition: Edition, entitlement: Entitlement | undefined, now: Instant): string {
  const moment = `${edition.version} ${countBefore(edition.boundaries, now + 1)}`;
  if (entitlement === undefined) return moment;
  const holdings = entitlement.holdings.map((holding) => [
    holding.tier,
    holding.group,
    holding.features,
    holding.state,
    holding.state === 'active' ? 0 : countBefore(edition.publicationDates, holding.endedAt),
  ]);
  return `${moment} ${JSON.stringify(holdings)} ${lapsedOn(entitlement, edition.publication) ?? ''}`;
}

function countBefore(sorted: Instant[], limit: Instant): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as Instant) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
