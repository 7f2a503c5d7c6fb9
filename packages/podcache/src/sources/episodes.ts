import {
  boundariesOf,
  describeFile,
  type Enclosure,
  type Feed,
  type Instant,
  type Item,
  isPlaylistType,
  shortDigest,
  staysOpen,
} from '@open-membership/core';
import type { Episode } from '../disk/records.ts';
import { isMembersUrl } from './private-urls.ts';

const LONGEST_TITLE = 300;
const LONGEST_URL = 4096;

/** The files that may be mirrored, newest first. */
export function openEpisodesOf({ channel, items }: Feed, now: Instant): Episode[] {
  const gated = gatedFilesOf(items, now);
  const seen = new Set<string>();
  const episodes: Episode[] = [];
  for (const item of items.toSorted((a, b) => (dateOf(b) ?? 0) - (dateOf(a) ?? 0))) {
    if (item.podcache?.isAnnouncement) continue;
    for (const [position, enclosure] of item.enclosures.entries()) {
      if (gated.has(fileAt(enclosure.url)) || seen.has(enclosure.url) || !canBeMirrored(enclosure)) continue;
      seen.add(enclosure.url);
      episodes.push({
        key: shortDigest(`${position} ${item.guid}`),
        title: [channel.title, item.title].filter(Boolean).join(': ').slice(0, LONGEST_TITLE),
        published: dateOf(item),
        url: enclosure.url,
        originalUrl: enclosure.spelledUrl ?? enclosure.url,
        type: describeFile(enclosure, '').type,
        statedLength: enclosure.length,
        expectMd5: enclosure.podcache?.expectMd5,
        expectLength: enclosure.podcache?.expectLength,
      });
    }
  }
  return episodes;
}

/** Also those of items that are to be gated later, since a torrent cannot be called back. */
export function gatedFilesOf(items: Item[], now: Instant): Set<string> {
  const isGated = ({ om }: Item): boolean => !!om?.terms && !staysOpen(om.terms, now);
  return new Set(items.filter(isGated).flatMap(({ enclosures }) => enclosures.map(({ url }) => fileAt(url))));
}

/** An open trailer at `full.mp3#t=0,60` is the whole of the gated `full.mp3`. */
export function fileAt(url: string): string {
  const { host, pathname, search } = new URL(url);
  return host + pathname + search;
}

export function hasChangeToCome({ om }: Item, now: Instant): boolean {
  return !!om?.terms && boundariesOf(om.terms).some((boundary) => boundary > now);
}

function dateOf(item: Item): Instant | undefined {
  return item.published ?? item.updated;
}

/** A playlist or a torrent only points to the episode. */
function canBeMirrored(enclosure: Enclosure): boolean {
  const { url, type } = describeFile(enclosure, '');
  const isPointer = isPlaylistType(type) || type === 'application/x-bittorrent';
  return /^https?:/i.test(url) && url.length <= LONGEST_URL && !isMembersUrl(url) && !isPointer;
}
