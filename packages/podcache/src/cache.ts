import type { RequestListener } from 'node:http';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Instant, type Log, messageOf, SECOND } from '@open-membership/core';
import { publicOnlyFetch } from '@open-membership/outbound';
import { occupy, removeAllBut } from './disk/folder.ts';
import { Quota } from './disk/quota.ts';
import { Shelf } from './disk/shelf.ts';
import { fill } from './mirror/fill.ts';
import { createPoll } from './mirror/poll.ts';
import { takeAnnouncements } from './publish/announcements.ts';
import { createListener } from './publish/routes.ts';
import type { CacheContext, CacheSettings } from './settings.ts';

/** How long downloads wait for slower feeds, so that a quick one does not fill space that is theirs. */
const WAIT_FOR_FEEDS = 2 * SECOND;

export interface Cache {
  /** `url` is where listeners reach it, without a final slash. */
  listenerAt(url: string): RequestListener;
  /** Reads every feed and brings its files up to date. Calls may overlap: a feed that is busy carries on. */
  refresh(): Promise<void>;
  close(): Promise<void>;
}

export async function openCache(
  settings: CacheSettings,
  log: Log,
  now: () => Instant = Date.now,
): Promise<Cache> {
  const release = await occupy(settings.folder);
  try {
    return await assemble(settings, log, now, release);
  } catch (error) {
    await release();
    throw error;
  }
}

async function assemble(
  settings: CacheSettings,
  log: Log,
  now: () => Instant,
  release: () => Promise<void>,
): Promise<Cache> {
  const closing = new AbortController();
  const context: CacheContext = {
    settings,
    log,
    now,
    fetch: settings.allowPrivate ? fetch : publicOnlyFetch,
    closing: closing.signal,
  };
  const announcements = await takeAnnouncements(settings);
  const parent = join(settings.folder, 'feeds');
  const shelves = settings.feeds.map((url) => new Shelf(parent, url, log));
  removeAllBut(
    parent,
    shelves.map(({ folder }) => basename(folder)),
  );
  const quota = new Quota(settings.quota, shelves);
  // The quota may have been lowered.
  quota.makeRoom(0);

  const running = new Set<Promise<void>>();
  /** While the work is running, a call joins it. */
  function singly(work: () => Promise<void>): () => Promise<void> {
    let current: Promise<void> | undefined;
    return () => {
      if (current) return current;
      const started = work()
        .catch((error) => log.error(`Mirroring failed: ${messageOf(error)}`))
        .finally(() => {
          running.delete(started);
          current = undefined;
        });
      running.add(started);
      current = started;
      return started;
    };
  }
  // Polls run apart from downloads, so that a long download delays no `forbid`.
  const mirrors = shelves.map((shelf) => ({
    poll: singly(createPoll(context, shelf)),
    fill: singly(() => fill(context, quota, shelf)),
  }));

  return {
    listenerAt: (url) => createListener(context, shelves, { url, settings, announcements }),
    refresh: async () => {
      const polls = mirrors.map(({ poll }) => poll());
      await Promise.race([Promise.all(polls), sleep(WAIT_FOR_FEEDS, undefined, { ref: false })]);
      await Promise.all(mirrors.map((mirror, index) => polls[index]?.then(mirror.fill)));
    },
    close: async () => {
      closing.abort();
      await Promise.all(running);
      await release();
    },
  };
}
