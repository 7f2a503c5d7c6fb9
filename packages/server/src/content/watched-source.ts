import { type Log, redact, type Source, type SourceContent } from '@open-membership/core';
import type { Store } from '@open-membership/store';
import { Watch } from './watch.ts';

export interface SourceSetting {
  id: string;
  source: Source;
  /** Milliseconds between looks. */
  refreshEvery: number;
}

/** Keeps one source's last good content, in memory and across restarts. */
export class WatchedSource {
  readonly id: string;
  readonly watch: Watch;
  content: SourceContent | undefined;
  readonly #source: Source;
  readonly #store: Store;
  readonly #onChange: () => Promise<void>;
  #isUnpublished = false;

  constructor(
    { id, source, refreshEvery }: SourceSetting,
    store: Store,
    log: Log,
    onChange: () => Promise<void>,
  ) {
    this.id = id;
    this.#source = source;
    this.#store = store;
    this.#onChange = onChange;
    this.watch = new Watch({
      subject: `Source "${id}"`,
      every: refreshEvery,
      look: (stopping) => this.#refresh(stopping),
      report: (failure) => store.content.recordFailure(id, failure && redact(failure), Date.now()),
      log,
    });
  }

  async start(): Promise<void> {
    const stored = await this.#store.content.snapshot(this.id, this.#source.location);
    // Without validators it is read afresh, since the settings or our own version may have changed.
    this.content = stored && { ...stored, validators: undefined };
    await this.watch.start({ hasFallback: stored !== undefined });
  }

  async #refresh(signal: AbortSignal): Promise<void> {
    const content = await this.#source.load({ previous: this.content, now: Date.now(), signal });
    if (content !== this.content) {
      await this.#store.content.saveSnapshot(this.id, this.#source.location, content, Date.now());
      this.content = content;
      this.#isUnpublished = true;
    }
    if (!this.#isUnpublished) return;
    await this.#onChange();
    this.#isUnpublished = false;
  }
}
