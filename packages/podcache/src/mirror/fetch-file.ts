import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { DAY, HOUR, MINUTE } from '@open-membership/core';
import { type Answer, request } from '@open-membership/outbound';
import type { Quota } from '../disk/quota.ts';
import type { Copy, Entry, Episode } from '../disk/records.ts';
import type { Shelf, Slot } from '../disk/shelf.ts';
import type { CacheContext } from '../settings.ts';
import { conditionsOf, refusalOf, validatorsOf, Withdrawn } from '../sources/origin.ts';
import { isMembersUrl } from '../sources/private-urls.ts';
import { Digests } from './digests.ts';

const LONGEST_DOWNLOAD = 2 * HOUR;
const LONGEST_SILENCE = MINUTE;
/** How long an equal length passes for an equal file, where the origin offers nothing better. */
const TRUST_IN_LENGTH = 7 * DAY;

interface Transfer {
  context: CacheContext;
  quota: Quota;
  shelf: Shelf;
  entry: Entry;
  /** As it was when we asked. A poll may change the entry's meanwhile. */
  episode: Episode;
  /** Aborted when the origin falls silent, or the file is no longer wanted. */
  stop: AbortController;
  silence: NodeJS.Timeout;
}

/** Confirms the entry's copy, or fetches a new one if there is room. Throws where the origin is at fault. */
export async function fetchFile(
  context: CacheContext,
  quota: Quota,
  shelf: Shelf,
  entry: Entry,
): Promise<void> {
  const { episode, copy } = entry;
  const stop = new AbortController();
  const silence = setTimeout(() => stop.abort(new Error('it sent nothing for a minute')), LONGEST_SILENCE);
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
      Object.assign(copy, { url: episode.url, checkedAt: context.now() });
    } else if (answer.status !== 200) {
      throw answer.status === 404 ? new Withdrawn('it answered 404') : refusalOf(answer);
    } else if (shelf.entries.includes(entry)) {
      await replaceCopy(answer, { context, quota, shelf, entry, episode, stop, silence });
    }
  } catch (error) {
    throw stop.signal.aborted ? stop.signal.reason : error;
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
  return Boolean(etag || lastModified || episode.expectMd5) || now - copy.fetchedAt < TRUST_IN_LENGTH;
}

async function replaceCopy(answer: Answer, transfer: Transfer): Promise<void> {
  const { context, quota, shelf, entry, episode, stop } = transfer;
  shelf.discard(entry);
  if (/^text\/html/i.test(answer.headers.get('content-type') ?? '') && episode.type !== 'text/html') {
    throw new Error('it answered with a web page');
  }
  const announced = lengthOf(answer);
  if (announced !== undefined) checkLength(announced, episode.expectLength, 'podcache:expectlength');
  const length = announced ?? episode.expectLength;
  Object.assign(entry, { size: length ?? 0, isUnbounded: undefined });
  if (quota.isTooLarge(entry))
    context.log.warn(`${episode.url} is not mirrored: it is larger than the quota.`);
  if (!quota.hasPlaceFor(entry)) return;

  const slot = shelf.begin(entry);
  slot.life.signal.addEventListener('abort', () => stop.abort(), { once: true });
  try {
    const digests = await receive(answer, transfer, slot, length);
    if (!digests || slot.life.signal.aborted) return;
    if (slot.bytes === 0) throw new Error('it is empty');
    checkLength(slot.bytes, length, announced === undefined ? 'podcache:expectlength' : 'Content-Length');
    if (episode.expectMd5 && digests.md5 !== episode.expectMd5) {
      throw new Error(`its MD5 digest is ${digests.md5}, but podcache:expectmd5 says ${episode.expectMd5}`);
    }
    const now = context.now();
    const facts = { id: slot.id, url: episode.url, size: slot.bytes, headers: headersOf(answer) };
    entry.copy = { ...facts, ...digests, fetchedAt: now, checkedAt: now };
    context.log.info(`Mirrored ${episode.url} (${slot.bytes} bytes).`);
  } catch (error) {
    if (slot.life.signal.aborted) return;
    entry.size = slot.bytes;
    throw error;
  } finally {
    if (!entry.copy) shelf.discard(entry);
  }
}

/** Room is made for each chunk before it is written, so a length that is a lie costs nothing. Undefined without room. */
async function receive(
  answer: Answer,
  { context, quota, shelf, entry, silence }: Transfer,
  slot: Slot,
  length: number | undefined,
): Promise<Pick<Copy, 'md5' | 'pieces'> | undefined> {
  const digests = new Digests();
  const file = await open(join(shelf.folder, slot.id), 'r+');
  try {
    for await (const chunk of answer.chunks()) {
      silence.refresh();
      const total = slot.bytes + chunk.length;
      if (length !== undefined && total > length)
        throw new Error(`it sent more than the ${length} bytes expected`);
      entry.size = length ?? total;
      if (length === undefined && total > quota.evenShare) {
        entry.isUnbounded = true;
        context.log.warn(
          `${entry.episode.url} is not mirrored: it has no length, and outgrew its feed's share.`,
        );
        return undefined;
      }
      if (slot.life.signal.aborted || !quota.makeRoom(chunk.length, entry)) return undefined;
      slot.bytes = total;
      digests.add(chunk);
      await file.writeFile(chunk);
    }
    await file.sync();
    return digests.finish();
  } finally {
    await file.close();
  }
}

function headersOf(answer: Answer): Copy['headers'] {
  return { contentLength: answer.headers.get('content-length') ?? '', ...validatorsOf(answer) };
}

/** Some servers compress unasked, and Content-Length then counts other bytes than ours. */
function lengthOf({ headers }: Answer): number | undefined {
  const length = headers.get('content-length') ?? '';
  const isEncoded = (headers.get('content-encoding') ?? 'identity') !== 'identity';
  return /^\d+$/.test(length) && !isEncoded ? Number(length) : undefined;
}

function checkLength(actual: number, expected: number | undefined, source: string): void {
  if (expected !== undefined && actual !== expected) {
    throw new Error(`it has ${actual} bytes, but ${source} says ${expected}`);
  }
}
