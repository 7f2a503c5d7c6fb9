import { z } from 'zod';

export const cacheShape = z.looseObject({ url: z.url(), title: z.string() });

export const playlistEntryShape = z.looseObject({
  path: z.string(),
  title: z.string(),
  /** `cache` is its URL. The entry outlasts its file, so that an announcement is fetched once. */
  announcement: z.looseObject({ cache: z.string(), id: z.string() }).optional(),
});

export type SavedEntry = z.infer<typeof playlistEntryShape>;
