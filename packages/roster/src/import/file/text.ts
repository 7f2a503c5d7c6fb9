import { isUtf8 } from 'node:buffer';
import { open } from 'node:fs/promises';
import { decodeText, EncodingError, messageOf } from '@open-membership/core';
import { BadFile, quoted } from '../problems.ts';

const MOST_MEGABYTES = 64;
const PIECE = 2 ** 16;

/**
 * The file in UTF-8 with plain line feeds. As a string it would take several times the memory.
 * `encoding` names a legacy code page, which nothing in a file tells.
 */
export async function readText(path: string, encoding: string | undefined): Promise<Buffer> {
  const saved = await readBytes(path);
  if (['504b0304', 'd0cf11e0'].includes(saved.toString('hex', 0, 4)))
    throw new BadFile('This is a workbook or a zip archive. Save the sheet as CSV, or unpack the archive.');
  const bytes = encoding === undefined ? saved : await asUtf8(saved, encoding);
  try {
    if (!isUtf8(bytes) || bytes.includes(0)) return Buffer.from(decodeText(bytes));
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    throw new BadFile(`The encoding is unknown: ${error.message} Or name it, as in --encoding windows-1252.`);
  }
  // In place, since decoding UTF-8 only ever takes away.
  let length = 0;
  for (const piece of piecesOf(bytes)) length += bytes.write(decodeText(piece), length);
  return bytes.subarray(0, length);
}

/** Each ends with a line. */
export function* piecesOf(bytes: Buffer): Generator<Buffer> {
  for (let start = 0; start < bytes.length; ) {
    const end = endOfLine(bytes, start + PIECE);
    yield bytes.subarray(start, end);
    start = end;
  }
}

export function endOfLine(bytes: Buffer, from: number): number {
  return bytes.indexOf('\n', from) + 1 || bytes.length;
}

async function asUtf8(bytes: Buffer, encoding: string): Promise<Buffer> {
  const { default: iconv } = await import('iconv-lite');
  const unknown = `There is no encoding ${quoted(encoding)}. Excel often saves in windows-1252.`;
  if (!iconv.encodingExists(encoding)) throw new BadFile(unknown);
  const text = iconv.decode(bytes, encoding);
  if (text.includes('\uFFFD')) throw new BadFile(`The file is not in ${encoding}.`);
  return Buffer.from(text);
}

async function readBytes(path: string): Promise<Buffer> {
  const limit = MOST_MEGABYTES * 2 ** 20;
  const tooLarge = new BadFile(`The file is over ${MOST_MEGABYTES} MB. Split it, and import each part.`);
  const file = await open(path).catch(unreadable);
  try {
    if ((await file.stat()).size > limit) throw tooLarge;
    // A pipe does not tell its size. Only the part that is filled takes memory.
    const bytes = Buffer.allocUnsafe(limit + 1);
    for (let length = 0; length <= limit; ) {
      const { bytesRead } = await file.read(bytes, length, bytes.length - length, null).catch(unreadable);
      if (bytesRead === 0) return bytes.subarray(0, length);
      length += bytesRead;
    }
    throw tooLarge;
  } finally {
    await file.close();
  }
}

function unreadable(error: NodeJS.ErrnoException): never {
  throw new BadFile(
    error.code === 'ENOENT' ? 'There is no such file.' : `It cannot be read: ${messageOf(error)}`,
  );
}
