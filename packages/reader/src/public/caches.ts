/** A Podcache feed: someone else's copies of open episodes. */
export interface Cache {
  url: string;
  title: string;
  /** The feed that names it as its preferred cache, and for which alone it is used. */
  preferredBy?: string;
}

export interface Playlist {
  /** Oldest first. A file that is no longer there is left out. */
  entries: PlaylistEntry[];
  /** The same as extended M3U, to be saved in UTF-8. */
  m3u: string;
}

export interface PlaylistEntry {
  path: string;
  title: string;
  /** For an announcement, the URL of the cache whose word it is. */
  announcedBy?: string;
}

export interface Caching {
  /** Lets `download` take open episodes from this cache, and with them its announcements. */
  addCache(url: string): Promise<Cache>;
  /** The same for the cache that a feed prefers, also when it comes to prefer another. */
  addPreferredCache(feed: string): Promise<Cache>;
  caches(): Promise<Cache[]>;
  /** By its URL or its place from 1. Its announcements leave the playlist. */
  removeCache(cache: string | number): Promise<Cache>;
  /** What was downloaded. An app that adds a cache must play the announcements in it. */
  playlist(): Promise<Playlist>;
}
