import { createHash } from 'node:crypto';

/** Fixed, since a file's length may be unknown until it has arrived. Stored digests depend on it. */
export const PIECE_LENGTH = 512 * 1024;

/** A file's MD5 digest and the digests of its torrent's pieces, in one pass. */
export class Digests {
  readonly #md5 = createHash('md5');
  readonly #pieces: Buffer[] = [];
  #piece = createHash('sha1');
  #inPiece = 0;

  add(chunk: Uint8Array): void {
    this.#md5.update(chunk);
    for (let start = 0; start < chunk.length; ) {
      const part = chunk.subarray(start, start + PIECE_LENGTH - this.#inPiece);
      this.#piece.update(part);
      this.#inPiece += part.length;
      start += part.length;
      if (this.#inPiece === PIECE_LENGTH) this.#endPiece();
    }
  }

  finish(): { md5: string; pieces: string } {
    if (this.#inPiece > 0) this.#endPiece();
    return { md5: this.#md5.digest('hex'), pieces: Buffer.concat(this.#pieces).toString('base64') };
  }

  #endPiece(): void {
    this.#pieces.push(this.#piece.digest());
    this.#piece = createHash('sha1');
    this.#inPiece = 0;
  }
}
