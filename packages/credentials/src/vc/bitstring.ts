import { gunzipSync, gzipSync } from 'node:zlib';

// Bitstring Status List 1.0 §2.2. Its usual library inflates without a limit.

/** The least that the standard allows, so that a list says little of whom a verifier asks about. */
export const LIST_LENGTH = 131_072;
const MOST_BYTES = 2 * 1024 * 1024;

const maskOf = (index: number): number => 0x80 >> (index % 8);

export function encodeList(setIndexes: number[]): string {
  const bits = new Uint8Array(LIST_LENGTH / 8);
  for (const index of setIndexes) bits[index >> 3] = (bits[index >> 3] ?? 0) | maskOf(index);
  return `u${gzipSync(bits).toString('base64url')}`;
}

export function decodeList(encoded: string): Uint8Array {
  try {
    return gunzipSync(Buffer.from(encoded.replace(/^u/, ''), 'base64url'), { maxOutputLength: MOST_BYTES });
  } catch {
    throw new Error(`its bits are damaged, or inflate past ${MOST_BYTES / 1024 / 1024} MB`);
  }
}

/** An index beyond the list counts as set. */
export function isSet(bits: Uint8Array, index: number): boolean {
  return ((bits[index >> 3] ?? 0xff) & maskOf(index)) !== 0;
}
