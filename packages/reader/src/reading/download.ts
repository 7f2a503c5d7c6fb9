import { resolve } from 'node:path';
import { DAY, type Enclosure, isPlaylistType, SECOND } from '@open-membership/core';
import type { Answer } from '@open-membership/outbound';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import type { Download, DownloadOptions } from '../public/reading.ts';
import { asReaderError, refusalOf } from '../publisher/index.ts';
import type { FollowedFeed } from '../state/state.ts';
import { fetchItem } from './fetch-feed.ts';
import { fileNameFor } from './file-name.ts';
import { refuseExisting, saveFile } from './save-file.ts';

const LARGEST_FILE = 4 * 1024 ** 3;
const LONGEST_STALL = 30 * SECOND;

export async function download(
  context: ReaderContext,
  followed: FollowedFeed,
  reference: string | number,
  {
    folder = '.',
    overwrite = false,
    maxBytes = LARGEST_FILE,
    stallTimeout = LONGEST_STALL,
    signal,
  }: DownloadOptions,
): Promise<Download> {
  if (!(maxBytes >= 0)) throw new ReaderError('invalid_input', 'maxBytes is a number of bytes.');
  if (!(stallTimeout > 0 && stallTimeout <= DAY))
    throw new ReaderError('invalid_input', 'stallTimeout is a number of milliseconds, up to a day.');
  const { item, verdict, access, feed } = await fetchItem(context, followed, reference, { insists: true });
  const enclosure = item.enclosures.find(
    ({ url, type }) => !isPlaylistType(type) && !/\.m3u8($|[?#])/i.test(url),
  );
  if (!enclosure && item.enclosures.length > 0) throw isAStream();
  if (!enclosure && !verdict.open)
    throw new ReaderError('not_entitled', `This item is not open to you. ${verdict.explanation}`);
  if (!enclosure) throw new ReaderError('not_found', 'This item has no file to download.');
  const path = resolve(folder, fileNameFor(feed, item, enclosure, !verdict.open));
  if (!overwrite) await refuseExisting(path);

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
    answer = await access.request(enclosure.url, { timeOut: DAY, signal: either });
    await requireFile(answer, enclosure, maxBytes);
    await saveFile(path, watched(answer.chunks()), overwrite);
    return { path, bytes, isPreview: !verdict.open };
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

function isAStream(): ReaderError {
  return new ReaderError(
    'unsupported',
    'This episode is an HLS stream: a list of many short-lived parts, and not a file. Nothing was saved. Play it in a podcast app.',
  );
}
