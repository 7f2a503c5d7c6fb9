import { type Entry, isPlaylistType, type MediaFile } from '@open-membership/core';
import type { Page } from '../visit.ts';

/** How many of each source's newest items are tried over the network. */
const SAMPLE_SIZE = 20;
/** Gentle on a small host. */
const AT_ONCE = 5;

/** `entries` are newest first. */
export function sampleOf(entries: Entry[]): Entry[] {
  const sourceIds = [...new Set(entries.map(({ sourceId }) => sourceId))];
  return sourceIds.flatMap((id) => entries.filter(({ sourceId }) => sourceId === id).slice(0, SAMPLE_SIZE));
}

export async function tryEach<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let start = 0; start < items.length; start += AT_ONCE) {
    results.push(...(await Promise.all(items.slice(start, start + AT_ONCE).map(work))));
  }
  return results;
}

/** A login page in a file's place also comes with status 200. */
export function delivers({ isOk, type }: Page, file: MediaFile): boolean {
  return isOk && (!type.includes('text/html') || file.type === 'text/html' || isPlaylistType(file.type));
}
