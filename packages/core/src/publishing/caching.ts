import { staysOpen, timelineOf } from '../access/timeline.ts';
import type { Enclosure, Item } from '../content/feed.ts';
import { type ChannelPodcache, type EnclosurePodcache, forbidsCaching } from '../content/podcache.ts';
import type { Instant } from '../time.ts';
import type { Occasion } from './copies.ts';
import type { Edition, EditionFeed, Entry } from './edition.ts';
import { type LoadedSource, shortDigest } from './identity.ts';
import { isLocalUrl, isPlaylistType } from './media.ts';
import type { Publication } from './publication.ts';

// What our feeds say to Podcache caches. A cache keeps what it took, so only what stays open is offered.

export interface FileDigest {
  md5: string;
  length: number;
}

/** A file in a source's folder, by its `file:` URL. */
export interface SourceFile {
  sourceId: string;
  url: string;
}

export type DigestedFile = SourceFile & FileDigest;

/** The files whose digests a feed may state, now or once they have opened. */
export function filesToDigest({ publication, entries }: Edition): SourceFile[] {
  if (!publication.podcache?.statesDigests) return [];
  return [...entries.values()]
    .filter((entry) => staysOpenFrom(entry, Number.MAX_SAFE_INTEGER))
    .flatMap(({ sourceId, item, media }) =>
      media
        .filter(({ url }) => item.enclosures.some((enclosure) => enclosure.url === url))
        // A playlist is rewritten for each request.
        .filter(({ url, type }) => isLocalUrl(url) && !isPlaylistType(type))
        .map(({ url }) => ({ sourceId, url })),
    );
}

/** `edition` is as it was composed, without digests. */
export function withDigests(edition: Edition, files: DigestedFile[]): Edition {
  if (files.length === 0) return edition;
  const digests = new Map(files.map(({ md5, length, ...file }) => [nameOf(file), { md5, length }]));
  return { ...edition, digests, version: shortDigest(JSON.stringify([edition.version, [...digests]])) };
}

function nameOf({ sourceId, url }: SourceFile): string {
  return `${sourceId} ${url}`;
}

function staysOpenFrom({ terms, isRanked }: Entry, now: Instant): boolean {
  return !isRanked && staysOpen(terms, now);
}

/** A copy of the entry's item keeps its `forbid`. The rest of a source's vocabulary is for a cache's own feed. */
export function cachingOfItem(entry: Entry, occasion: Occasion): Pick<Item, 'podcache' | 'enclosures'> {
  const { podcache, enclosures } = entry.item;
  const isOffered = !occasion.member && !occasion.buyer && staysOpenFrom(entry, occasion.now);
  return {
    podcache: podcache?.forbid && { forbid: true },
    enclosures: enclosures.map((enclosure) => {
      const expected = isOffered ? expectationOf(enclosure, entry, occasion) : undefined;
      return { ...withoutCaching(enclosure), ...(expected && { podcache: expected }) };
    }),
  };
}

export function withoutCaching({ podcache: _podcache, ...enclosure }: Enclosure): Enclosure {
  return enclosure;
}

function expectationOf(
  { url, podcache }: Enclosure,
  { sourceId }: Entry,
  { edition, now }: Occasion,
): EnclosurePodcache | undefined {
  const gatedElsewhere = edition.guardedUrls.find(
    url,
    (guarded) =>
      guarded !== 'source' &&
      !staysOpenFrom(guarded.entry, now) &&
      (!isLocalUrl(url) || guarded.entry.sourceId === sourceId),
  );
  if (gatedElsewhere) return undefined;
  const own = edition.digests?.get(nameOf({ sourceId, url }));
  if (own) return { expectMd5: own.md5, expectLength: own.length };
  const { expectMd5, expectLength } = podcache ?? {};
  return (expectMd5 ?? expectLength) === undefined ? undefined : { expectMd5, expectLength };
}

/**
 * For a public feed. A source's `forbid` holds also where the item that said it is not shown. Its preferred
 * cache is left out, since that would list the source and every file in it.
 */
export function cachingOfChannel(
  { podcache }: Publication,
  sources: LoadedSource[],
  entries: Entry[],
): ChannelPodcache | undefined {
  if (podcache?.forbids || sources.some(({ content }) => forbidsCaching(content))) return { forbid: true };
  const preferredCache = podcache?.preferredCache;
  return preferredCache === undefined || entries.some(closesLater) ? undefined : { preferredCache };
}

/** An episode that everyone has for a time, and that a cache would keep after it. */
function closesLater({ item, terms, isRanked }: Entry): boolean {
  const isOpen = timelineOf(terms).map(({ level }) => level === 'open');
  const opensAt = isOpen.indexOf(true);
  return item.enclosures.length > 0 && opensAt >= 0 && (isRanked || isOpen.includes(false, opensAt));
}

export function cachingWarnings({ podcache }: Publication, feed: EditionFeed, carried: Entry[]): string[] {
  if (podcache?.preferredCache === undefined || feed.channel.podcache?.preferredCache) return [];
  const cause = feed.channel.podcache?.forbid
    ? 'one of its sources forbids caching'
    : `"${carried.find(closesLater)?.item.title}" is open only for a time, and a cache would keep it. Set podcache.forbid to keep caches away`;
  return [`Feed "${feed.definition.name}" does not name your preferred cache: ${cause}.`];
}
