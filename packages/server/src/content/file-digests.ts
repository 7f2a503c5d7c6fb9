import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type DigestedFile,
  type FileDigest,
  type Log,
  messageOf,
  SECOND,
  type SourceFile,
} from '@open-membership/core';
import type { Store } from '@open-membership/store';
import { digestFile } from './digest-file.ts';
import { FolderAlarm } from './folder-alarm.ts';
import { resolveLocalFile } from './local-files.ts';
import { Watch } from './watch.ts';

/** Kept beside the sources' snapshots, under an id that no source can have. */
const SNAPSHOT_ID = '(digests)';
const SNAPSHOT_FORMAT = 'md5 by path';
const LOOK_EVERY = 5 * SECOND;
const PATIENCE_AT_START = 3 * SECOND;
/** File times move in steps. A write in the same step as the last one would leave a stamp as it was. */
const CLOCK_STEP = 20;

/** `stamp` tells this version of the file from any other. */
type KnownDigest = FileDigest & { stamp: string };

interface Options {
  folderOf(sourceId: string): string | undefined;
  /** `current` has changed. */
  onChange(): void;
  store: Store;
  log: Log;
}

/** Reads each version of a file once, in the background, and remembers its digest across restarts. */
export class FileDigests {
  readonly #options: Options;
  readonly #watch: Watch;
  readonly #alarm = new FolderAlarm((path) => this.#distrust(path));
  readonly #stopping = new AbortController();
  #wanted: SourceFile[] = [];
  #found: (SourceFile & { path: string })[] = [];
  /** Each file's stamp at the last look, unless it was touched since. By path, as are the next two. */
  readonly #stamps = new Map<string, string>();
  readonly #known = new Map<string, KnownDigest>();
  readonly #unreadable = new Map<string, string>();
  #looking: Promise<void> = Promise.resolve();
  #reading: Promise<void> | undefined;

  constructor(options: Options) {
    this.#options = options;
    const { log } = options;
    this.#watch = new Watch({ subject: 'Digesting files', every: LOOK_EVERY, look: () => this.#look(), log });
  }

  /** Of the files as they are now. One that is yet to be read is left out. */
  get current(): DigestedFile[] {
    return this.#found.flatMap(({ path, ...file }) => {
      const known = this.#known.get(path);
      return known && known.stamp === this.#stamps.get(path)
        ? { ...file, md5: known.md5, length: known.length }
        : [];
    });
  }

  async start(): Promise<void> {
    const stored = await this.#options.store.content.snapshot<[string, KnownDigest][]>(
      SNAPSHOT_ID,
      SNAPSHOT_FORMAT,
    );
    for (const [path, digest] of stored ?? []) this.#known.set(path, digest);
    await this.#watch.start({ hasFallback: false });
  }

  /** It waits to see which of them changed, but not for any to be read. */
  follow(files: SourceFile[]): Promise<void> {
    this.#wanted = files;
    return this.#look();
  }

  /** Lets a small publication start with its digests, and does not hold up a large one. */
  async settle(): Promise<void> {
    await Promise.race([this.#reading, sleep(PATIENCE_AT_START, undefined, { ref: false })]);
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#watch.stop();
    await Promise.all([this.#looking, this.#reading]);
    this.#alarm.guard([]);
  }

  #distrust(path: string): void {
    if (this.#stamps.delete(path)) this.#options.onChange();
    this.#watch.hurry();
  }

  /** One at a time, so that an older stamp never replaces a newer one. */
  #look(): Promise<void> {
    const looked = this.#looking.then(async () => {
      if (this.#stopping.signal.aborted) return;
      await this.#stampFiles();
      this.#options.onChange();
      this.#reading ??= this.#readChanged().finally(() => {
        this.#reading = undefined;
      });
    });
    this.#looking = looked.catch(() => {});
    return looked;
  }

  async #stampFiles(): Promise<void> {
    const found = [];
    for (const file of this.#wanted) {
      const path = await resolveLocalFile(this.#options.folderOf(file.sourceId), file.url);
      if (path !== undefined) found.push({ ...file, path });
    }
    this.#alarm.guard(found.map(({ path }) => path));
    for (const { path } of found) {
      const stamp = await stampOf(path);
      if (stamp === undefined) this.#stamps.delete(path);
      else this.#stamps.set(path, stamp);
    }
    this.#found = found;
  }

  async #readChanged(): Promise<void> {
    const { signal } = this.#stopping;
    const changed = this.#found.flatMap(({ path }) => (this.#needsReading(path) ? path : []));
    if (changed.length > 0) await sleep(CLOCK_STEP);
    for (const path of changed) {
      const stamp = this.#stamps.get(path);
      if (signal.aborted || stamp === undefined || !this.#needsReading(path)) continue;
      try {
        const digest = await digestFile(path, signal);
        if ((await stampOf(path)) !== stamp) continue;
        this.#known.set(path, { ...digest, stamp });
        this.#options.onChange();
        await this.#save();
      } catch (error) {
        if (signal.aborted) return;
        this.#unreadable.set(path, stamp);
        this.#options.log.warn(`The digest of ${path} could not be made or kept: ${messageOf(error)}`);
      }
    }
  }

  #needsReading(path: string): boolean {
    const stamp = this.#stamps.get(path);
    return stamp !== undefined && ![this.#known.get(path)?.stamp, this.#unreadable.get(path)].includes(stamp);
  }

  #save(): Promise<void> {
    const inUse = new Set(this.#found.map(({ path }) => path));
    const kept = [...this.#known].filter(([path]) => inUse.has(path));
    return this.#options.store.content.saveSnapshot(SNAPSHOT_ID, SNAPSHOT_FORMAT, kept, Date.now());
  }
}

/** A tag editor or `cp -p` keeps the size and the modification time, but cannot keep the change time. */
async function stampOf(path: string): Promise<string | undefined> {
  const stats = await stat(path, { bigint: true }).catch(() => undefined);
  return stats && [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join(' ');
}
