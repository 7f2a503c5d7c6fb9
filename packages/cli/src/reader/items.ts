import { formatInstant } from '@open-membership/core';
import type { ItemAccess } from '@open-membership/reader';
import { day, print, table, tell } from '../print.ts';
import { untilInterrupted } from './ask.ts';
import { type ReaderFlags, readerFor } from './open.ts';
import { proseOf } from './prose.ts';

export type ItemFlags = ReaderFlags & { id?: boolean };

export async function list(feed: string, flags: ReaderFlags): Promise<void> {
  const items = await readerFor(flags).items(feed);
  const rows = items.map(({ published, access, title }, index) => [
    index + 1,
    published ? day(published.getTime()) : '',
    access.open ? 'open' : access.level === 'open' ? 'preview' : access.level,
    [title || '(no title)', notesOn(access).join(' ')].filter(Boolean).join('  -- '),
  ]);
  const signup = items.find(({ access }) => access.signupUrl)?.access.signupUrl;
  const lines = items.length > 0 ? table(rows) : ['This feed has no items.'];
  print(flags, items, signup ? [...lines, '', howToJoin(feed, signup)] : lines);
}

export async function read(feed: string, reference: string, flags: ItemFlags): Promise<void> {
  const item = await readerFor(flags).read(feed, itemNamed(reference, flags));
  const { title, published, link, html, enclosures, access } = item;
  const head = [title, published && day(published.getTime()), link];
  const foot = [
    enclosures.length > 0 && 'It has a file, which "open-membership reader download" saves.',
    [!access.open && 'This is not the whole item.', ...notesOn(access)].filter(Boolean).join(' '),
    access.signupUrl && howToJoin(feed, access.signupUrl),
  ];
  const stated = (lines: unknown[]): string[] => lines.filter(Boolean).map(String);
  const parts = [stated(head), proseOf(html), stated(foot)].filter((lines) => lines.length > 0);
  print(flags, item, parts.flatMap((lines) => ['', ...lines]).slice(1));
}

export async function download(
  feed: string,
  reference: string,
  flags: ItemFlags & { dir: string; overwrite?: boolean; maxMb?: number },
): Promise<void> {
  const { dir: folder, overwrite, maxMb } = flags;
  const maxBytes = maxMb === undefined ? undefined : maxMb * 1024 * 1024;
  const saved = await untilInterrupted((signal) =>
    readerFor(flags).download(feed, itemNamed(reference, flags), { folder, overwrite, maxBytes, signal }),
  );
  if (saved.isPreview) tell('This item is not open to you. The file is its teaser or public version.');
  if (saved.cache) tell(`It came from the cache at ${new URL(saved.cache).host}.`);
  for (const path of saved.announcements ?? []) tell(`The cache's announcement is in the playlist: ${path}`);
  print(flags, saved, [saved.path]);
}

export function itemNamed(reference: string, { id }: ItemFlags): string | number {
  return !id && /^\d+$/.test(reference) ? Number(reference) : reference;
}

function notesOn({ open, explanation, changesAt }: ItemAccess): string[] {
  const change =
    changesAt && `It ${open ? 'closes' : 'opens'} to you at ${formatInstant(changesAt.getTime())}.`;
  return [explanation, change].filter((note) => note !== undefined);
}

function howToJoin(feed: string, signupUrl: string): string {
  return `To subscribe, run "open-membership reader offers ${feed}", or visit ${signupUrl}`;
}
