import { type Enclosure, SECOND } from '@open-membership/core';
import type { RequestOptions } from '@open-membership/outbound';
import type { ReaderContext } from '../context.ts';
import { send } from '../publisher/index.ts';
import { type Destination, type Requester, transfer } from '../reading/transfer.ts';
import { checkingPieces, isTorrent, torrentIn } from './torrent.ts';
import { type Claim, heldTo } from './verify.ts';

const LONGEST_WAIT = 15 * SECOND;

/** For the small requests that come before a file. */
export function briefly({ stallTimeout, signal }: Destination): RequestOptions {
  return { timeOut: Math.ceil(Math.min(stallTimeout, LONGEST_WAIT)), signal };
}

/** Saves a cache's file, direct or from a torrent, if it meets every claim. It sends no credential. */
export async function fetchCopy(
  reach: ReaderContext,
  copy: Enclosure,
  claims: Claim[],
  destination: Destination,
): Promise<number> {
  const request: Requester = (url, options) => send(reach, url, options);
  const all = [...claims, { by: 'the cache', md5: copy.podcache?.expectMd5, length: copy.podcache?.length }];
  if (!isTorrent(copy)) return transfer(request, copy, destination, heldTo(all));
  const torrent = await torrentIn(await request(copy.url, briefly(destination)));
  const held = heldTo([...all, { by: 'the torrent', length: torrent.length }]);
  return transfer(request, { url: torrent.webSeed }, destination, (chunks) =>
    held(checkingPieces(torrent)(chunks)),
  );
}
