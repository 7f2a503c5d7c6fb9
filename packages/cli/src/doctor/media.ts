import {
  type Entry,
  type Finding,
  failed,
  isInBucket,
  isLocalUrl,
  type MediaFile,
  messageOf,
  passed,
} from '@open-membership/core';
import { resolveLocalFile, signedUrl } from '@open-membership/server';
import type { Settings } from '../config/settings.ts';
import { visit } from '../visit.ts';
import { counted, titlesOf } from './report.ts';
import { delivers, sampleOf, tryEach } from './sampling.ts';
import type { Content } from './sources.ts';

interface Keeping {
  /** Follows "file". */
  where: string;
  advice: string;
  entries: Entry[];
  holds(url: string): boolean;
  /** Undefined if the file can be had. */
  faultOf(file: MediaFile, entry: Entry): Promise<string | undefined>;
}

/** Fetches files the way that the server would: every local one, and those of the newest items elsewhere. */
export async function checkMedia(
  { entries, sources }: Content,
  { media: { bucket } }: Settings,
): Promise<Finding[]> {
  const sample = sampleOf(entries);
  const keepings: Keeping[] = [
    {
      where: 'on this machine',
      advice: "Put the file in its source's folder, or correct the post.",
      entries,
      holds: isLocalUrl,
      async faultOf({ url }, { sourceId }) {
        const folder = sources.find(({ id }) => id === sourceId)?.mediaFolder;
        return (await resolveLocalFile(folder, url)) === undefined ? 'it is missing' : undefined;
      },
    },
    {
      where: 'on the web',
      advice: "Check the file's address at the source, and that its host lets this machine in.",
      entries: sample,
      holds: (url) => !isLocalUrl(url) && !isInBucket(url, bucket?.url),
      faultOf: (file) => faultAt(file.url, file),
    },
  ];
  if (bucket) {
    keepings.push({
      where: 'in the bucket',
      advice: 'Check that the file was uploaded, and the url, region and key under s3.',
      entries: sampleOf(entries.filter(({ media }) => media.some(({ url }) => isInBucket(url, bucket.url)))),
      holds: (url) => isInBucket(url, bucket.url),
      faultOf: async (file) => faultAt(await signedUrl(bucket, file), file),
    });
  }
  return (await Promise.all(keepings.map(checkKeeping))).flat();
}

async function checkKeeping({ where, advice, entries, holds, faultOf }: Keeping): Promise<Finding[]> {
  const files = entries.flatMap((entry) =>
    entry.media
      .filter(({ url, isPublic }) => holds(url) && (isLocalUrl(url) || !isPublic))
      .map((file) => ({ entry, file })),
  );
  if (files.length === 0) return [];
  const results = await tryEach(files, async ({ entry, file }) => ({
    entry,
    fault: await faultOf(file, entry),
  }));
  const faults = [...new Set(results.flatMap(({ fault }) => fault ?? []))];
  if (faults.length === 0) return [passed(`${counted(files.length, 'file')} ${where} can be read.`)];
  return faults.map((fault) => {
    const affected = results.filter((result) => result.fault === fault).map(({ entry }) => entry);
    return failed(`A file ${where} cannot be read, for ${titlesOf(affected)}: ${fault}.`, advice);
  });
}

async function faultAt(url: string, file: MediaFile): Promise<string | undefined> {
  try {
    const page = await visit(url, { peek: true });
    if (delivers(page, file)) return undefined;
    return page.isOk ? 'a web page came in its place' : `its host answered with status ${page.status}`;
  } catch (error) {
    return messageOf(error);
  }
}
