import type { FeedStatus, Method } from '@open-membership/reader';
import { UsageError } from '../failures.ts';
import { print, table } from '../print.ts';
import { askSecret } from './ask.ts';
import { showPage } from './browser.ts';
import { blameUsage, type ReaderFlags, readerFor } from './open.ts';

export async function add(
  location: string,
  flags: ReaderFlags & { name?: string; user?: string; replace?: boolean },
): Promise<void> {
  const { name, user, replace } = flags;
  if (location === '-' && user !== undefined)
    throw new UsageError('With --user, give the URL as an argument.');
  const url = location === '-' ? await askSecret('Feed URL') : location;
  const password = user === undefined ? undefined : await askSecret('Password');
  const feed = await readerFor(flags).add(url, { name, user, password, replace }).catch(blameUsage);
  print(flags, feed, [`Added ${feed.title} as "${feed.name}".`]);
}

export async function remove(name: string, flags: ReaderFlags & { forget?: boolean }): Promise<void> {
  await readerFor(flags).remove(name, { forget: flags.forget });
  print(flags, { removed: name }, [`Removed "${name}".`]);
}

export async function list(flags: ReaderFlags): Promise<void> {
  const feeds = await readerFor(flags).list();
  const rows = feeds.map((feed) => [
    feed.name,
    feed.title,
    standingOf(feed),
    feed.error?.message ?? feed.itemCount ?? '',
  ]);
  const none = ['You follow no feed yet. Add one with "open-membership reader add URL".'];
  const wishes = feeds.flatMap(({ name, preferredCache }) =>
    preferredCache ? `"${name}" prefers the cache ${preferredCache}` : [],
  );
  const lines = [...table([['Name', 'Title', 'Access', 'Items'], ...rows]), ...wishes];
  print(flags, feeds, feeds.length > 0 ? lines : none);
}

export async function signIn(
  name: string,
  flags: ReaderFlags & { open: boolean; method?: Method; replacePseudonym?: boolean },
): Promise<void> {
  const { method, replacePseudonym } = flags;
  await readerFor(flags).signIn(name, {
    method,
    replacePseudonym,
    open: (url) => showPage('Sign in here', url, flags),
  });
  print(flags, { signedIn: name }, [`You are signed in to "${name}".`]);
}

function standingOf({ method, tiers = [], error }: FeedStatus): string {
  if (method === undefined) return error ? '' : 'public';
  return tiers.length > 0 ? `${tiers.join(', ')} (${method})` : method;
}
