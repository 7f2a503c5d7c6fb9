import { join } from 'node:path';
import { type PostFile, readPostFiles } from '@open-membership/adapter-static';
import { realPathOf, type StaticBuild } from '@open-membership/cli';
import {
  type AccessLevel,
  accessAt,
  atOnce,
  composeEdition,
  type Edition,
  type Entry,
  type Instant,
  type Item,
  identifyNewItems,
  viewOf,
} from '@open-membership/core';

/** The publication as Eleventy's pages must show it, at the moment of one build. */
export interface Site {
  now: Instant;
  /** Has every item, also those that no feed carries. */
  edition: Edition;
  /** What anyone may see of each item. */
  publicCopies: Item[];
  /** The real path of each folder of posts, by its source's id. */
  folders: Map<string, string>;
  /** By the real path of the file. */
  posts: Map<string, SitePost>;
}

export type SitePost = PublishedPost | (Extract<PostFile, { isPublished: false }> & { folder: string });

export type PublishedPost = Extract<PostFile, { isPublished: true }> & {
  entry: Entry;
  level: AccessLevel;
  publicCopy?: Item;
};

export async function readSite({ settings, sources, now }: StaticBuild): Promise<Site> {
  const everything = { name: 'all', sources: sources.map(({ id }) => id) };
  const publication = { ...settings.publication, feeds: [everything], podcast: undefined };
  const edition = atOnce(
    composeEdition(publication, sources, atOnce(identifyNewItems(sources, [], publication))),
  );
  const publicCopies = edition.feeds.flatMap(
    (feed) => atOnce(viewOf({ edition, feed, extension: 'xml', now })).items,
  );
  const copies = new Map(publicCopies.map((copy) => [copy.guid, copy]));
  const entries = new Map(
    [...edition.entries.values()].map((each) => [`${each.sourceId} ${each.item.guid}`, each]),
  );

  const folders = new Map<string, string>();
  const posts = new Map<string, SitePost>();
  for (const { id, location } of settings.sources.filter(({ type }) => type === 'static')) {
    const folder = await realPathOf(location);
    folders.set(id, folder);
    for (const file of await readPostFiles(folder, now)) {
      const path = join(folder, file.path);
      if (!file.isPublished) {
        posts.set(path, { ...file, folder });
        continue;
      }
      const entry = entries.get(`${id} ${file.guid}`);
      // Where two sources share a file, the one that gates it decides.
      if (!entry || isWithheld(posts.get(path))) continue;
      const { level } = accessAt(entry.terms, now);
      posts.set(path, { ...file, entry, level, publicCopy: copies.get(entry.guid) });
    }
  }
  return { now, edition, publicCopies, folders, posts };
}

export function isWithheld(post: SitePost | undefined): boolean {
  return post !== undefined && (!post.isPublished || post.level !== 'open');
}
