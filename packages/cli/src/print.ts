import { formatInstant, type Instant } from '@open-membership/core';

/** Prints `value` with --json, and else the lines. */
export function print({ json }: { json?: boolean }, value: unknown, lines: string[]): void {
  process.stdout.write(`${json ? harmlessJson(value) : lines.map(harmless).join('\n')}\n`);
}

/** A message for the user, which stays out of what a script reads. */
export function tell(message: string): void {
  process.stderr.write(`${harmless(message)}\n`);
}

/** Names and providers' messages come from outside, and must not steer the terminal. */
export function harmless(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, ' ');
}

/** JSON escapes only the first 32 control codes by itself. The value stays the same. */
function harmlessJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(
    /[\u007f-\u009f\p{Bidi_Control}]/gu,
    (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function table(rows: (string | number)[][]): string[] {
  const cells = rows.map((row) => row.map(String));
  const widths = (cells[0] ?? []).map((_, column) =>
    Math.max(...cells.map((row) => row[column]?.length ?? 0)),
  );
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

export function day(instant: Instant): string {
  return formatInstant(instant).slice(0, 10);
}

/** For JSON, in which a key that may lack a value is null. */
export function instantOrNull(instant: Instant | null | undefined): string | null {
  return instant === undefined || instant === null ? null : formatInstant(instant);
}
