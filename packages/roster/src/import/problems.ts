export interface Problem {
  /** Absent where it is about the whole file. */
  line?: number;
  message: string;
}

/** The file cannot be imported as it is. Nothing was changed. */
export class BadFile extends Error {
  override readonly name = 'BadFile';
  readonly problems: Problem[];

  constructor(problems: Problem[] | string) {
    super('Nothing was imported.');
    this.problems = typeof problems === 'string' ? [{ message: problems }] : problems;
  }
}

/** Thrown while one row is read. Reading goes on, so that all bad rows are listed at once. */
export class BadRow extends Error {
  override readonly name = 'BadRow';
}

/** A cell as a message may show it: short, and with nothing that a terminal would act on. */
export function quoted(cell: string): string {
  const shown = cell.length > 60 ? `${cell.slice(0, 60)}…` : cell;
  return `"${shown.replace(/\p{Cc}/gu, ' ')}"`;
}
