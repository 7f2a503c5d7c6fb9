import { openReader, type Reader, ReaderError } from '@open-membership/reader';
import { UsageError } from '../failures.ts';
import { tell } from '../print.ts';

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
