import { open, readdir, readFile, stat } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { unescape as decodePercents } from 'node:querystring';
import { accessAt, isOpenFileAt } from '@open-membership/core';
import { PassageIndex, unescaped } from './passages.ts';
import type { Site } from './site.ts';
import { WithheldFiles } from './withheld-files.ts';

const URL_IN_TEXT = /\/\/[^\s"'<>()]+/g;
const BYTES_TO_TELL_TEXT = 8192;

export interface Leak {
  path: string;
  /** Goes on from the file's name, as a sentence. */
  cause: string;
}

/** Looks for what is gated or unpublished in the output, whichever way it came there. */
export class LeakFinder {
  readonly files: WithheldFiles;
  readonly #site: Site;
  readonly #passages = new PassageIndex();
  /** For each path at which the site itself would serve gated media, the item's title. */
  readonly #gatedPaths = new Map<string, string>();

  static async of(site: Site, ownUrls: string[]): Promise<LeakFinder> {
    return new LeakFinder(site, ownUrls, await WithheldFiles.of(site));
  }

  private constructor(site: Site, ownUrls: string[], files: WithheldFiles) {
    this.#site = site;
    this.files = files;
    const ownHosts = new Set(ownUrls.map((url) => new URL(url).host));
    const shown = [...site.publicCopies];
    for (const entry of site.edition.entries.values()) {
      const { item } = entry;
      const { level } = accessAt(entry.terms, site.now);
      if (level === 'open') {
        shown.push(item);
        continue;
      }
      const preview = level === 'preview' ? item.om?.preview : undefined;
      this.#passages.add(`the gated "${item.title}"`, item.content ?? item.summary ?? '', preview);
      for (const file of entry.media.filter((each) => !isOpenFileAt(entry, each, site.now))) {
        const url = URL.parse(file.url);
        if (url && ownHosts.has(url.host)) this.#gatedPaths.set(decodePercents(url.pathname), item.title);
      }
    }
    for (const post of site.posts.values()) {
      if (!post.isPublished) this.#passages.add(`the unpublished ${post.path}`, post.content);
    }
    for (const { title, summary, content, om } of shown) {
      for (const text of [title, summary, content, om?.preview]) this.#passages.allow(text ?? '');
    }
  }

  inText(content: string): string | undefined {
    const { edition, now } = this.#site;
    const text = unescaped(content);
    const passage = this.#passages.find(text);
    if (passage) return `holds text of ${passage.owner}: "${passage.words}"`;
    for (const url of new Set(text.match(URL_IN_TEXT))) {
      const guarded = edition.guardedUrls.find(
        url,
        (each) => each !== 'source' && !isOpenFileAt(each.entry, each.file, now),
      );
      if (typeof guarded === 'object')
        return `holds the address of a file of the gated "${guarded.entry.item.title}"`;
    }
    return undefined;
  }

  async inFolder(out: string, pathPrefix: string): Promise<Leak[]> {
    const leaks: Leak[] = [];
    for await (const { path, size } of filesBelow(out)) {
      const original = await this.files.originalOf(path, size);
      const title = this.#gatedPaths.get(join('/', pathPrefix, relative(out, path)).replaceAll(sep, '/'));
      const cause =
        (original && `is a copy of ${relative('.', original)}, which is gated or unpublished`) ??
        (title && `is a file of the gated "${title}". Move it into the folder of posts`) ??
        this.inText(await textOf(path));
      if (cause) leaks.push({ path, cause });
    }
    return leaks;
  }
}

/** A host follows a link to a file, so this does too. An output folder is often a git checkout of its own. */
async function* filesBelow(folder: string): AsyncGenerator<{ path: string; size: number }> {
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && entry.name !== '.git') yield* filesBelow(path);
    const stats = await stat(path).catch(() => undefined);
    if (stats?.isFile()) yield { path, size: stats.size };
  }
}

/** Empty for a binary file. */
async function textOf(path: string): Promise<string> {
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(BYTES_TO_TELL_TEXT)).finally(() => file.close());
  return buffer.subarray(0, bytesRead).includes(0) ? '' : readFile(path, 'utf8');
}
