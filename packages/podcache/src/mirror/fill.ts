import { DAY, messageOf } from '@open-membership/core';
import type { Quota } from '../disk/quota.ts';
import type { Entry } from '../disk/records.ts';
import type { Shelf } from '../disk/shelf.ts';
import type { CacheContext } from '../settings.ts';
import { isWithdrawal } from '../sources/origin.ts';
import { canBeRecognised, fetchFile } from './fetch-file.ts';

/** Checks the copies that are due, and fetches the files that have a place: newest first, one at a time. */
export async function fill(context: CacheContext, quota: Quota, shelf: Shelf): Promise<void> {
  const { settings, log, now, closing } = context;
  const tried = new Set<Entry>();

  function isDue({ copy, episode }: Entry): boolean {
    if (!copy) return false;
    // A check that must fetch the file is not made for every URL that a host signs afresh.
    const hasMoved = copy.url !== episode.url && canBeRecognised(copy, episode);
    return hasMoved || Boolean(copy.isDoubted) || now() - copy.checkedAt >= settings.recheckEvery;
  }

  function nextEntry(): Entry | undefined {
    const ready = shelf.entries.filter(
      (entry) => !tried.has(entry) && (entry.failure?.retryAt ?? 0) <= now(),
    );
    const due = ready.find(isDue);
    if (due) return due;
    const missing = ready.find((entry) => !entry.copy && !quota.isTooLarge(entry));
    return missing && quota.hasPlaceFor(missing) ? missing : undefined;
  }

  function fail(entry: Entry, error: unknown): void {
    const count = (entry.failure?.count ?? 0) + 1;
    entry.failure = { count, retryAt: now() + Math.min(settings.pollEvery * 2 ** (count - 1), DAY) };
    const unconfirmedFor = now() - (entry.copy?.checkedAt ?? 0) - settings.recheckEvery;
    if (isWithdrawal(error) || unconfirmedFor > settings.keepUnreachable) shelf.discard(entry);
    // It keeps a place for no more than it has sent, and for that much so that a retry pushes nothing out.
    entry.size ??= 0;
    const outcome = entry.copy ? 'cannot be checked, and stays listed for now' : 'is not mirrored';
    log.warn(`${entry.episode.url} ${outcome}: ${messageOf(error)}.`);
  }

  for (let entry = nextEntry(); entry && !closing.aborted; entry = nextEntry()) {
    tried.add(entry);
    try {
      await fetchFile(context, quota, shelf, entry);
      entry.failure = undefined;
    } catch (error) {
      if (!closing.aborted) fail(entry, error);
    }
    shelf.save();
  }
}
