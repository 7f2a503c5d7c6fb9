import type { Copy, Episode } from '../disk/records.ts';
import type { Shelf } from '../disk/shelf.ts';
import type { CacheContext } from '../settings.ts';

export interface Listed {
  shelf: Shelf;
  episode: Episode;
  copy: Copy;
  /** Aborted when the file is deleted. */
  deleted: AbortSignal;
}

/** The copies that we can vouch for now. Nothing else is listed or sent. */
export function listedOn(shelf: Shelf, { settings, now }: CacheContext): Listed[] {
  if (!shelf.wasAsked) return [];
  return shelf.entries.flatMap((entry) => {
    const { episode, copy, failure } = entry;
    const slot = shelf.slots.get(entry);
    if (!slot || copy?.url !== episode.url) return [];
    const isOverdue = failure && now() - copy.checkedAt > settings.recheckEvery + settings.keepUnreachable;
    return isOverdue ? [] : [{ shelf, episode, copy, deleted: slot.life.signal }];
  });
}

/** A poll keeps an episode's object for as long as the feed says the same of it. */
export function isSameListing(one: Listed[], other: Listed[]): boolean {
  return (
    one.length === other.length &&
    one.every(({ episode, copy }, index) => episode === other[index]?.episode && copy === other[index].copy)
  );
}
