import { encodeBencode } from '@open-membership/feeds';
import { PIECE_LENGTH } from '../mirror/digests.ts';
import { fileNameOf } from './file-names.ts';
import type { Listed } from './listing.ts';

export const TORRENT_TYPE = 'application/x-bittorrent';

/** A torrent of one file (BEP 3), with a web seed (BEP 19) and each tracker in a tier of its own (BEP 12). */
export function torrentOf({ episode, copy }: Listed, webSeed: string, trackers: string[]): Buffer {
  return encodeBencode({
    announce: trackers[0],
    'announce-list': trackers.length > 1 ? trackers.map((tracker) => [tracker]) : undefined,
    'url-list': [webSeed],
    info: {
      name: fileNameOf(episode.url, episode.type),
      length: copy.size,
      'piece length': PIECE_LENGTH,
      pieces: Buffer.from(copy.pieces, 'base64'),
    },
  });
}
