import { setTimeout as sleep } from 'node:timers/promises';
import { DAY, type Instant, messageOf, redact, SECOND, shortDigest } from '@open-membership/core';
import type { Look, Nodes, Store } from '@open-membership/store';
import { Watch, type WatchHealth, type Watching, type WatchOptions } from './watch.ts';

const FOLLOW_EVERY = SECOND / 2;
/** Leaves the turn to the node that looked last, while it lives, since its adapter remembers what it has read. */
const HEAD_START = 2 * SECOND;
const WAIT_FOR_FIRST_LOOK = SECOND / 10;

export interface ContentWatchOptions<Content> extends Omit<WatchOptions, 'look'> {
  store: Store;
  /** Nodes that give the same name take turns. Without one, each reads for itself. */
  sharedAs: string | undefined;
  /** Gives plain JSON data: the object that is in use, if nothing has changed. */
  read(stopping: AbortSignal): Promise<Content>;
  /** Stores it for the next start. Only the node that read it is asked to. */
  keep(content: Content): Promise<void>;
  /** Puts it in service, on every node. If that fails, it is tried again. */
  use(content: Content): Promise<void>;
}

/** Keeps the content of a source in service, and has one node read it for all where there can be several. */
export function watchContent<Content>(options: ContentWatchOptions<Content>): Watching {
  const { store, sharedAs, read, keep, use } = options;
  if (store.nodes && sharedAs !== undefined) return new SharedWatch(options, store.nodes.looks, sharedAs);
  let kept: Content | undefined;
  let used: Content | undefined;
  return new Watch({
    ...options,
    async look(stopping) {
      const content = await read(stopping);
      if (content !== kept) await keep(content);
      kept = content;
      if (content !== used) await use(content);
      used = content;
    },
  });
}

/** A look is recorded only when it has ended, so one that dies with its node is still due for the others. */
class SharedWatch<Content> implements Watching {
  readonly #options: ContentWatchOptions<Content>;
  readonly #looks: Nodes['looks'];
  readonly #name: string;
  readonly #lock: string;
  readonly #following: Watch;
  readonly #startedAt = Date.now();
  /** A start often follows a repair, or a time without webhooks. */
  #isHurried = true;
  #ownLookBeganAt = 0;
  #ownLookEndedAt: Instant | undefined;
  #latest: Look | undefined;
  /** The newest that this node has, from its own look or another's. */
  #held: { digest: string; content: Content } | undefined;
  #digestInUse: string | undefined;

  constructor(options: ContentWatchOptions<Content>, looks: Nodes['looks'], name: string) {
    this.#options = options;
    this.#looks = looks;
    this.#name = name;
    this.#lock = `look ${name}`;
    this.#following = new Watch({
      ...options,
      every: FOLLOW_EVERY,
      look: (stopping) => this.#keepUp(stopping),
    });
  }

  get health(): WatchHealth {
    return {
      goodAt: this.#latest?.goodAt ?? this.#startedAt,
      failures: this.#latest?.failures ?? 0,
      isFailing: this.#following.health.isFailing,
    };
  }

  async start(options: { hasFallback: boolean }): Promise<void> {
    await this.#looks.forgetEndedBefore(Date.now() - DAY);
    await this.#following.start(options);
  }

  /** This node looks, once any look that is under way has ended. */
  hurry(): void {
    this.#isHurried = true;
    this.#following.hurry();
  }

  stop(): Promise<void> {
    return this.#following.stop();
  }

  async #keepUp(stopping: AbortSignal): Promise<void> {
    for (;;) {
      this.#latest = await this.#looks.latest(this.#name);
      if (this.#isTurn()) await this.#takeTurn(stopping);
      await this.#follow();
      // At the start, another node may be making the first look.
      if (this.#held || !this.#isHurried) break;
      await sleep(WAIT_FOR_FIRST_LOOK, undefined, { signal: stopping });
    }
    if (this.#latest?.failure) throw new Error(this.#latest.failure);
  }

  #isTurn(): boolean {
    if (this.#isHurried) return true;
    // A look that could not be recorded, as on a full disk, is not repeated at once.
    if (Date.now() - this.#ownLookBeganAt < this.#options.every) return false;
    if (!this.#latest) return true;
    const { endedAt } = this.#latest;
    // Either way, or a node whose clock is far ahead would put off everyone's next look.
    const age = Math.abs(Date.now() - endedAt);
    return age >= this.#options.every + (endedAt === this.#ownLookEndedAt ? 0 : HEAD_START);
  }

  /** Does nothing if another node is looking. */
  async #takeTurn(stopping: AbortSignal): Promise<void> {
    await this.#options.store.locks.tryWith(this.#lock, async () => {
      // Another node may have looked between the last reading and the lock.
      this.#latest = await this.#looks.latest(this.#name);
      if (!this.#isTurn()) return;
      await this.#look(stopping);
      this.#latest = await this.#looks.latest(this.#name);
      this.#ownLookEndedAt = this.#latest?.endedAt;
    });
  }

  async #look(stopping: AbortSignal): Promise<void> {
    this.#isHurried = false;
    this.#ownLookBeganAt = Date.now();
    let content: Content;
    try {
      content = await this.#options.read(stopping);
    } catch (error) {
      stopping.throwIfAborted();
      return this.#looks.recordFailure(this.#name, redact(messageOf(error)), Date.now());
    }
    await this.#options.store.locks.confirm(this.#lock).catch((error) => {
      // Another node may have stored something newer meanwhile, so this look is made again.
      this.#isHurried = true;
      throw error;
    });
    if (content === this.#held?.content && this.#held.digest === this.#latest?.digest)
      return this.#looks.recordSuccess(this.#name, undefined, Date.now());
    const json = JSON.stringify(content);
    const digest = shortDigest(json);
    await this.#options.keep(content);
    await this.#looks.recordSuccess(this.#name, { digest, content: json }, Date.now());
    this.#held = { digest, content };
    // Equal to what is in use or not, this is the object that `read` must know from now on.
    this.#digestInUse = undefined;
  }

  async #follow(): Promise<void> {
    // Behind a failed look may stand content from before an upgrade and its rollback, older than the snapshot.
    // But it is never older than what this node has had from a look.
    const mayFollow = this.#latest?.failure === null || this.#held !== undefined;
    if (mayFollow && this.#latest?.digest !== this.#held?.digest) {
      const found = await this.#looks.finding(this.#name);
      if (found) this.#held = { digest: found.digest, content: JSON.parse(found.content) as Content };
    }
    if (!this.#held || this.#held.digest === this.#digestInUse) return;
    await this.#options.use(this.#held.content);
    this.#digestInUse = this.#held.digest;
  }
}
