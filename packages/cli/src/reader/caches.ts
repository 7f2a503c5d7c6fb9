import type { Cache } from '@open-membership/reader';
import { UsageError } from '../failures.ts';
import { print, table } from '../print.ts';
import { blameUsage, type ReaderFlags, readerFor } from './open.ts';

type AddFlags = ReaderFlags & { preferredBy?: string };

export async function add(url: string | undefined, flags: AddFlags): Promise<void> {
  const cache = await addEither(url, flags).catch(blameUsage);
  print(flags, cache, [
    `Added the cache ${cache.title}. When it is used, its announcements join your playlist.`,
  ]);
}

async function addEither(url: string | undefined, flags: AddFlags): Promise<Cache> {
  const { preferredBy } = flags;
  if (url !== undefined && preferredBy === undefined) return readerFor(flags).addCache(url);
  if (url === undefined && preferredBy !== undefined) return readerFor(flags).addPreferredCache(preferredBy);
  throw new UsageError("Give either the cache's URL or --preferred-by FEED.");
}

export async function list(flags: ReaderFlags): Promise<void> {
  const caches = await readerFor(flags).caches();
  const rows = caches.map(({ title, url, preferredBy = 'any feed' }, index) => [
    index + 1,
    title,
    url,
    preferredBy,
  ]);
  const none = ['You use no cache. Add one with "open-membership reader add-cache URL".'];
  print(flags, caches, caches.length > 0 ? table([['', 'Title', 'URL', 'Used for'], ...rows]) : none);
}

export async function remove(reference: string, flags: ReaderFlags): Promise<void> {
  const cache = await readerFor(flags).removeCache(/^\d+$/.test(reference) ? Number(reference) : reference);
  print(flags, { removed: cache.url }, [`Removed the cache ${cache.title}.`]);
}

export async function playlist(flags: ReaderFlags): Promise<void> {
  const { entries, m3u } = await readerFor(flags).playlist();
  print(flags, entries, m3u.trimEnd().split('\n'));
}
