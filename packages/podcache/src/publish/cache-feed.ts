import type { Enclosure, Item } from '@open-membership/core';
import { writeFeed } from '@open-membership/feeds';
import type { CacheSettings } from '../settings.ts';
import type { Announcement } from './announcements.ts';
import { fileNameOf } from './file-names.ts';
import type { Listed } from './listing.ts';
import { TORRENT_TYPE, torrentOf } from './torrent.ts';

export const FEED_PATH = '/feed.xml';

export interface Site {
  /** Without a final slash. */
  url: string;
  settings: CacheSettings;
  announcements: Announcement[];
}

export function fileUrlOf({ url }: Site, { episode, copy }: Listed): string {
  return `${url}/files/${copy.id}/${fileNameOf(episode.url, episode.type)}`;
}

export function writeCacheFeed(site: Site, listing: Listed[]): string {
  const channel = {
    title: site.settings.title,
    description: 'Copies of open episodes, for podcast apps that know Podcache.',
    link: site.url + FEED_PATH,
    self: site.url + FEED_PATH,
    authors: [],
    categories: [],
    foreign: [],
  };
  const episodes = listing
    .toSorted((a, b) => (b.episode.published ?? 0) - (a.episode.published ?? 0))
    .map((listed) => episodeItem(site, listed));
  const announcements = site.announcements.map((announcement) => announcementItem(site, announcement));
  return writeFeed({ channel, items: [...announcements, ...episodes] }, 'rss');
}

function episodeItem(site: Site, listed: Listed): Item {
  const { shelf, episode, copy } = listed;
  const podcache = { originalUrl: episode.originalUrl, length: copy.size, ...copy.headers };
  return {
    ...plainItem(copy.id, episode),
    enclosures: [{ ...deliveryOf(site, listed), podcache }],
    podcache: { feedUrl: shelf.feedUrl },
  };
}

function deliveryOf(site: Site, listed: Listed): Enclosure {
  const { episode, copy } = listed;
  const url = fileUrlOf(site, listed);
  if (site.settings.delivery === 'direct') return { url, type: episode.type, length: copy.size };
  const { length } = torrentOf(listed, url, site.settings.trackers);
  return { url: `${site.url}/torrents/${copy.id}.torrent`, type: TORRENT_TYPE, length };
}

function announcementItem({ url }: Site, announcement: Announcement): Item {
  const { id, name, type, size } = announcement;
  return {
    ...plainItem(id, announcement),
    enclosures: [{ url: `${url}/announcements/${id}/${name}`, type, length: size }],
    podcache: { isAnnouncement: true },
  };
}

function plainItem(guid: string, { title, published }: Pick<Item, 'title' | 'published'>): Item {
  return { guid, title, published, authors: [], categories: [], enclosures: [], foreign: [] };
}
