import { isDeepStrictEqual } from 'node:util';
import { messageOf } from '@open-membership/core';
import type { Entry, Episode } from '../disk/records.ts';
import type { Shelf } from '../disk/shelf.ts';
import type { CacheContext } from '../settings.ts';
import { fileAt, gatedFilesOf, hasChangeToCome, openEpisodesOf } from '../sources/episodes.ts';
import { fetchFeed, type Reading } from '../sources/fetch-feed.ts';
import { isWithdrawal, type Validators } from '../sources/origin.ts';

/** Gives a function that reads the feed, and leaves on the shelf only what the feed allows. */
export function createPoll(context: CacheContext, shelf: Shelf): () => Promise<void> {
  const { settings, log, now, closing } = context;
  let validators: Validators | undefined;
  let lastComplaint: string | undefined;

  function accept({ feed, truncated, validators: received }: Reading): void {
    if (truncated) {
      // The missing part may forbid caching, so this part can take files away but add none.
      const gated = gatedFilesOf(feed.items, now());
      shelf.keepOnly(shelf.entries.filter(({ episode }) => !gated.has(fileAt(episode.url))));
      throw new Error('it is cut short');
    }
    const episodes = openEpisodesOf(feed, now()).slice(0, settings.episodesPerFeed);
    shelf.keepOnly(entriesFor(episodes, shelf.entries));
    // A window can open an item while the feed stays the same.
    validators = feed.items.some((item) => hasChangeToCome(item, now())) ? undefined : received;
  }

  function fail(error: unknown): void {
    validators = undefined;
    if (isWithdrawal(error) || now() - shelf.readAt > settings.keepUnreachable) shelf.keepOnly([]);
    const outcome =
      shelf.entries.length === 0 ? 'is not mirrored' : 'cannot be read, and stays listed for now';
    const complaint = `${shelf.feedUrl} ${outcome}: ${messageOf(error)}.`;
    if (complaint !== lastComplaint) log.warn(complaint);
    lastComplaint = complaint;
  }

  return async () => {
    try {
      const reading = await fetchFeed(context, shelf.feedUrl, validators);
      if (reading !== 'unchanged') accept(reading);
      shelf.readAt = now();
      if (lastComplaint) log.info(`${shelf.feedUrl} is mirrored again.`);
      lastComplaint = undefined;
    } catch (error) {
      if (closing.aborted) return;
      fail(error);
    }
    shelf.wasAsked = true;
    shelf.save();
  };
}

function entriesFor(episodes: Episode[], former: Entry[]): Entry[] {
  const byKey = new Map(former.map((entry) => [entry.episode.key, entry]));
  return episodes.map((episode) => {
    const entry = byKey.get(episode.key);
    if (!entry || !mayBeSameFile(entry, episode)) return { episode };
    if (isDeepStrictEqual(entry.episode, episode)) return entry;
    if (entry.copy && entry.episode.statedLength !== episode.statedLength) entry.copy.isDoubted = true;
    return Object.assign(entry, { episode });
  });
}

/** Some hosts sign the query afresh for every poll. The origin is then asked whether the file is the same. */
function mayBeSameFile({ episode: former, copy }: Entry, episode: Episode): boolean {
  const { url, expectMd5, expectLength } = episode;
  if (former.url.split('?')[0] !== url.split('?')[0]) return false;
  if (copy) return (expectMd5 ?? copy.md5) === copy.md5 && (expectLength ?? copy.size) === copy.size;
  const sizeIsRestated = former.expectLength !== expectLength || former.statedLength !== episode.statedLength;
  return former.expectMd5 === expectMd5 && !sizeIsRestated;
}
