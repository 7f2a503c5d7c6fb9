import { createHash } from 'node:crypto';

import type { Value } from './table.ts';

/** Of a table's rows in whatever order, since the two databases sort text differently. */
export class Checksum {
  rows = 0;
  #sum = 0n;

  add(rows: Value[][]): void {
    for (const row of rows)
      this.#sum += BigInt(`0x${createHash('sha256').update(JSON.stringify(row)).digest('hex')}`);
    this.rows += rows.length;
  }

  equals(other: Checksum): boolean {
    return this.rows === other.rows && this.#sum === other.#sum;
  }
}
