import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { ReaderContext } from '../context.ts';
import type { Playlist, PlaylistEntry } from '../public/caches.ts';
import { ReaderError } from '../public/error.ts';
import type { SavedEntry } from '../state/caches.ts';

const MOST_ENTRIES = 1000;
const LONGEST_TITLE = 200;
const LINE_BREAKERS = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu;

/** The files are saved by now, so a failure here is only told. */
export async function addToPlaylist(context: ReaderContext, entries: SavedEntry[]): Promise<void> {
  try {
    await context.file.update((state) => {
      const others = (state.playlist ?? []).filter(({ path }) => !entries.some((each) => each.path === path));
      const added = entries.map((entry) => ({ ...entry, title: entry.title.slice(0, LONGEST_TITLE) }));
      state.playlist = [...others, ...added].slice(-MOST_ENTRIES);
    });
  } catch (error) {
    if (!(error instanceof ReaderError)) throw error;
    context.warn(`The file is saved, but not in the playlist. ${error.message}`);
  }
}

export async function playlistOf(context: ReaderContext): Promise<Playlist> {
  const { playlist = [] } = await context.file.read();
  const entries = playlist
    .filter(({ path }) => existsSync(path))
    .map(({ path, title, announcement }) => ({ path, title, announcedBy: announcement?.cache }));
  return { entries, m3u: `${['#EXTM3U', ...entries.flatMap(linesOf)].join('\n')}\n` };
}

/** A line of its own would be one more thing to play, and titles come from strangers. */
function linesOf({ path, title }: PlaylistEntry): string[] {
  const location = path.match(LINE_BREAKERS) ? pathToFileURL(path).href : path;
  return [`#EXTINF:-1,${title.replace(LINE_BREAKERS, ' ')}`, location];
}
