import { createHash } from 'node:crypto';
import type { Enclosure } from '@open-membership/core';
import { type Bencoded, decodeBencode } from '@open-membership/feeds';
import type { Answer } from '@open-membership/outbound';
import { ReaderError } from '../public/error.ts';
import { bytesOf, refusalOf } from '../publisher/http.ts';
import { isWebUrl } from '../publisher/origins.ts';
import type { Inspection } from '../reading/transfer.ts';
import { mismatch } from './verify.ts';

// The reader talks to no peer and no tracker. It takes a torrent's one file from its web seed (BEP 19).

const LARGEST_TORRENT = 2 * 1024 * 1024;
const SHA1_BYTES = 20;

export interface Torrent {
  webSeed: string;
  length: number;
  pieceLength: number;
  /** The SHA-1 digest of each piece, one after the other. */
  pieces: Buffer;
}

export function isTorrent({ url, type = '' }: Enclosure): boolean {
  return /^application\/x-bittorrent/i.test(type) || /\.torrent($|[?#])/i.test(url);
}

export async function torrentIn(answer: Answer): Promise<Torrent> {
  if (!answer.ok) throw await refusalOf(answer);
  const root = dictionaryIn(await bytesOf(answer, LARGEST_TORRENT));
  const info = root?.get('info');
  const [name, length, pieceLength, pieces] = ['name', 'length', 'piece length', 'pieces'].map((key) =>
    info instanceof Map ? info.get(key) : undefined,
  );
  const isSound =
    isCount(length) &&
    isCount(pieceLength) &&
    Buffer.isBuffer(pieces) &&
    pieces.length === Math.ceil(length / pieceLength) * SHA1_BYTES;
  if (!isSound) throw new ReaderError('bad_answer', 'Its torrent is damaged, or is not of one file.');
  const seed = [root?.get('url-list') ?? []].flat().map(String).find(isWebUrl);
  if (seed === undefined) throw new ReaderError('unsupported', 'Its torrent has no web seed.');
  const webSeed = seed.endsWith('/') ? seed + encodeURIComponent(String(name)) : seed;
  return { webSeed, length, pieceLength, pieces };
}

/** Fails at the first piece that is not the torrent's. The file's length is for the caller to check. */
export function checkingPieces({ length, pieceLength, pieces }: Torrent): Inspection {
  return async function* (chunks) {
    let hash = createHash('sha1');
    let position = 0;
    for await (const chunk of chunks) {
      for (let rest = chunk; rest.length > 0 && position < length; ) {
        const index = Math.floor(position / pieceLength);
        const end = Math.min((index + 1) * pieceLength, length);
        const part = rest.subarray(0, end - position);
        hash.update(part);
        position += part.length;
        rest = rest.subarray(part.length);
        if (position < end) continue;
        if (!hash.digest().equals(pieces.subarray(index * SHA1_BYTES, (index + 1) * SHA1_BYTES)))
          throw mismatch(`piece ${index + 1} is not as the torrent has it`);
        hash = createHash('sha1');
      }
      yield chunk;
    }
  };
}

function dictionaryIn(bytes: Buffer): Map<string, Bencoded> | undefined {
  try {
    const root = decodeBencode(bytes);
    return root instanceof Map ? root : undefined;
  } catch {
    return undefined;
  }
}

function isCount(value: Bencoded | undefined): value is number {
  return typeof value === 'number' && Number.isSafeInteger(value) && value > 0;
}
