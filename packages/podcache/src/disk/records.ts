import { z } from 'zod';

// What is kept of one feed, as it stands in its index file.

/** An open enclosure, as its feed describes it. */
const episodeShape = z.object({
  /** Stays the same when the URL changes. */
  key: z.string(),
  title: z.string(),
  published: z.number().optional(),
  url: z.string(),
  originalUrl: z.string(),
  type: z.string(),
  /** Often wrong, so never more than a guess. */
  statedLength: z.number().optional(),
  expectMd5: z.string().optional(),
  expectLength: z.number().optional(),
});

/** The names that we give to files and folders. Nothing else is ever deleted. */
export const OUR_NAME = /^[\da-f]{32}$/;

/** A whole file that has passed its checks. Its bytes never change. */
const copyShape = z.object({
  id: z.string().regex(OUR_NAME),
  /** Where it was last confirmed. */
  url: z.string(),
  size: z.number(),
  md5: z.string(),
  /** The SHA-1 digests of a torrent's pieces, in base64. */
  pieces: z.string(),
  headers: z.object({ contentLength: z.string(), etag: z.string(), lastModified: z.string() }),
  fetchedAt: z.number(),
  checkedAt: z.number(),
  /** The feed has changed its `length` since, which hints at a new file. */
  isDoubted: z.boolean().optional(),
});

const entryShape = z.object({
  episode: episodeShape,
  copy: copyShape.optional(),
  /** What we have seen of its size. It outlasts the copy, so that what does not fit is not tried again. */
  size: z.number().optional(),
  /** It came without a length, and was cut off at `size`. */
  isUnbounded: z.boolean().optional(),
  failure: z.object({ count: z.number(), retryAt: z.number() }).optional(),
});

export const indexShape = z.object({
  format: z.literal(1),
  /** When the feed last told us that these may be mirrored. */
  readAt: z.number(),
  /** Newest first. */
  entries: z.array(entryShape),
});

export type Episode = z.infer<typeof episodeShape>;
export type Copy = z.infer<typeof copyShape>;
export type Entry = z.infer<typeof entryShape>;
export type Index = z.infer<typeof indexShape>;
