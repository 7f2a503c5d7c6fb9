import { realpathSync, statSync } from 'node:fs';
import { lstat, readdir, readFile, realpath, stat } from 'node:fs/promises';
import { join, posix, relative, sep } from 'node:path';
import { decodeText, dropControlCharacters, isMarkdownName, SECOND } from '@open-membership/core';
import { durationOf } from './duration.ts';
import { PostError } from './post-error.ts';

export const POST_EXTENSION = /\.(?:md|markdown)$/i;
const MAX_POST_MEGABYTES = 2;

const UNLISTED_NAME = /^(?:\.|node_modules$|lost\+found$)/;

/** Some file systems keep times this coarsely, so a second edit within it could look like none. */
const FILE_TIME_RESOLUTION = 2 * SECOND;

/** The state of everything that one reading of the folder depended on. */
export interface Stamp {
  names: string;
  watched: string[];
  states: string;
}

/** One listing of the folder. Paths are relative to it and use `/`. */
export class Folder {
  readonly posts: string[] = [];
  /** Symbolic links in place of a post or a folder of posts. They are not followed. */
  readonly skippedLinks: string[] = [];
  readonly #root: string;
  readonly #listedAt = Date.now();
  /** By composed name, since macOS may spell an accent in a file name as two characters. */
  readonly #media = new Map<string, string>();
  readonly #watched = new Set<string>();
  readonly #names: string[] = [];

  private constructor(root: string) {
    this.#root = root;
  }

  static async list(dir: string, signal?: AbortSignal): Promise<Folder> {
    const folder = new Folder(await realpath(dir));
    await folder.#walk('', signal);
    return folder;
  }

  async #walk(parent: string, signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    const entries = await readdir(join(this.#root, parent), { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name.normalize() < b.name.normalize() ? -1 : 1))) {
      if (UNLISTED_NAME.test(entry.name)) continue;
      const path = posix.join(parent, entry.name);
      const mayHoldPosts = !/(?:^|\/)_/.test(path);
      this.#names.push(path);
      if (entry.isDirectory()) {
        await this.#walk(path, signal);
      } else if (entry.isSymbolicLink()) {
        this.#watched.add(path);
        const target = await stat(join(this.#root, path)).catch(() => undefined);
        if (mayHoldPosts && (POST_EXTENSION.test(path) || target?.isDirectory()))
          this.skippedLinks.push(path);
      } else if (entry.isFile() && !isMarkdownName(entry.name)) {
        this.#media.set(path.normalize(), path);
      } else if (entry.isFile() && mayHoldPosts && POST_EXTENSION.test(path)) {
        this.posts.push(path);
        this.#watched.add(path);
      }
    }
  }

  async readPost(path: string): Promise<string> {
    const file = join(this.#root, path);
    if ((await stat(file)).size > MAX_POST_MEGABYTES * 2 ** 20) {
      throw new PostError(
        `it is over the limit of ${MAX_POST_MEGABYTES} MB for a post. Split it, or move embedded images into files.`,
      );
    }
    return dropControlCharacters(decodeText(await readFile(file)));
  }

  /** The real path of a file that posts may refer to. Only a listed file qualifies, wherever links lead. */
  findMedia(path: string): string | undefined {
    const listed = this.#media.get(path.normalize());
    if (listed !== undefined || path.split('/').some((name) => UNLISTED_NAME.test(name))) return listed;
    try {
      const target = relative(this.#root, realpathSync.native(join(this.#root, path)));
      return this.#media.get(target.replaceAll(sep, '/').normalize());
    } catch {
      return undefined;
    }
  }

  sizeOf(path: string): number {
    this.#watched.add(path);
    return statSync(join(this.#root, path)).size;
  }

  durationOf(path: string): Promise<number | undefined> {
    return durationOf(join(this.#root, path));
  }

  /** Call it after reading. There is no stamp while a file is so fresh that its times prove nothing. */
  async stamp(): Promise<Stamp | undefined> {
    const watched = [...this.#watched];
    const states = await this.#statesOf(watched);
    const settled = states.every((state) => state && state.changed < this.#listedAt - FILE_TIME_RESOLUTION);
    return settled ? { names: this.#names.join('\0'), watched, states: JSON.stringify(states) } : undefined;
  }

  async matches({ names, watched, states }: Stamp): Promise<boolean> {
    return names === this.#names.join('\0') && states === JSON.stringify(await this.#statesOf(watched));
  }

  #statesOf(paths: string[]): Promise<({ changed: number; rest: number[] } | undefined)[]> {
    return Promise.all(
      paths.map((path) =>
        lstat(join(this.#root, path)).then(
          ({ ctimeMs, mtimeMs, size, ino }) => ({ changed: ctimeMs, rest: [mtimeMs, size, ino] }),
          () => undefined,
        ),
      ),
    );
  }
}

export function isFileError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

export function describeFileError({ code, path, message }: NodeJS.ErrnoException): string {
  if (code === 'ENOENT') return `${path} does not exist. Create it, or correct "dir" in the config.`;
  if (code === 'ENOTDIR') return `${path} is not a folder. Set "dir" to the folder that holds the posts.`;
  if (code === 'EACCES' || code === 'EPERM') return `this user may not read ${path}. Change its permissions.`;
  return message;
}
