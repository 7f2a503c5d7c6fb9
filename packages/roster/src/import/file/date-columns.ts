import type { Instant } from '@open-membership/core';
import { BadRow, quoted } from '../problems.ts';
import { type DateOrder, readDate } from './dates.ts';

/** Reads a file's dates. One such as 03/04/2027 is settled by the publisher, or by the rest of its column. */
export class DateColumns {
  readonly #stated: DateOrder | undefined;
  readonly #shown = new Map<string, Set<DateOrder>>();
  readonly #doubted = new Set<string>();
  readonly #settled = new Map<string, DateOrder>();

  constructor(stated: DateOrder | undefined) {
    this.#stated = stated;
  }

  /** A date in doubt is answered with its refusal, so that the row's other dates can still settle their columns. */
  read(column: string, text: string): Instant | BadRow {
    const readings = readDate(text);
    if (readings === undefined) return new BadRow(`${quoted(text)} is no date. Write it like 2027-03-31.`);
    if (typeof readings === 'number') return readings;
    const order = this.#stated ?? this.#settled.get(column);
    if (order) return readings[order] ?? new BadRow(`${quoted(text)} is no ${order} date.`);
    const { 'day-first': dayFirst, 'month-first': monthFirst } = readings;
    const only = dayFirst === undefined ? monthFirst : monthFirst === undefined ? dayFirst : undefined;
    if (only !== undefined) {
      const shown = this.#shown.get(column) ?? new Set();
      this.#shown.set(column, shown.add(dayFirst === undefined ? 'month-first' : 'day-first'));
      return only;
    }
    this.#doubted.add(column);
    return new BadRow(
      `${quoted(text)} could be day-first or month-first. Add --dates day-first or --dates month-first.`,
    );
  }

  /** After the last row. True if reading the file again would now leave fewer dates in doubt. */
  settle(): boolean {
    for (const column of this.#doubted) {
      const [order, contrary] = this.#shown.get(column) ?? [];
      if (order && !contrary) this.#settled.set(column, order);
    }
    return this.#settled.size > 0;
  }
}
