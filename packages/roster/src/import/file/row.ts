import { DAY, type Instant } from '@open-membership/core';
import { endOfDay } from '../../ends.ts';
import { unguarded } from '../../export/formula-guard.ts';
import { BadRow, quoted } from '../problems.ts';
import type { DateColumns } from './date-columns.ts';
import { keyOf } from './table.ts';

const NOTHING = /^(n\/a|null|-)?$/i;
// A spreadsheet saves true and false in its own language.
const YES = new Set(['true', 'yes', 'y', '1', 'wahr', 'vrai', 'verdadero', 'vero', 'waar']);
const NO = new Set(['', 'false', 'no', 'n', '0', 'falsch', 'faux', 'falso', 'onwaar']);
const NO_END = new Set(['never', 'forever', 'lifetime']);

/** One row's cells, by the keys of their columns. Of several keys, the first with something in it counts. */
export class Row {
  readonly #positions: Map<string, number>;
  readonly #cells: string[];
  readonly #dates: DateColumns;
  /** The first date that could not be read. */
  badDate: BadRow | undefined;

  constructor(positions: Map<string, number>, cells: string[], dates: DateColumns) {
    this.#positions = positions;
    this.#cells = cells;
    this.#dates = dates;
  }

  has(column: string): boolean {
    return this.#positions.has(column);
  }

  /** For a name, which may well be Null. */
  verbatim(column: string): string {
    const position = this.#positions.get(column);
    return position === undefined ? '' : unguarded((this.#cells[position] ?? '').trim()).trim();
  }

  text(...columns: string[]): string {
    for (const column of columns) {
      const cell = this.verbatim(column);
      if (!NOTHING.test(cell)) return cell;
    }
    return '';
  }

  word(...columns: string[]): string {
    return keyOf(this.text(...columns));
  }

  isYes(...columns: string[]): boolean {
    const word = this.word(...columns);
    if (YES.has(word) || NO.has(word)) return YES.has(word);
    throw new BadRow(`${quoted(this.text(...columns))} is neither yes nor no.`);
  }

  /** What a keyword means. One that we do not know is refused, and never guessed at. */
  meaning<Meaning>(meanings: Record<string, Meaning>, ...columns: string[]): Meaning {
    const word = this.word(...columns);
    if (Object.hasOwn(meanings, word)) return meanings[word] as Meaning;
    const known = Object.keys(meanings).filter((each) => each !== '');
    throw new BadRow(`The status ${quoted(this.text(...columns))} is none of: ${known.join(', ')}.`);
  }

  /** A day alone is the last day of access. So is midnight, which is what a spreadsheet makes of it. */
  end(...columns: string[]): Instant | undefined {
    const date = this.date(...columns);
    return date !== undefined && date % DAY === 0 ? endOfDay(date) : date;
  }

  /** Infinity where it says that there is no end. */
  date(...columns: string[]): Instant | undefined {
    const column = columns.find((each) => this.text(each) !== '');
    if (column === undefined) return undefined;
    const text = this.text(column);
    if (NO_END.has(text.toLowerCase())) return Infinity;
    const date = this.#dates.read(column, text);
    if (typeof date === 'number') return date;
    this.badDate ??= date;
    return undefined;
  }
}
