import {
  atOnce,
  basePathOf,
  composeEdition,
  type DigestedFile,
  discoveryDocument,
  discoveryUrl,
  type Edition,
  FEED_EXTENSIONS,
  filesToDigest,
  hasLogin,
  type Instant,
  identifyNewItems,
  isInBucket,
  isLocalUrl,
  isOpenFileAt,
  isPlaylistType,
  type LoadedSource,
  type MediaFile,
  PATHS,
  viewOf,
  withDigests,
} from '@open-membership/core';
import { writeFeed } from '@open-membership/feeds';
import { digestFile } from './content/digest-file.ts';
import type { LibraryOptions } from './content/library.ts';
import { resolveLocalFile } from './content/local-files.ts';
import { FORMATS } from './feeds/formats.ts';

/** A file of the site, by its path within it: either text, or a copy of a local file. */
export type SiteFile = { path: string } & ({ text: string } | { copyOf: string });

type SiteOptions = Pick<LibraryOptions, 'publication' | 'sources' | 'artworkFiles'>;

interface StaticSite {
  files: SiteFile[];
  warnings: string[];
  /** The next moment at which some item's access changes. */
  outdatedAt?: Instant;
  /** What the files were made from, gated content included. */
  sources: LoadedSource[];
}

/**
 * The public side of a publication as files, laid out from the root of a host. It needs no database,
 * and holds nothing gated. Guids aside, each feed is what the server gives the public at that moment.
 */
export async function renderStaticSite(options: SiteOptions, now: Instant): Promise<StaticSite> {
  const { publication } = options;
  const sources = await Promise.all(
    options.sources.map(async ({ id, source }) => ({ id, content: await source.load({ now }) })),
  );
  const composed = atOnce(
    composeEdition(publication, sources, atOnce(identifyNewItems(sources, [], publication))),
  );
  const edition = withDigests(composed, await digestsOf(composed, options));
  const feeds = edition.feeds.flatMap((feed, index) =>
    FEED_EXTENSIONS.map((extension) => ({
      path: `${index === 0 ? 'feed' : feed.definition.name}.${extension}`,
      text: writeFeed(atOnce(viewOf({ edition, feed, extension, now })), FORMATS[extension].format),
    })),
  );
  const discovery = {
    path: decodeURI(new URL(discoveryUrl(publication.catalog.provider)).pathname).slice(1),
    text: `${JSON.stringify(discoveryDocument(publication), null, 2)}\n`,
  };
  return {
    files: [...feeds, discovery, ...(await publicMedia(edition, options, now))],
    warnings: [
      ...edition.warnings,
      ...needsOfServer(edition, now),
      ...doubtsAboutGuids(edition, sources, now),
    ],
    outdatedAt: edition.boundaries.find((boundary) => boundary > now),
    sources,
  };
}

async function digestsOf(edition: Edition, options: SiteOptions): Promise<DigestedFile[]> {
  const digested: DigestedFile[] = [];
  for (const file of filesToDigest(edition)) {
    const path = await resolveLocalFile(folderOf(file.sourceId, options), file.url);
    if (path !== undefined) digested.push({ ...file, ...(await digestFile(path)) });
  }
  return digested;
}

function folderOf(sourceId: string, { sources }: SiteOptions): string | undefined {
  return sources.find(({ id }) => id === sourceId)?.source.mediaFolder;
}

/** A server keeps the guid of an item that it first saw open, and a build cannot know when that was. */
function doubtsAboutGuids(
  { entries, publication }: Edition,
  sources: LoadedSource[],
  now: Instant,
): string[] {
  const onServer = new Set(atOnce(identifyNewItems(sources, [], publication, now)).map(({ guid }) => guid));
  const differing = [...entries.values()].filter(({ guid }) => !onServer.has(guid));
  return [...new Set(differing.map(({ sourceId }) => sourceId))].map(
    (id) =>
      `Source "${id}" has items that are gated only for a time, and "serve" may give them other guids than these files do. Give out the server's public feed instead.`,
  );
}

/** Open files that cannot be copied, since each request for them is signed, rewritten or given a password. */
function needsOfServer({ entries, publication }: Edition, now: Instant): string[] {
  const needsServer = ({ url, type }: MediaFile): boolean =>
    isInBucket(url, publication.bucketUrl) || hasLogin(url) || (isLocalUrl(url) && isPlaylistType(type));
  return [...entries.values()]
    .filter((entry) => entry.media.some((file) => needsServer(file) && isOpenFileAt(entry, file, now)))
    .map(
      ({ item }) =>
        `"${item.title}" has a stream or a file in the bucket or behind a password, which only "serve" can deliver.`,
    );
}

async function publicMedia(edition: Edition, options: SiteOptions, now: Instant): Promise<SiteFile[]> {
  const files: SiteFile[] = [];
  const mediaFolder = decodeURI(basePathOf(edition.publication.catalog.provider) + PATHS.media).slice(1);
  const add = (name: string, copyOf: string | undefined): void => {
    if (copyOf !== undefined) files.push({ path: mediaFolder + name, copyOf });
  };
  for (const { artwork, definition } of edition.feeds) {
    if (artwork) add(artwork.name, options.artworkFiles[definition.name]);
  }
  for (const entry of edition.entries.values()) {
    const folder = folderOf(entry.sourceId, options);
    for (const file of entry.media) {
      if (isLocalUrl(file.url) && !isPlaylistType(file.type) && isOpenFileAt(entry, file, now))
        add(file.name, await resolveLocalFile(folder, file.url));
    }
  }
  return files;
}
