import { open } from 'node:fs/promises';
import { join } from 'node:path';
import type { Answer } from '@open-membership/outbound';
import type { Quota } from '../disk/quota.ts';
import type { Copy, Entry, Episode } from '../disk/records.ts';
import type { Shelf, Slot } from '../disk/shelf.ts';
import type { CacheContext } from '../settings.ts';
import { headersOf } from '../sources/origin.ts';
import { Digests } from './digests.ts';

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

/** Stores the answer's body if it has a place, and makes it the entry's copy if it passes every check. */
export async function replaceCopy(answer: Answer, transfer: Transfer): Promise<void> {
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
