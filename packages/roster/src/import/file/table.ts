import { isEmailAddress } from '@open-membership/core';
import { CsvError, type Options } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import { BadFile } from '../problems.ts';

const SEPARATORS = [',', ';', '\t', '|'];
/** The header is looked for within this many lines. */
const OPENING_LINES = 50;
export const EMAIL_COLUMNS = [
  'email',
  'emailaddress',
  'useremail',
  'memberemail',
  'subscriberemail',
  'customeremail',
];

export interface Table {
  text: Buffer;
  separator: string;
  /** As `keyOf` gives them. Absent from a bare list of addresses. */
  columns?: string[];
  /** Of the first row after the header. */
  firstLine: number;
}

/** A column's name or a keyword, whatever its letter case, spaces and punctuation. */
export function keyOf(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** Also reads `Ann <ann@example.com>` and `mailto:` links, as they are copied from a mail program. */
export function addressIn(cell: string): { email: string; name?: string } | undefined {
  const [, name, within = cell] = /^([^<>@]*)<([^<>]+)>$/.exec(cell) ?? [];
  const email = within
    .replace(/^mailto:/i, '')
    .trim()
    .toLowerCase();
  return isEmailAddress(email) ? { email, name: name?.trim().replace(/^"(.*)"$/, '$1') } : undefined;
}

/** Finds the separator and the header, below any title. */
export function findTable(text: Buffer): Table {
  const start = text.toString('utf8', 0, 2 ** 16);
  const opening = start.split('\n', OPENING_LINES);
  if (/^\s*(\[\s*)?\{/.test(start)) throw new BadFile('This is JSON. Import a CSV file.');
  const declared = /^"?sep=(.)/i.exec(start)?.[1];
  for (const [index, line] of opening.entries()) {
    const readings = (declared ? [declared] : SEPARATORS)
      .map((separator) => ({ separator, cells: cellsOf(line, separator) }))
      .sort((a, b) => b.cells.length - a.cells.length);
    for (const { separator, cells } of readings) {
      const columns = cells.map(keyOf);
      if (columns.some((column) => EMAIL_COLUMNS.includes(column)))
        return { text, separator, columns, firstLine: index + 2 };
    }
  }
  // Whatever is not plainly a title is a row, so that a mistyped first address is not passed over.
  const first = opening.findIndex((line) => /@|^\S+\.\S+$/.test(line));
  if (first < 0) {
    throw new BadFile(
      start.trim() === ''
        ? 'The file is empty.'
        : `Its first ${OPENING_LINES} lines have no column "email", and no address.`,
    );
  }
  const separator = declared ?? SEPARATORS.find((each) => opening[first]?.includes(each)) ?? ',';
  return { text, separator, firstLine: first + 1 };
}

function cellsOf(line: string, separator: string): string[] {
  try {
    return parse(line, dialectOf(separator))[0] ?? [];
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}

export function dialectOf(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== '\t',
  };
}
