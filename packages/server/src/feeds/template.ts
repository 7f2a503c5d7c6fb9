import { randomBytes } from 'node:crypto';
import { GzipTemplate } from './gzip-template.ts';

/** Stands where a member's token will go. It is random, so that no post can hold it. */
export const SLOT = `${randomBytes(16).toString('hex')}/`;

const MOST_LOOSE_PIECES = 4;

/** What to send for one member: these chunks in order. */
export interface Body {
  chunks: Buffer[];
  length: number;
  /** Lets the next member's token be written over these chunks. Call it only once nothing else holds them. */
  recycle?(): void;
}

/** A rendered feed, cut at each place where a member's token goes. A `segment` is what goes there, in ASCII. */
export class Template {
  /** In bytes, with the slots empty. */
  readonly length: number;
  readonly #pieces: Buffer[];
  /** By the length of the segment: that of a feed token, of the one for passwords, or none. */
  readonly #gzipped = new Map<number, Promise<GzipTemplate>>();
  #spare: Buffer | undefined;

  constructor(text: string) {
    this.#pieces = text.split(SLOT).map((piece) => Buffer.from(piece));
    this.length = this.#pieces.reduce((sum, piece) => sum + piece.length, 0);
  }

  plain(segment: string): Body {
    const filler = Buffer.from(segment);
    const length = this.length + (this.#pieces.length - 1) * filler.length;
    // A few chunks are cheaper to write than to copy; a podcast's hundreds are cheaper to copy.
    if (this.#pieces.length <= MOST_LOOSE_PIECES) return { chunks: this.#chunksWith(filler), length };
    const whole =
      this.#spare?.length === length
        ? this.#refill(this.#spare, filler)
        : Buffer.concat(this.#chunksWith(filler), length);
    this.#spare = undefined;
    const recycle = (): void => {
      this.#spare = whole;
    };
    return { chunks: [whole], length, recycle };
  }

  async gzip(segment: string): Promise<Body> {
    const bytes = (await this.#compressed(segment.length)).filledWith(Buffer.from(segment));
    return { chunks: [bytes], length: bytes.length };
  }

  /** Makes ahead the gzip forms that another template has. */
  async compressLike(other: Template): Promise<void> {
    for (const slotLength of other.#gzipped.keys()) await this.#compressed(slotLength);
  }

  #chunksWith(filler: Buffer): Buffer[] {
    const chunks: Buffer[] = [];
    for (const piece of this.#pieces) {
      if (chunks.length > 0) chunks.push(filler);
      chunks.push(piece);
    }
    return chunks;
  }

  #refill(whole: Buffer, filler: Buffer): Buffer {
    let slot = 0;
    for (const piece of this.#pieces.slice(0, -1)) {
      whole.set(filler, slot + piece.length);
      slot += piece.length + filler.length;
    }
    return whole;
  }

  #compressed(slotLength: number): Promise<GzipTemplate> {
    let gzipped = this.#gzipped.get(slotLength);
    if (!gzipped) {
      gzipped = GzipTemplate.of(this.#pieces, slotLength);
      this.#gzipped.set(slotLength, gzipped);
      gzipped.catch(() => this.#gzipped.delete(slotLength));
    }
    return gzipped;
  }
}
