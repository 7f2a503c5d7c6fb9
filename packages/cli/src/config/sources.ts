import { resolve } from 'node:path';
import { MINUTE, SECOND } from '@open-membership/core';
import { z } from 'zod';
import { ghostKeys } from './ghost.ts';
import { mediaKeysOfSource } from './media.ts';
import { duration, FIRST_NAME, id, isWebUrl, text, webUrl } from './values.ts';
import { wordpressKeys } from './wordpress.ts';

const sourceBasics = {
  ...mediaKeysOfSource,
  id: id
    .optional()
    .describe('A name for rules and feeds to use. Keep it for good: guids are remembered by it.'),
  refresh: duration.optional().describe('How often to look for changes, such as 5 minutes.'),
};

export const source = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('static').describe('A folder of Markdown posts.'),
    ...sourceBasics,
    dir: text.describe('The folder, such as ./posts.'),
    site: webUrl.optional().describe('Where the posts are published as pages. Links are made from it.'),
  }),
  z.strictObject({
    type: z.literal('feed').describe('An existing RSS, Atom or JSON feed.'),
    ...sourceBasics,
    url: text.optional().describe("The feed's URL."),
    file: text.optional().describe("The feed's file, in place of a URL."),
  }),
  z.strictObject({ type: z.literal('ghost').describe('A Ghost site.'), ...sourceBasics, ...ghostKeys }),
  z.strictObject({
    type: z.literal('wordpress').describe('A WordPress site.'),
    ...sourceBasics,
    ...wordpressKeys,
  }),
]);

export type SourceConfig = z.output<typeof source>;

export type SourceSettings = SourceConfig & {
  id: string;
  /** A folder, a file or a URL. */
  location: string;
  refreshEvery: number;
};

export function sourceOf(source: SourceConfig, folder: string): SourceSettings {
  const given = placeOf(source);
  const isRemote = source.type !== 'static' && isWebUrl(given);
  return {
    ...source,
    id: source.id ?? FIRST_NAME,
    location: isRemote ? given : resolve(folder, given),
    refreshEvery: source.refresh ?? (isRemote ? 5 * MINUTE : 5 * SECOND),
  };
}

function placeOf(source: SourceConfig): string {
  if (source.type === 'static') return source.dir;
  return source.type === 'feed' ? (source.url ?? source.file ?? '') : source.url;
}
