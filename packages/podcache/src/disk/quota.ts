import type { Entry } from './records.ts';
import type { Shelf } from './shelf.ts';

interface Place {
  shelf: Shelf;
  entry: Entry;
  fits: boolean;
}

/**
 * Shares the disk between feeds. The ranking depends only on the feeds and on sizes, never on what is held,
 * so no two files take turns at pushing each other out.
 */
export class Quota {
  readonly #limit: number;
  readonly #shelves: Shelf[];

  constructor(limit: number, shelves: Shelf[]) {
    this.#limit = limit;
    this.#shelves = shelves;
  }

  /** The most that a file without a length may take, or an endless one would empty the cache. */
  get evenShare(): number {
    return Math.floor(this.#limit / this.#shelves.length);
  }

  isTooLarge({ size = 0, isUnbounded, episode }: Entry): boolean {
    return (episode.expectLength ?? size) > (isUnbounded ? this.evenShare : this.#limit);
  }

  hasPlaceFor(entry: Entry): boolean {
    return this.#rank(entry).some((place) => place.entry === entry && place.fits);
  }

  /** Frees room for more bytes of an entry, by deleting files that have no place. False if it has none itself. */
  makeRoom(bytes: number, entry?: Entry): boolean {
    const isEnough = (): boolean =>
      this.#shelves.reduce((total, shelf) => total + shelf.bytes, bytes) <= this.#limit;
    if (isEnough()) return true;
    const unplaced = this.#rank(entry).filter(({ fits }) => !fits);
    if (unplaced.some((place) => place.entry === entry)) return false;
    for (const { shelf, entry: lowest } of unplaced.reverse()) {
      if (!shelf.slots.has(lowest)) continue;
      shelf.discard(lowest);
      if (isEnough()) return true;
    }
    return false;
  }

  /**
   * Every feed's newest file comes first. After that, the turn is the feed's that would then hold the fewest
   * bytes. A feed ends at its first file that does not fit.
   */
  #rank(applicant: Entry | undefined): Place[] {
    const turns = this.#shelves.flatMap((shelf) => {
      let held = 0;
      return shelf.entries.map((entry) => {
        const isTooLarge = this.isTooLarge(entry);
        const size = isTooLarge ? 0 : this.#sizeOf(entry, entry === applicant);
        const round = isTooLarge ? 2 : Math.sign(held);
        held += size;
        return { shelf, entry, size, round, held, isTooLarge };
      });
    });
    let free = this.#limit;
    const ended = new Set<Shelf>();
    return turns
      .sort((a, b) => a.round - b.round || a.held - b.held)
      .map(({ shelf, entry, size, isTooLarge }) => {
        const fits = !isTooLarge && !ended.has(shelf) && size <= free;
        if (fits) free -= size;
        else ended.add(shelf);
        return { shelf, entry, fits };
      });
  }

  /** A feed's `length` keeps a place free for a file that is yet to be asked for, but never keeps it out. */
  #sizeOf({ size, episode }: Entry, isApplicant: boolean): number {
    const guess = isApplicant ? 0 : Math.min(episode.statedLength ?? 0, this.evenShare);
    return size ?? episode.expectLength ?? guess;
  }
}
