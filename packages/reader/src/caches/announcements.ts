import { rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Enclosure, type Feed, shortDigest } from '@open-membership/core';
import { ReaderError } from '../public/error.ts';
import { fileNameFor } from '../reading/file-name.ts';
import type { Destination } from '../reading/transfer.ts';
import type { SavedEntry } from '../state/caches.ts';
import type { ReachableCache } from './chosen.ts';
import { fetchCopy } from './fetch-copy.ts';
import { isTorrent } from './torrent.ts';

const MOST_ANNOUNCEMENTS = 20;
const LARGEST_ANNOUNCEMENT = 50 * 1024 * 1024;

/**
 * Saves the cache's new announcements beside an episode, and then lets `useCache` fetch that. Podcache allows no
 * use without them, so either both are had or neither.
 */
export async function withAnnouncements(
  cache: ReachableCache,
  cacheFeed: Feed,
  episode: Destination,
  useCache: () => Promise<number>,
): Promise<{ bytes: number; announcements: SavedEntry[] }> {
  const announcements: SavedEntry[] = [];
  try {
    for (const { enclosure, entry } of await newAnnouncements(cache, cacheFeed, dirname(episode.path))) {
      const destination = { ...episode, path: entry.path, overwrite: true, maxBytes: LARGEST_ANNOUNCEMENT };
      await fetchCopy(cache.reach, enclosure, [], destination).catch((error) => {
        if (!(error instanceof ReaderError)) throw error;
        throw new ReaderError(error.code, `One of its announcements cannot be had. ${error.message}`);
      });
      announcements.push(entry);
    }
    return { bytes: await useCache(), announcements };
  } catch (error) {
    await Promise.all(announcements.map(({ path }) => rm(path, { force: true })));
    throw error;
  }
}

async function newAnnouncements(
  { url, reach }: ReachableCache,
  cacheFeed: Feed,
  folder: string,
): Promise<{ enclosure: Enclosure; entry: SavedEntry }[]> {
  const { playlist = [] } = await reach.file.read();
  const had = new Set(playlist.map(({ announcement }) => announcement?.id));
  const items = cacheFeed.items.filter(({ podcache }) => podcache?.isAnnouncement);
  if (items.length > MOST_ANNOUNCEMENTS)
    throw new ReaderError('refused', `It has more than ${MOST_ANNOUNCEMENTS} announcements.`);
  return items.flatMap((item) => {
    const [enclosure] = item.enclosures;
    const id = shortDigest(JSON.stringify([url, item.guid, enclosure?.url]));
    if (!enclosure || had.has(id)) return [];
    const title = `Announcement: ${item.title || cacheFeed.channel.title}`;
    const file = isTorrent(enclosure)
      ? { url: enclosure.url.replace(/\.torrent(?=$|[?#])/i, '') }
      : enclosure;
    // Outside any feed an item's name always has a mark, so it replaces no episode.
    const name = fileNameFor({ ...cacheFeed, items: [] }, { ...item, guid: id, title }, file, false);
    return { enclosure, entry: { path: join(folder, name), title, announcement: { cache: url, id } } };
  });
}
