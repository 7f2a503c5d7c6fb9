import { openReader, type Reader } from '@open-membership/reader';
import { harmless } from '../print.ts';

/** The options that every `reader` command has. */
export interface ReaderFlags {
  state?: string;
  json?: boolean;
}

export function readerFor({ state }: ReaderFlags): Reader {
  return openReader({ file: state, warn: tell });
}

/** A message for the subscriber, which stays out of what a script reads. */
export function tell(message: string): void {
  process.stderr.write(`${harmless(message)}\n`);
}
