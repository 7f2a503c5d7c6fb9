import { createReadStream } from 'node:fs';
import { decodeText, EncodingError, messageOf } from '@open-membership/core';
import { BadFile, quoted } from '../problems.ts';

const MOST_MEGABYTES = 64;

/** `encoding` names a legacy code page, which nothing in a file tells. */
export async function readText(path: string, encoding: string | undefined): Promise<string> {
  const bytes = await readBytes(path);
  if (['504b0304', 'd0cf11e0'].includes(bytes.toString('hex', 0, 4)))
    throw new BadFile('This is a workbook or a zip archive. Save the sheet as CSV, or unpack the archive.');
  try {
    return decodeText(encoding === undefined ? bytes : await asUtf8(bytes, encoding));
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    throw new BadFile(`The encoding is unknown: ${error.message} Or name it, as in --encoding windows-1252.`);
  }
}

async function asUtf8(bytes: Buffer, encoding: string): Promise<Buffer> {
  const { default: iconv } = await import('iconv-lite');
  const unknown = `There is no encoding ${quoted(encoding)}. Excel often saves in windows-1252.`;
  if (!iconv.encodingExists(encoding)) throw new BadFile(unknown);
  const text = iconv.decode(bytes, encoding);
  if (text.includes('\uFFFD')) throw new BadFile(`The file is not in ${encoding}.`);
  return Buffer.from(text);
}

/** As a stream, since a pipe does not tell its size. */
async function readBytes(path: string): Promise<Buffer> {
  const limit = MOST_MEGABYTES * 2 ** 20;
  const chunks: Buffer[] = [];
  try {
    for await (const chunk of createReadStream(path, { end: limit, highWaterMark: 2 ** 22 }))
      chunks.push(chunk);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new BadFile(isMissing ? 'There is no such file.' : `The file cannot be read: ${messageOf(error)}`);
  }
  const bytes = Buffer.concat(chunks);
  if (bytes.length > limit)
    throw new BadFile(`The file is over ${MOST_MEGABYTES} MB. Split it, and import each part.`);
  return bytes;
}
