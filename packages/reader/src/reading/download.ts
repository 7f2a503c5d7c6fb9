import { basename, resolve } from 'node:path';
import { DAY, type Enclosure, isPlaylistType, SECOND } from '@open-membership/core';
import type { Access } from '../access/index.ts';
import { addToPlaylist } from '../caches/playlist.ts';
import { throughCaches } from '../caches/through-caches.ts';
import { claimOfFeed, comparedWith } from '../caches/verify.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import type { Download, DownloadOptions } from '../public/reading.ts';
import type { FollowedFeed } from '../state/state.ts';
import { fetchItem } from './fetch-feed.ts';
import { fileNameFor } from './file-name.ts';
import { refuseExisting } from './save-file.ts';
import { type Destination, isAStream, transfer } from './transfer.ts';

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

  const destination = { path, overwrite, maxBytes, stallTimeout, signal };
  const cached = await throughCaches(context, { followed, access, feed, item, enclosure }, destination);
  const { announcements, ...saved } = cached ?? {
    ...(await fromOrigin(context, access, enclosure, destination)),
    announcements: [],
  };
  await addToPlaylist(context, [...announcements, { path, title: item.title || basename(path) }]);
  return {
    path,
    ...saved,
    isPreview: !verdict.open,
    ...(cached && { announcements: announcements.map((each) => each.path) }),
  };
}

/** There is no better copy than the publisher's own, so one that differs from the feed's word is kept. */
async function fromOrigin(
  context: ReaderContext,
  access: Access,
  enclosure: Enclosure,
  destination: Destination,
): Promise<Pick<Download, 'bytes' | 'mismatch'>> {
  let mismatch: string | undefined;
  const compared = comparedWith([claimOfFeed(enclosure)], (difference) => {
    mismatch = `The publisher's own file is saved, but does not match: ${difference}.`;
  });
  const bytes = await transfer(access.request, enclosure, destination, compared);
  if (mismatch === undefined) return { bytes };
  context.warn(mismatch);
  return { bytes, mismatch };
}
