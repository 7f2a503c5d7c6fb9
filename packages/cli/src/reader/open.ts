import { openReader, type Reader, ReaderError } from '@open-membership/reader';
import { UsageError } from '../failures.ts';
import { harmless } from '../print.ts';

/** The options that every `reader` command has. */
export interface ReaderFlags {
  state?: string;
  allowPrivate?: boolean;
  json?: boolean;
}

export function readerFor({ state, allowPrivate }: ReaderFlags): Reader {
  return openReader({ file: state, allowPrivate, warn: tell });
}

/** For a call that is handed the command's arguments as they were typed. */
export function blameUsage(error: unknown): never {
  throw error instanceof ReaderError && error.code === 'invalid_input'
    ? new UsageError(error.message)
    : error;
}

/** A message for the subscriber, which stays out of what a script reads. */
export function tell(message: string): void {
  process.stderr.write(`${harmless(message)}\n`);
}
