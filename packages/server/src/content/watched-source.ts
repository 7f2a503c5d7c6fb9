import { type Log, redact, type Source, type SourceContent } from '@open-membership/core';
import type { Store } from '@open-membership/store';
import { watchContent } from './shared-watch.ts';
import type { Watching } from './watch.ts';

export interface SourceSetting {
  id: string;
  source: Source;
  /** Milliseconds between looks. */
  refreshEvery: number;
  /** The same on all nodes that would read the same content from it. Absent where each must read for itself. */
  sharedAs?: string;
}

/** Keeps one source's last good content, in memory and across restarts. */
export class WatchedSource {
  readonly id: string;
  readonly watch: Watching;
  content: SourceContent | undefined;
  readonly #source: Source;
  readonly #store: Store;

  constructor(
    { id, source, refreshEvery, sharedAs }: SourceSetting,
    store: Store,
    log: Log,
    onChange: () => Promise<void>,
  ) {
    this.id = id;
    this.#source = source;
    this.#store = store;
    this.watch = watchContent<SourceContent>({
      subject: `Source "${id}"`,
      every: refreshEvery,
      sharedAs,
      read: (signal) => source.load({ previous: this.content, now: Date.now(), signal }),
      keep: (content) => store.content.saveSnapshot(id, source.location, content, Date.now()),
      use: (content) => {
        this.content = content;
        return onChange();
      },
      report: (failure) => store.content.recordFailure(id, failure && redact(failure), Date.now()),
      store,
      log,
    });
  }

  async start(): Promise<void> {
    const stored = await this.#store.content.snapshot(this.id, this.#source.location);
    // Without validators it is read afresh, since the settings or our own version may have changed.
    this.content = stored && { ...stored, validators: undefined };
    await this.watch.start({ hasFallback: stored !== undefined });
  }
}
