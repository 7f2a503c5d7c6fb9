import { accessAt, boundariesOf } from '../access/timeline.ts';
import type { Channel } from '../content/feed.ts';
import { mapInSteps, type Steps } from '../steps/steps.ts';
import type { Instant } from '../time.ts';
import { withoutBorrowedMedia } from './borrowed-media.ts';
import { cachingOfChannel, cachingWarnings, type FileDigest } from './caching.ts';
import { channelOf } from './channel.ts';
import { directoryWarnings, withPodcastDetails } from './directories.ts';
import { type GatedItem, gateItems, isInAnyCategory } from './gating.ts';
import { type ItemIdentity, keysOf, type LoadedSource, mentionsAny, shortDigest } from './identity.ts';
import { describeFile, isLocalUrl, type MediaFile, mediaOf } from './media.ts';
import { UrlIndex } from './mentions.ts';
import { isEpisode } from './preview.ts';
import type { FeedDefinition, Publication } from './publication.ts';
import { undeclaredNames } from './spell-out-access.ts';
import { withPublicVersions } from './versions.ts';

/** The whole publication as of one set of snapshots. It holds gated content: serve only copies of it. */
export interface Edition {
  publication: Publication;
  /** Changes whenever anything that a feed is made from changes. */
  version: string;
  feeds: EditionFeed[];
  /** By key. Only items that some feed carries. */
  entries: Map<string, Entry>;
  /** URLs that some copies must not show: gated media with its entry, and the sources themselves. */
  guardedUrls: UrlIndex<GuardedUrl>;
  /** Every moment at which some item's access changes, in order. */
  boundaries: Instant[];
  /** Every item's date, in order. */
  publicationDates: Instant[];
  /** Those that are known so far. */
  digests?: Map<string, FileDigest>;
  warnings: string[];
}

export interface Entry extends GatedItem {
  sourceId: string;
  /** The guid that we serve. */
  guid: string;
  /** Names the item in our URLs. */
  key: string;
  media: MediaFile[];
  firstSeen?: Instant;
  /** The same episode in another source, with ads or as a teaser, for those who may not have this one. */
  publicVersion?: Entry;
}

export interface EditionFeed {
  definition: FeedDefinition;
  /** The source whose channel this is. */
  leadSourceId: string;
  channel: Channel;
  artwork?: MediaFile;
  entries: Entry[];
}

export type GuardedUrl = { entry: Entry; file: MediaFile } | 'source';

/** `identities` must cover every item of every source. */
export function* composeEdition(
  publication: Publication,
  sources: LoadedSource[],
  identities: ItemIdentity[],
): Steps<Edition> {
  // A host's tiers change in place. Should they do so between two steps, the next edition must get another version.
  const decided = JSON.stringify(publication);
  const keys = yield* keysOf(identities);
  const bySource: Entry[][] = [];
  for (const source of sources) bySource.push(yield* entriesOf(source, keys, publication));
  const unpaired = yield* withoutBorrowedMedia(bySource.flat());
  const { entries, warnings } = withPublicVersions(unpaired.entries, publication);
  const feeds = publication.feeds.map((definition) => composeFeed(definition, sources, entries, publication));
  const madeFrom = [
    decided,
    sources.map(({ id, content }) => [id, content.channel, content.privateUrls, content.terms]),
    yield* mapInSteps(entries, ({ guid, published, item }) =>
      shortDigest(JSON.stringify([guid, published, item])),
    ),
  ];
  return {
    publication,
    version: shortDigest(JSON.stringify(madeFrom)),
    feeds,
    entries: new Map(feeds.flatMap(carriedBy).map((entry) => [entry.key, entry])),
    guardedUrls: yield* indexGuardedUrls(sources, entries),
    boundaries: entries.flatMap(({ terms }) => boundariesOf(terms)).sort((a, b) => a - b),
    publicationDates: entries.flatMap(({ published }) => published ?? []).sort((a, b) => a - b),
    warnings: [
      ...sources.flatMap(({ id, content }) => content.warnings.map((text) => `Source "${id}": ${text}`)),
      ...(yield* mapInSteps(entries, (entry) => warningsAbout(entry, publication))).flat(),
      ...unpaired.warnings,
      ...warnings,
      ...(publication.podcast ? feeds.flatMap(directoryWarnings) : []),
      ...feeds.flatMap((feed) => cachingWarnings(publication, feed, carriedBy(feed))),
      ...idleRules(publication, entries),
    ],
  };
}

function carriedBy({ entries }: Pick<EditionFeed, 'entries'>): Entry[] {
  return entries.flatMap((entry) => (entry.publicVersion ? [entry, entry.publicVersion] : entry));
}

function* entriesOf(
  { id, content }: LoadedSource,
  keys: Map<ItemIdentity, string>,
  publication: Publication,
): Steps<Entry[]> {
  const bySourceGuid = new Map(
    [...keys.keys()]
      .filter(({ sourceId }) => sourceId === id)
      .map((identity) => [identity.sourceGuid, identity]),
  );
  const items = yield* gateItems(id, content, publication, ({ guid }) => bySourceGuid.get(guid)?.firstSeen);
  return yield* mapInSteps(items, (gated) => {
    const identity = bySourceGuid.get(gated.item.guid);
    const key = identity && keys.get(identity);
    if (!identity || !key) throw new Error(`An item of source "${id}" has no identity.`);
    const { guid, firstSeen } = identity;
    const media = mediaOf(gated.item, key, publication.bucketUrl);
    return { ...gated, sourceId: id, guid, key, firstSeen, media };
  });
}

function composeFeed(
  definition: FeedDefinition,
  sources: LoadedSource[],
  all: Entry[],
  publication: Publication,
): EditionFeed {
  const { categories } = definition;
  const chosen = definition.sources
    .flatMap((id) => all.filter(({ sourceId }) => sourceId === id))
    .filter(({ item }) => categories === undefined || isInAnyCategory(item, categories));
  const replaced = new Set(chosen.map(({ publicVersion }) => publicVersion));
  const entries = chosen.filter((entry) => !replaced.has(entry));
  // One source keeps the order that its publisher gave it.
  if (definition.sources.length > 1) entries.sort((a, b) => (b.published ?? 0) - (a.published ?? 0));
  // A members' channel tells directories to keep out, and would take the show off them.
  const [first = ''] = definition.sources;
  const leadSourceId = definition.sources.find((id) => id === publication.replacements?.[first]) ?? first;
  const lead = sources.find(({ id }) => id === leadSourceId);
  const channel = channelOf(definition, lead?.content.channel, publication);
  if (publication.podcast && entries.some(({ item }) => isEpisode(item))) {
    channel.foreign = withPodcastDetails(channel.foreign, publication.podcast);
  }
  const carried = carriedBy({ entries });
  const drawnOn = new Set([...definition.sources, ...carried.map(({ sourceId }) => sourceId)]);
  channel.podcache = cachingOfChannel(
    publication,
    sources.filter(({ id }) => drawnOn.has(id)),
    carried,
  );
  const artwork = channel.image
    ? describeFile({ url: channel.image }, `artwork-${definition.name}`)
    : undefined;
  return { definition, leadSourceId, channel, artwork, entries };
}

function* indexGuardedUrls(sources: LoadedSource[], entries: Entry[]): Steps<UrlIndex<GuardedUrl>> {
  const index = new UrlIndex<GuardedUrl>();
  for (const entry of entries.filter(({ isEverGated }) => isEverGated)) {
    // A teaser on the web is no secret, and its host should see who plays it.
    const isGuarded = ({ url, isPublic, isInPreview }: MediaFile): boolean =>
      !isPublic && (isLocalUrl(url) || !isInPreview);
    for (const file of entry.media.filter(isGuarded)) index.add(file.url, { entry, file });
    yield;
  }
  for (const { content } of sources) for (const url of content.privateUrls) index.add(url, 'source');
  return index;
}

function warningsAbout(entry: Entry, { catalog }: Publication): string[] {
  const subject = `"${entry.item.title}" in source "${entry.sourceId}"`;
  const warnings = undeclaredNames(entry.terms, catalog).map(
    (name) => `${subject} asks for ${name}, which the config does not declare. It stays gated.`,
  );
  const paidMedia = entry.media.filter(({ isPublic }) => !isPublic).map(({ url }) => url);
  if (entry.isEverGated && mentionsAny(entry.guid, paidMedia)) {
    warnings.push(
      `${subject} was first served open, with its media URL as its guid, and a guid cannot change. Move the file to gate it.`,
    );
  }
  if (entry.isEverGated && entry.item.isOpenAtSource) {
    warnings.push(
      `NOT PROTECTED: a rule gates ${subject}, but your site shows it to everyone${entry.item.link ? ` at ${entry.item.link}` : ''}. Restrict it there too.`,
    );
  }
  const hasUnusedPreview = entry.item.om?.preview !== undefined && entry.item.om.terms === undefined;
  if (hasUnusedPreview && !entry.isEverGated) {
    warnings.push(`${subject} has a preview but is open to everyone. Give it a tier to gate the rest.`);
  }
  if (entry.item.teaser && !entry.isEverGated) {
    warnings.push(`${subject} has public audio but is open to everyone. Give it a tier to gate the other.`);
  }
  const teaserUrl = entry.item.teaser?.enclosure.url;
  if (teaserUrl && !entry.media.some(({ url, isInPreview }) => isInPreview && url === teaserUrl)) {
    warnings.push(`${subject} has no teaser: its public audio is a gated file. Name a file of its own.`);
  }
  return warnings;
}

/** A mistyped category would leave paid items open without a word. */
function idleRules({ rules }: Publication, entries: Entry[]): string[] {
  const used = new Set(entries.flatMap((entry) => entry.rules));
  return rules.flatMap((rule, index) =>
    used.has(rule) ? [] : [`rules[${index}] matches no item at present.`],
  );
}

export function isGatedAt({ terms }: Entry, now: Instant): boolean {
  return accessAt(terms, now).level !== 'open';
}
