import { DAY, HOUR, MINUTE } from '@open-membership/core';
import { type Answer, request } from '@open-membership/outbound';
import type { Quota } from '../disk/quota.ts';
import type { Copy, Entry, Episode } from '../disk/records.ts';
import type { Shelf } from '../disk/shelf.ts';
import type { CacheContext } from '../settings.ts';
import { conditionsOf, headersOf, refusalOf, Withdrawn } from '../sources/origin.ts';
import { isMembersUrl } from '../sources/private-urls.ts';
import { replaceCopy } from './replace-copy.ts';

const LONGEST_DOWNLOAD = 2 * HOUR;
const LONGEST_SILENCE = MINUTE;
/** How long an equal length passes for an equal file, where the origin offers nothing better. */
const TRUST_IN_LENGTH = 7 * DAY;

/** Confirms the entry's copy, or fetches a new one if there is room. Throws where the origin is at fault. */
export async function fetchFile(
  context: CacheContext,
  quota: Quota,
  shelf: Shelf,
  entry: Entry,
): Promise<void> {
  const { episode, copy } = entry;
  const stop = new AbortController();
  const stalled = new Error('it sent nothing for a minute');
  const silence = setTimeout(() => stop.abort(stalled), LONGEST_SILENCE);
  // A date says nothing about the file at another URL.
  const known = copy && (copy.url === episode.url ? copy.headers : { ...copy.headers, lastModified: '' });
  try {
    const answer = await request(episode.url, {
      headers: { 'accept-encoding': 'identity', ...conditionsOf(known) },
      checkUrl: ({ href }) => {
        if (isMembersUrl(href)) throw new Withdrawn("it leads to a member's file");
      },
      timeOut: LONGEST_DOWNLOAD,
      signal: AbortSignal.any([stop.signal, context.closing]),
      fetch: context.fetch,
    });
    if (copy && confirms(answer, copy, episode, context.now())) {
      Object.assign(copy, { url: episode.url, checkedAt: context.now(), isDoubted: undefined });
    } else if (answer.status !== 200) {
      throw answer.status === 404 ? new Withdrawn('it answered 404') : refusalOf(answer);
    } else if (shelf.entries.includes(entry)) {
      await replaceCopy(answer, { context, quota, shelf, entry, episode, stop, silence });
    }
  } catch (error) {
    throw stop.signal.reason === stalled ? stalled : error;
  } finally {
    clearTimeout(silence);
    stop.abort();
  }
}

/** Also where the origin ignores conditions, and starts to send the same file again. */
function confirms(answer: Answer, copy: Copy, episode: Episode, now: number): boolean {
  if (answer.status !== 200) return answer.status === 304;
  const { etag, lastModified, contentLength } = headersOf(answer);
  const known = copy.headers;
  if (etag !== known.etag || lastModified !== known.lastModified || contentLength !== known.contentLength) {
    return false;
  }
  if (canBeRecognised(copy, episode)) return true;
  return copy.url === episode.url && !copy.isDoubted && now - copy.fetchedAt < TRUST_IN_LENGTH;
}

/** Whether we can tell it from another file of the same length, without fetching that. */
export function canBeRecognised({ headers }: Copy, { expectMd5 }: Episode): boolean {
  return Boolean(headers.etag || headers.lastModified || expectMd5);
}
