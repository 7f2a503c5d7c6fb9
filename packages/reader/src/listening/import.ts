import { createReadStream } from 'node:fs';
import { readAtMost } from '@open-membership/core';
import { isMemberAt } from '../access/holdings.ts';
import type { ReaderContext } from '../context.ts';
import { causeOf } from '../portability/file/disk.ts';
import { ReaderError } from '../public/error.ts';
import type { ImportedShow, PortcastImport } from '../public/listening.ts';
import { type Arrival, followShows } from './follow-shows.ts';
import type { HistoryFile } from './history-file.ts';
import {
  mergePortcast,
  type PortcastDocument,
  PortcastError,
  readPortcast,
  writePortcast,
} from './portcast.ts';
import { memberUrlsIn, publicUrlOf, showsIn } from './shows.ts';
import { subscriptionFinder } from './subscriptions.ts';

const LARGEST_FILE_MIB = 256;

export async function importPortcast(
  context: ReaderContext,
  history: HistoryFile,
  path: string,
): Promise<PortcastImport> {
  const document = await readDocument(path);
  // An older file must not bring back a show that a newer one has left.
  const showsOnly = [await history.read(), document].map((each) => ({ ...each, episodes: [] }));
  const newestOf = subscriptionFinder(mergePortcast(showsOnly).subscriptions);
  const arrivals = await followShows(context, document.subscriptions, newestOf);

  // A show's history goes under the URL by which the reader follows it, and under its feed's guid if it has none.
  const state = await context.file.read();
  const privateUrls = memberUrlsIn(state);
  const shows = new Map(showsIn(state).map((show) => [show.feed?.name, show]));
  for (const { subscription, feed } of arrivals) {
    const show = feed && shows.get(feed.name);
    if (show?.podcastGuid !== undefined) subscription.podcastGuid ??= show.podcastGuid;
    const publicUrl = show && publicUrlOf(show);
    if (subscription.feedUrl && publicUrl) privateUrls.set(subscription.feedUrl, publicUrl);
  }
  const arriving = readPortcast(writePortcast(document, { privateUrls }));
  await history.update((held) => mergePortcast([held, arriving]));

  const reportOn = ({ subscription, status, feed, message }: Arrival): ImportedShow => ({
    title: subscription.title,
    status,
    feed: feed?.name,
    isMember: feed?.provider !== undefined && isMemberAt(state, feed.provider),
    message,
  });
  return {
    ok: arrivals.every(({ status }) => status !== 'failed'),
    shows: arrivals.map(reportOn),
    episodes: document.episodes.length,
  };
}

async function readDocument(path: string): Promise<PortcastDocument> {
  const tooLarge = (): Error => new Error(`it is over ${LARGEST_FILE_MIB} MiB, which is the limit`);
  const bytes = await readAtMost(createReadStream(path), LARGEST_FILE_MIB * 2 ** 20, tooLarge).catch(
    (error) => {
      throw new ReaderError('invalid_input', `${path} could not be read: ${causeOf(error)}.`);
    },
  );
  try {
    return readPortcast(bytes);
  } catch (error) {
    if (!(error instanceof PortcastError)) throw error;
    const message = `${path} is not valid PortCast, so nothing was imported.\n${error.message}`;
    throw new ReaderError('invalid_input', message, { cause: error });
  }
}
