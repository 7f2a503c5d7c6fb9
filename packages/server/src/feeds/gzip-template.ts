import { promisify } from 'node:util';
import { constants, crc32, deflateRaw } from 'node:zlib';

// A feed is deflated once, piece by piece, with zeros in its slots. No feed holds a zero byte, so no piece refers back
// into a slot, and each slot can be a stored block (RFC 1951 §3.2.4) that takes any token. Since a token is never
// compressed, the length of an answer also says nothing about it.

const deflate = promisify(deflateRaw);

/** RFC 1952: deflate, with no name, time or system. */
const HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff]);
/** The CRC, and then the length. */
const TRAILER_BYTES = 8;
const WINDOW_BYTES = 32 * 1024;
/** Each wait takes a turn of the event loop, which is long on a busy server. Each piece under way takes 300 KB. */
const PIECES_AT_ONCE = 32;
/** CRC-32 writes polynomials with their lowest power in the highest bit. */
const [ONE, CRC_POLYNOMIAL] = [0x80000000, 0xedb88320];

export class GzipTemplate {
  /** A whole gzip file, of the feed with zeros in its slots. */
  readonly #bytes: Buffer;
  readonly #slots: number[];
  readonly #weight: number;

  private constructor(bytes: Buffer, slots: number[], weight: number) {
    this.#bytes = bytes;
    this.#slots = slots;
    this.#weight = weight;
  }

  static async of(given: Buffer[], slotLength: number): Promise<GzipTemplate> {
    const pieces = slotLength === 0 ? [Buffer.concat(given)] : given;
    const zeros = Buffer.alloc(slotLength);
    const text = Buffer.concat(pieces.flatMap((piece, index) => (index === 0 ? piece : [zeros, piece])));
    const blocks: Buffer[] = [HEADER];
    const slots: number[] = [];
    let written = HEADER.length;
    for (const [index, block] of (await deflatePieces(pieces, text, slotLength)).entries()) {
      blocks.push(block);
      if (index === pieces.length - 1) break;
      // A sync flush ends with an empty stored block. With another length, that is our slot.
      block.writeUInt16LE(slotLength, block.length - 4);
      block.writeUInt16LE(slotLength ^ 0xffff, block.length - 2);
      blocks.push(zeros);
      slots.push(written + block.length);
      written += block.length + slotLength;
    }
    const trailer = Buffer.alloc(TRAILER_BYTES);
    trailer.writeUInt32LE(crc32(text), 0);
    trailer.writeUInt32LE(text.length, 4);
    return new GzipTemplate(Buffer.concat([...blocks, trailer]), slots, weightOfSlots(pieces, zeros));
  }

  filledWith(filler: Buffer): Buffer {
    if (this.#slots.length === 0) return this.#bytes;
    const bytes = Buffer.from(this.#bytes);
    for (const slot of this.#slots) bytes.set(filler, slot);
    const change = multiply(crc32(filler) ^ crc32(Buffer.alloc(filler.length)), this.#weight);
    const crcAt = bytes.length - TRAILER_BYTES;
    bytes.writeInt32LE(bytes.readInt32LE(crcAt) ^ change, crcAt);
    return bytes;
  }
}

/** `text` is the pieces with a slot between each two. */
async function deflatePieces(pieces: Buffer[], text: Buffer, slotLength: number): Promise<Buffer[]> {
  const blocks: Promise<Buffer>[] = [];
  let read = 0;
  for (const piece of pieces) {
    const dictionary = text.subarray(Math.max(0, read - WINDOW_BYTES), read);
    const finishFlush = blocks.length === pieces.length - 1 ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    blocks.push(deflate(piece, { dictionary, finishFlush }));
    read += piece.length + slotLength;
    if (blocks.length % PIECES_AT_ONCE === 0) await Promise.all(blocks.slice(-PIECES_AT_ONCE));
  }
  return Promise.all(blocks);
}

/**
 * A CRC is linear: a token changes it by its own effect, times x to the power of the bits that follow it. This sums
 * those powers over all slots, so that one multiplication corrects the CRC however long the feed is.
 */
function weightOfSlots([, ...afterSlots]: Buffer[], zeros: Buffer): number {
  // Of no bytes, zlib gives 0 whatever it starts from.
  const shiftedPast = (bytes: Buffer, value: number): number =>
    bytes.length === 0 ? value : crc32(bytes, value >>> 0) ^ crc32(bytes);
  return afterSlots.reduce((weight, piece) => shiftedPast(piece, shiftedPast(zeros, weight) ^ ONE), 0);
}

/** Two polynomials, modulo that of CRC-32. */
function multiply(one: number, other: number): number {
  let product = 0;
  for (let bit = ONE, shifted = other; bit !== 0; bit >>>= 1) {
    if (one & bit) product ^= shifted;
    shifted = (shifted >>> 1) ^ (shifted & 1 ? CRC_POLYNOMIAL : 0);
  }
  return product;
}
