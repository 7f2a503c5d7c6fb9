import { readAtMost } from '@open-membership/core';
import { MAX_FEED_BYTES } from '@open-membership/feeds';

/** A feed's bytes, and what is known about where they came from. */
export interface FeedDocument {
  bytes: Uint8Array;
  contentType?: string;
  /** Every URL that was requested, the one that answered last. Empty for a file. */
  urls: string[];
  /** For the next conditional request. */
  validators: Record<string, string>;
}

/** The document cannot be had. The message gives the cause and holds no secret; the source adds the place. */
export class UnavailableError extends Error {
  override readonly name = 'UnavailableError';
}

export function readWithinLimit(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  return readAtMost(
    chunks,
    MAX_FEED_BYTES,
    () => new UnavailableError(`it is larger than ${MAX_FEED_BYTES / 1024 / 1024} MiB, which is the limit`),
  );
}
