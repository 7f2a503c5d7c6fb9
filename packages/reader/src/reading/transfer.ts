import { DAY, type Enclosure, isPlaylistType, SECOND } from '@open-membership/core';
import type { Answer } from '@open-membership/outbound';
import type { Access } from '../access/index.ts';
import { ReaderError } from '../public/error.ts';
import { asReaderError, refusalOf } from '../publisher/index.ts';
import { saveFile } from './save-file.ts';

export type Requester = Access['request'];

/** Sees a file go by. If it throws, also after the last chunk, nothing is saved. */
export type Inspection = (chunks: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;

/** Where a file goes, and the limits on its way there. */
export interface Destination {
  path: string;
  overwrite: boolean;
  maxBytes: number;
  stallTimeout: number;
  signal?: AbortSignal;
}

/** Gives the number of bytes that were saved. */
export async function transfer(
  request: Requester,
  enclosure: Enclosure,
  { path, overwrite, maxBytes, stallTimeout, signal }: Destination,
  inspect: Inspection,
): Promise<number> {
  const stalled = new AbortController();
  const watchdog = setTimeout(() => stalled.abort(), stallTimeout);
  let answer: Answer | undefined;
  let bytes = 0;
  async function* watched(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    for await (const chunk of chunks) {
      if (bytes === 0 && Buffer.from(chunk.subarray(0, 10)).includes('#EXTM3U')) throw isAStream();
      bytes += chunk.length;
      if (bytes > maxBytes) throw tooLarge(maxBytes);
      watchdog.refresh();
      yield chunk;
    }
    clearTimeout(watchdog);
    if (bytes === 0) throw new ReaderError('bad_answer', 'The file is empty, so nothing was saved.');
  }
  try {
    const either = signal ? AbortSignal.any([signal, stalled.signal]) : stalled.signal;
    answer = await request(enclosure.url, { timeOut: DAY, signal: either });
    await requireFile(answer, enclosure, maxBytes);
    await saveFile(path, inspect(watched(answer.chunks())), overwrite);
    return bytes;
  } catch (error) {
    if (signal?.aborted)
      throw new ReaderError('unreachable', 'The download was stopped, and nothing was saved.');
    if (!stalled.signal.aborted) throw asReaderError(error, answer?.url ?? enclosure.url);
    throw new ReaderError(
      'unreachable',
      `No data came for ${stallTimeout / SECOND} seconds, so nothing was saved.`,
    );
  } finally {
    clearTimeout(watchdog);
    // Hangs up on a body that was not read to its end.
    stalled.abort();
  }
}

async function requireFile(answer: Answer, enclosure: Enclosure, maxBytes: number): Promise<void> {
  if (!answer.ok) throw await refusalOf(answer);
  const type = answer.headers.get('content-type') ?? '';
  if (isPlaylistType(type)) throw isAStream();
  const isMessage = /^(audio|video)\//i.test(enclosure.type ?? '') && /[/+](json|xml)\b/i.test(type);
  if (answer.status !== 200 || /^text\/html/i.test(type) || isMessage)
    throw new ReaderError(
      'bad_answer',
      `${answer.url.host} sent a web page, a message or a part in place of the file.`,
    );
  if (Number(answer.headers.get('content-length')) > maxBytes) throw tooLarge(maxBytes);
}

function tooLarge(maxBytes: number): ReaderError {
  return new ReaderError(
    'refused',
    `The file is over the limit of ${maxBytes.toLocaleString('en')} bytes, so nothing was saved.`,
  );
}

export function isAStream(): ReaderError {
  return new ReaderError(
    'unsupported',
    'This episode is an HLS stream: a list of many short-lived parts, and not a file. Nothing was saved. Play it in a podcast app.',
  );
}
