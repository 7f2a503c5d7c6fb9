export interface Problem {
  /** Such as `episodes[3].status`. It is empty where the whole document is at fault. */
  path: string;
  message: string;
}

const MOST_PROBLEMS_SHOWN = 20;

/** What was given is not valid PortCast, and none of it was used. */
export class PortcastError extends Error {
  override readonly name: string = 'PortcastError';
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    const lines = problems
      .slice(0, MOST_PROBLEMS_SHOWN)
      .map(({ path, message }) => (path === '' ? message : `${path}: ${message}`));
    if (problems.length > lines.length) lines.push(`and ${problems.length - lines.length} more`);
    super(lines.join('\n'));
    this.problems = problems;
  }
}
