import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { CsvError, parse } from 'csv-parse';
import { BadFile } from '../problems.ts';
import { dialectOf, type Table } from './table.ts';
import { endOfLine, piecesOf } from './text.ts';

/** Hands over each row that is not empty, with the line on which it starts. */
export async function eachRecord(
  { text, separator, firstLine }: Table,
  onRecord: (cells: string[], line: number) => void,
  onProgress: (fraction: number) => void,
): Promise<void> {
  function* pieces(): Generator<Buffer> {
    // The title is never parsed, so a stray quote in it does no harm.
    let start = 0;
    for (let line = 1; line < firstLine; line++) start = endOfLine(text, start);
    for (const piece of piecesOf(text.subarray(start))) {
      yield piece;
      start += piece.length;
      onProgress(start / text.length);
    }
  }
  let line = firstLine;
  const rows = new Writable({
    objectMode: true,
    write(cells: string[], _encoding, done) {
      try {
        if (cells.some((cell) => cell.trim() !== '')) onRecord(cells, line);
        line += cells.reduce(
          (lines, cell) => lines + (cell.includes('\n') ? cell.split('\n').length - 1 : 0),
          1,
        );
        done();
      } catch (error) {
        done(error as Error);
      }
    },
  });
  try {
    await pipeline(Readable.from(pieces()), parse(dialectOf(separator)), rows);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const isOpen = error.code === 'CSV_QUOTE_NOT_CLOSED';
    const message = isOpen
      ? 'A quotation mark is opened and never closed.'
      : 'A quotation mark is out of place.';
    throw new BadFile([{ line, message }]);
  }
}
