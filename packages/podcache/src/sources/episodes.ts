import {
  accessAt,
  boundariesOf,
  describeFile,
  type Enclosure,
  type Feed,
  forbidsCaching,
  foreignText,
  type Instant,
  type Item,
  isPlaylistType,
  shortDigest,
} from '@open-membership/core';
import type { Episode } from '../disk/records.ts';
import { isMembersUrl } from './private-urls.ts';

const LONGEST_TITLE = 300;
const LONGEST_URL = 4096;

/** Why nothing of this feed may be mirrored, if that is so. */
export function objectionOf(feed: Feed): string | undefined {
  if (forbidsCaching(feed)) return 'it forbids caching';
  // Hosts of paid podcasts mark members' feeds so, and their URLs may show no token that we would know.
  const isUnlisted = /^(yes|true)$/i.test(foreignText(feed.channel.foreign, 'itunes:block') ?? '');
  return isUnlisted ? 'it says itunes:block, as private feeds do' : undefined;
}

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
  const isGated = (item: Item): boolean => {
    const terms = item.om?.terms;
    return !!terms && [now, ...changesToCome(item, now)].some((at) => accessAt(terms, at).level !== 'open');
  };
  return new Set(items.filter(isGated).flatMap(({ enclosures }) => enclosures.map(({ url }) => fileAt(url))));
}

/** An open trailer at `full.mp3#t=0,60` is the whole of the gated `full.mp3`. */
export function fileAt(url: string): string {
  const { host, pathname, search } = new URL(url);
  return host + pathname + search;
}

export function changesToCome({ om }: Item, now: Instant): Instant[] {
  return om?.terms ? boundariesOf(om.terms).filter((boundary) => boundary > now) : [];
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
