import { atOnce, dropControlCharacters, type Feed, type Item, type Steps } from '@open-membership/core';
import type { FeedFormat } from '../format.ts';
import { decodeFeed } from './decode.ts';
import { settleGuids } from './guids.ts';
import { readJson } from './json.ts';
import { enforceSize, FeedError } from './limits.ts';
import { refuseKnownFileTypes } from './not-a-feed.ts';
import { Warnings } from './warnings.ts';
import { readXml } from './xml.ts';

export interface ReadOptions {
  /** Where the bytes came from. Relative links resolve against it. */
  url?: string;
  /** The HTTP header, for its charset. */
  contentType?: string;
  /** The items of the last reading, so that those with a repeated guid keep theirs as old ones leave. */
  previous?: Item[];
  /** Gives enclosures their `spelledUrl`. Others must not carry it: concealing a URL would miss it. */
  keepSpellings?: boolean;
}

export interface ReadResult {
  feed: Feed;
  format: FeedFormat;
  /** What was repaired or dropped, in words for the publisher. */
  warnings: string[];
  /** The document stops before its root closes. */
  truncated: boolean;
}

/** Reads a feed of any format and repairs what it can. Throws a FeedError for anything else. */
export function readFeed(bytes: Uint8Array, options: ReadOptions = {}): ReadResult {
  return atOnce(readFeedInSteps(bytes, options));
}

export function* readFeedInSteps(bytes: Uint8Array, options: ReadOptions): Steps<ReadResult> {
  enforceSize(bytes.byteLength);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  refuseKnownFileTypes(buffer);

  const warnings = new Warnings();
  const { warn } = warnings;
  const decoded = decodeFeed(buffer, options.contentType, warn);
  yield;
  const legal = dropControlCharacters(decoded);
  if (legal.length !== decoded.length) warn('control characters were dropped');
  yield;
  // Trimming takes byte-order marks too.
  const text = legal.replace(/\r\n?/g, '\n').trim();
  if (text === '') throw new FeedError('it is empty');

  const result = /^(\{\s*["}]|\[\s*[[\]{"\d])/.test(text)
    ? { feed: yield* readJson(text, options.url, warn), format: 'json' as const, truncated: false }
    : yield* readXml(text, options.url, warn);
  settleGuids(result.feed.items, options.previous ?? [], warn);
  if (!options.keepSpellings) {
    for (const enclosure of result.feed.items.flatMap(({ enclosures }) => enclosures))
      delete enclosure.spelledUrl;
  }
  return { ...result, warnings: warnings.list() };
}
