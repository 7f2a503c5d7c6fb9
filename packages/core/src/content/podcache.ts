import type { Feed } from './feed.ts';
import { foreignText } from './foreign.ts';

// The Podcache vocabulary, which the XML formats have. Our JSON Feed has only `forbid`.

export interface ChannelPodcache {
  forbid?: true;
  preferredCache?: string;
}

export interface ItemPodcache {
  forbid?: true;
  /** In a cache feed: the feed that the item came from. */
  feedUrl?: string;
  /** In a cache feed: its enclosure is the operator's word to the listeners. */
  isAnnouncement?: true;
}

export interface EnclosurePodcache {
  /** Lower-case hexadecimal. */
  expectMd5?: string;
  expectLength?: number;
  /** This and the rest stand in a cache feed. It is spelled exactly as in the original feed. */
  originalUrl?: string;
  /** Of the file, also where the enclosure is a torrent. */
  length?: number;
  /** The headers with which the origin sent the file. One that it did not send is empty. */
  contentLength?: string;
  etag?: string;
  lastModified?: string;
}

/** `forbid` on any one item bars the whole feed. */
export function forbidsCaching(feed: {
  channel: { podcache?: ChannelPodcache };
  items: { podcache?: ItemPodcache }[];
}): boolean {
  return [feed.channel, ...feed.items].some(({ podcache }) => podcache?.forbid);
}

/** Why no cache may have anything to do with this feed, if that is so. */
export function objectionToCaching(feed: Feed): string | undefined {
  if (forbidsCaching(feed)) return 'it forbids caching';
  // Hosts of paid podcasts mark members' feeds so, and their URLs may show no token that we would know.
  const isUnlisted = /^(yes|true)$/i.test(foreignText(feed.channel.foreign, 'itunes:block') ?? '');
  return isUnlisted ? 'it says itunes:block, as private feeds do' : undefined;
}
