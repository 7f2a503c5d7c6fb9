import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { unescape as decodePercents } from 'node:querystring';
import { isLocalUrl, isOpenFileAt } from '@open-membership/core';
import { isWithheld, type Site } from './site.ts';

/** The files that only gated or unpublished posts use, and those posts' own Markdown. */
export class WithheldFiles {
  readonly #sizes = new Map<string, number>();
  readonly #digests = new Map<string, Promise<string>>();
  readonly #open = new Map<string, number>();

  static async of({ edition, folders, posts, now }: Site): Promise<WithheldFiles> {
    const files = new WithheldFiles();
    for (const entry of edition.entries.values()) {
      const folder = folders.get(entry.sourceId);
      for (const file of entry.media) {
        if (folder === undefined || !isLocalUrl(file.url)) continue;
        await addFile(isOpenFileAt(entry, file, now) ? files.#open : files.#sizes, pathOf(folder, file.url));
      }
    }
    for (const [path, post] of posts) {
      if (isWithheld(post)) await addFile(files.#sizes, path);
      if (!post.isPublished)
        for (const url of post.localUrls) await addFile(files.#sizes, pathOf(post.folder, url));
    }
    for (const path of files.#open.keys()) files.#sizes.delete(path);
    return files;
  }

  has(realPath: string): boolean {
    return this.#sizes.has(realPath);
  }

  /** The withheld file with the same bytes, unless an open post has them too. */
  async originalOf(path: string, size: number): Promise<string | undefined> {
    const candidates = (sizes: Map<string, number>): string[] =>
      [...sizes.keys()].filter((each) => sizes.get(each) === size);
    const withheld = candidates(this.#sizes);
    if (size === 0 || withheld.length === 0) return undefined;
    const digest = await digestOf(path);
    for (const each of [...candidates(this.#open), ...withheld]) {
      if (!this.#digests.has(each)) this.#digests.set(each, digestOf(each));
      if ((await this.#digests.get(each)) === digest) return this.has(each) ? each : undefined;
    }
    return undefined;
  }
}

function pathOf(folder: string, url: string): string {
  return join(folder, decodePercents(new URL(url).pathname));
}

/** With an HLS playlist comes all that it names. */
async function addFile(sizes: Map<string, number>, path: string): Promise<void> {
  const stats = sizes.has(path) ? undefined : await stat(path).catch(() => undefined);
  if (!stats?.isFile()) return;
  sizes.set(path, stats.size);
  if (!/\.m3u8?$/i.test(path)) return;
  for (const [line, quoted] of (await readFile(path, 'utf8')).matchAll(/^[^#\s].*|URI="([^"]*)"/gm)) {
    const reference = (quoted ?? line).trim().replace(/[?#].*/, '');
    await addFile(sizes, resolve(dirname(path), decodePercents(reference)));
  }
}

async function digestOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex');
}
