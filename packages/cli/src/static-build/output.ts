import { copyFile, mkdir, readdir, readFile, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { basePathOf, discoveryUrl, FEED_EXTENSIONS, PATHS } from '@open-membership/core';
import { readFeed } from '@open-membership/feeds';
import type { SiteFile } from '@open-membership/server';
import { isInside } from './prepare.ts';

const MEDIA_NAME = /^(?:[\da-f]{20}(?:-\d+)?|artwork-.+)\.\w+$/;

/** Leaves `out` as a first build would, apart from files that are not ours. */
export async function writeOutput(out: string, files: SiteFile[]): Promise<void> {
  await removeStaleOutput(out, files);
  for (const file of files) {
    const target = join(out, file.path);
    await mkdir(dirname(target), { recursive: true });
    // What is there may be read-only, as its original was, or a link that leads elsewhere.
    await rm(target, { force: true });
    await ('text' in file ? writeFile(target, file.text) : copyFile(file.copyOf, target));
  }
}

/**
 * What an earlier build published may be gated by now. No list of it is kept: our feeds name
 * themselves and their provider, and the provider says where the rest went.
 */
export async function removeStaleOutput(out: string, files: SiteFile[]): Promise<void> {
  const feeds = await earlierFeeds(out);
  const mediaFolders = new Set([
    ...[...feeds.values()].map((provider) => join(out, decodeURI(basePathOf(provider)), PATHS.media)),
    ...files.flatMap((file) => ('copyOf' in file ? dirname(join(out, file.path)) : [])),
    join(out, PATHS.media),
  ]);
  const earlier = [...feeds.values()].map((provider) =>
    join(out, decodeURI(new URL(discoveryUrl(provider)).pathname)),
  );
  for (const folder of mediaFolders) {
    const names = (await filesIn(folder)).filter((name) => MEDIA_NAME.test(name));
    earlier.push(...names.map((name) => join(folder, name)));
  }
  const current = new Set(files.map(({ path }) => join(out, path)));
  // The feeds go last, so that a build that is cut short can still find the rest next time.
  for (const path of new Set([...earlier, ...feeds.keys()])) {
    if (!current.has(path) && isInside(path, out)) await removeFromOutput(out, path);
  }
}

/** Also removes the folders that this leaves empty. */
export async function removeFromOutput(out: string, path: string): Promise<void> {
  await rm(path, { force: true });
  try {
    for (let folder = dirname(path); !isInside(out, folder); folder = dirname(folder)) await rmdir(folder);
  } catch {
    // The folder holds something else.
  }
}

/** The provider of each feed that we wrote, by its path. */
async function earlierFeeds(out: string): Promise<Map<string, string>> {
  const feeds = new Map<string, string>();
  for (const name of await filesIn(out)) {
    if (!FEED_EXTENSIONS.some((extension) => extname(name) === `.${extension}`)) continue;
    const provider = providerOfOwnFeed(name, await readFile(join(out, name)));
    if (provider !== undefined) feeds.set(join(out, name), provider);
  }
  return feeds;
}

function providerOfOwnFeed(name: string, bytes: Buffer): string | undefined {
  if (!bytes.includes(PATHS.feeds)) return undefined;
  try {
    const { channel, catalog } = readFeed(bytes, {}).feed;
    const self = `${catalog?.provider}${PATHS.feeds}${name === 'feed.xml' ? '' : name}`;
    return channel.self === self ? catalog?.provider : undefined;
  } catch {
    return undefined;
  }
}

async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  return entries.filter((entry) => entry.isFile()).map(({ name }) => name);
}
