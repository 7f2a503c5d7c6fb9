import type { EpisodeMark, EpisodeProgress } from '@open-membership/reader';
import { UsageError } from '../failures.ts';
import { day, print, table, tell } from '../print.ts';
import { type ItemFlags, itemNamed } from './items.ts';
import { type ReaderFlags, readerFor } from './open.ts';

type ExportFlags = ReaderFlags & {
  owner?: boolean;
  events?: boolean;
  public?: string[];
  overwrite?: boolean;
};

export async function importFile(path: string, flags: ReaderFlags): Promise<void> {
  const report = await readerFor(flags).importPortcast(path);
  const rows = report.shows.map(({ status, title, feed = '', isMember, message }) => [
    status,
    title,
    feed,
    message ?? (isMember ? 'You read it as a member.' : ''),
  ]);
  print(flags, report, [...table(rows), `Episode states merged into your history: ${report.episodes}.`]);
  if (!report.ok) throw new Error('Not every show could be followed. Import the file again to retry.');
}

export async function exportFile(path: string, flags: ExportFlags): Promise<void> {
  const { owner, events, public: publicFeeds, overwrite } = flags;
  const summary = await readerFor(flags).exportPortcast(path, { owner, events, publicFeeds, overwrite });
  for (const name of summary.withoutUrl)
    tell(`"${name}" is written without its URL, which looks private. If it is not, add --public ${name}.`);
  print(flags, { path, ...summary }, [
    `Wrote ${path} (shows: ${summary.shows}, episodes: ${summary.episodes}).`,
    'It tells what you listen to, so share it with care. Memberships move with "open-membership reader export".',
  ]);
}

export async function list(feed: string | undefined, flags: ReaderFlags): Promise<void> {
  const episodes = await readerFor(flags).history(feed);
  print(flags, episodes, episodes.length > 0 ? episodes.map(lineOf) : ['There is no history.']);
}

export async function mark(
  feed: string,
  reference: string,
  flags: ItemFlags & { at?: number; unplayed?: boolean },
): Promise<void> {
  const change: EpisodeMark =
    flags.at === undefined
      ? { status: flags.unplayed ? 'unplayed' : 'completed' }
      : { status: 'in_progress', positionSeconds: flags.at };
  const episode = await readerFor(flags).mark(feed, itemNamed(reference, flags), change);
  print(flags, episode, [lineOf(episode)]);
}

export async function deleteAll(flags: ReaderFlags & { yes?: boolean }): Promise<void> {
  if (!flags.yes) throw new UsageError('This cannot be undone. Add --yes to delete your listening history.');
  await readerFor(flags).deleteHistory();
  print(flags, { deleted: true }, ['Your listening history is deleted.']);
}

function lineOf({ updatedAt, status, positionSeconds = 0, feed, show, title, id }: EpisodeProgress): string {
  const states = { unplayed: 'unplayed', completed: 'played', archived: 'archived' };
  const state = status === 'in_progress' ? `at ${clockOf(positionSeconds)}` : states[status];
  return `${day(updatedAt.getTime())}  ${state.padEnd(11)}  ${feed ?? show}: ${title || id || '(no title)'}`;
}

function clockOf(seconds: number): string {
  const twoDigits = (value: number): string => String(Math.floor(value) % 60).padStart(2, '0');
  return `${Math.floor(seconds / 3600)}:${twoDigits(seconds / 60)}:${twoDigits(seconds)}`;
}
