import { once } from 'node:events';
import {
  composeEdition,
  type Edition,
  filesToDigest,
  identifyNewItems,
  inSlices,
  type LoadedSource,
  type Log,
  messageOf,
  type Publication,
  SECOND,
  withDigests,
} from '@open-membership/core';
import type { Store } from '@open-membership/store';
import { FileDigests } from './file-digests.ts';
import type { WatchHealth } from './watch.ts';
import { type SourceSetting, WatchedSource } from './watched-source.ts';

export interface LibraryOptions {
  publication: Publication;
  sources: SourceSetting[];
  /** The file behind each feed's `file:` image, by the feed's name. */
  artworkFiles: Record<string, string>;
  store: Store;
  log: Log;
}

/** It may go on after `tooLate`, but the edition no longer waits. */
type Preparation = (edition: Edition, tooLate: AbortSignal) => Promise<void>;

/** The edition that waits may gate an item, so it takes over after this, ready or not. */
const LONGEST_PREPARATION = 2 * SECOND;

/** Holds the current edition, so that no request ever waits on a source. */
export class Library {
  readonly #options: LibraryOptions;
  readonly #watched: WatchedSource[];
  readonly #digests: FileDigests | undefined;
  #composed: Edition | undefined;
  /** With the digests. Made when it is first asked for, since they may change many times in between. */
  #edition: Edition | undefined;
  #composing: Promise<void> = Promise.resolve();
  #warnings = new Set<string>();
  #prepare: Preparation | undefined;

  private constructor(options: LibraryOptions) {
    this.#options = options;
    this.#watched = options.sources.map(
      (setting) => new WatchedSource(setting, options.store, options.log, () => this.recompose()),
    );
    if (options.publication.podcache?.statesDigests) {
      this.#digests = new FileDigests({
        folderOf: (sourceId) => this.mediaFolderOf(sourceId),
        onChange: () => {
          this.#edition = undefined;
        },
        store: options.store,
        log: options.log,
      });
    }
  }

  /** Throws if a source can be neither read nor found in the database. */
  static async open(options: LibraryOptions): Promise<Library> {
    const library = new Library(options);
    try {
      await library.#digests?.start();
      await Promise.all(library.#watched.map((source) => source.start()));
      await library.recompose();
      await library.#digests?.settle();
    } catch (error) {
      await library.close();
      throw error;
    }
    return library;
  }

  get edition(): Edition {
    this.#edition ??= withDigests(this.#composed as Edition, this.#digests?.current ?? []);
    return this.#edition;
  }

  mediaFolderOf(sourceId: string): string | undefined {
    return this.#options.sources.find(({ id }) => id === sourceId)?.source.mediaFolder;
  }

  artworkFileOf(feedName: string): string | undefined {
    return this.#options.artworkFiles[feedName];
  }

  /** By the source's id. */
  health(): Map<string, WatchHealth> {
    return new Map(this.#watched.map(({ id, watch }) => [id, watch.health]));
  }

  /** Lets `prepare` see each new edition while the old one is still in service. */
  beforeEachEdition(prepare: Preparation): void {
    this.#prepare = prepare;
  }

  /** For when the source has said that it changed. */
  hurry(sourceId: string): void {
    this.#watched.find(({ id }) => id === sourceId)?.watch.hurry();
  }

  async close(): Promise<void> {
    await Promise.all(this.#watched.map(({ watch }) => watch.stop()));
    await this.#composing;
    await this.#digests?.stop();
  }

  /** One at a time, so that an older edition never replaces a newer one. */
  recompose(): Promise<void> {
    const composed = this.#composing.then(() => this.#compose());
    this.#composing = composed.catch((error) =>
      this.#options.log.error(`Cannot update the feeds: ${messageOf(error)}`),
    );
    return composed;
  }

  async #compose(): Promise<void> {
    const { publication, store, log } = this.#options;
    const sources = this.#watched.flatMap(({ id, content }): LoadedSource[] =>
      content ? [{ id, content }] : [],
    );
    if (sources.length < this.#watched.length) return;
    const now = Date.now();
    const known = await store.content.identities();
    const fresh = await inSlices(identifyNewItems(sources, known, publication, now));
    await store.content.rememberIdentities(fresh, now);
    // Read back, since another process may have been first to name an item.
    const identities = fresh.length > 0 ? await store.content.identities() : known;
    const edition = await inSlices(composeEdition(publication, sources, identities));
    for (const warning of edition.warnings) if (!this.#warnings.has(warning)) log.warn(warning);
    this.#warnings = new Set(edition.warnings);
    await this.#digests?.follow(filesToDigest(edition));
    await this.#prepareFor(withDigests(edition, this.#digests?.current ?? []));
    this.#composed = edition;
    this.#edition = undefined;
  }

  async #prepareFor(edition: Edition): Promise<void> {
    const tooLate = AbortSignal.timeout(LONGEST_PREPARATION);
    const prepared = this.#prepare?.(edition, tooLate).catch((error) =>
      this.#options.log.error(`Cannot prepare the feeds: ${messageOf(error)}`),
    );
    await Promise.race([prepared, once(tooLate, 'abort')]);
  }
}
