import { decodeText, readAtMost, SECOND } from '@open-membership/core';
import { MediaFailure } from './origin.ts';

// HLS playlists (RFC 8216). They are rewritten line by line, so that tags which we do not know survive.

/** Something that a playlist tells a player to fetch. */
export interface Listed {
  url: URL;
  kind: 'playlist' | 'key' | 'segment';
}

export const PLAYLIST_TYPE = 'application/vnd.apple.mpegurl';
const LARGEST_PLAYLIST = 2 * 1024 * 1024;
const MOST_LINES = 60_000;

// Looking behind from every position would be quadratic on a run of spaces.
const URI_ATTRIBUTE = /(?=URI=")(?<=[:,]\s*)URI="([^"]*)"/;
const TAG_OF_PLAYLIST = /^#EXT-X-(MEDIA|RENDITION-REPORT|[A-Z-]*STREAM-INF):/;
const TAG_OF_KEY = /^#EXT-X-(SESSION-)?KEY:/;
/** Such as content steering and interstitials, which would send the player to the origin. */
const OTHER_ADDRESS = /:\/\/|URI=|X-ASSET-LIST=/i;
/** A key that is given in place, or that names itself to FairPlay. Neither is fetched. */
const SELF_CONTAINED = /^(data|skd):/i;

export async function readPlaylist(chunks: AsyncIterable<Uint8Array>): Promise<string[]> {
  const bytes = await readAtMost(
    chunks,
    LARGEST_PLAYLIST,
    () => new MediaFailure('the playlist is over 2 MB'),
  );
  const lines = decodeText(bytes)
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '');
  if (!lines[0]?.startsWith('#EXTM3U')) throw new MediaFailure('the playlist does not start with #EXTM3U');
  if (lines.length > MOST_LINES) throw new MediaFailure('the playlist has over 60,000 lines');
  if (lines.some((line) => line.startsWith('#EXT-X-DEFINE'))) {
    throw new MediaFailure('the playlist uses variables (EXT-X-DEFINE). Write its addresses out');
  }
  return lines;
}

export function usesByteRanges(lines: string[]): boolean {
  return lines.some((line) => /^#EXT.*BYTERANGE/.test(line));
}

/** In milliseconds; none for a playlist of playlists. */
export function runningTimeOf(lines: string[]): number {
  const seconds = lines.map((line) => Number(/^#EXTINF:\s*(\d{1,6}(?:\.\d+)?)/.exec(line)?.[1] ?? 0));
  return seconds.reduce((sum, each) => sum + each, 0) * SECOND;
}

/** Puts `linkTo`'s answer in place of every address, and drops whatever else could name the origin. */
export function rewritePlaylist(lines: string[], base: URL, linkTo: (listed: Listed) => string): string {
  const link = (reference: string, kind: Listed['kind']): string =>
    linkTo({ url: resolve(reference, base), kind });
  const written = ['#EXTM3U'];
  let next: Listed['kind'] = 'segment';
  for (const line of lines.slice(1)) {
    if (!line.startsWith('#')) {
      written.push(link(line, next));
      next = 'segment';
    } else if (line.startsWith('#EXTINF:')) {
      // Its title is often the name of the source file.
      written.push(`${line.split(',', 1)[0]},`);
    } else if (line.startsWith('#EXT') && !OTHER_ADDRESS.test(line.replace(URI_ATTRIBUTE, ''))) {
      const kind = TAG_OF_PLAYLIST.test(line) ? 'playlist' : TAG_OF_KEY.test(line) ? 'key' : 'segment';
      written.push(
        line.replace(URI_ATTRIBUTE, (whole, reference: string) =>
          SELF_CONTAINED.test(reference) ? whole : `URI="${link(reference, kind)}"`,
        ),
      );
    }
    if (line.startsWith('#EXT-X-STREAM-INF:')) next = 'playlist';
  }
  return `${written.join('\n')}\n`;
}

function resolve(reference: string, base: URL): URL {
  const url = URL.parse(reference, base.href);
  // Only a playlist in the publisher's folder may name a file there.
  const isLocal = base.protocol === 'file:' && url?.href.startsWith('file:///');
  if (!url || !(isLocal || /^https?:$/.test(url.protocol))) {
    throw new MediaFailure('the playlist lists something that is neither beside it nor on the web');
  }
  return url;
}
