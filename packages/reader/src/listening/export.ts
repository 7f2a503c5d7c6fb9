import { writePrivately } from '@open-membership/files';
import type { ReaderContext } from '../context.ts';
import { causeOf, checkDestination } from '../portability/file/disk.ts';
import { ReaderError } from '../public/error.ts';
import type { PortcastExport, PortcastExportOptions } from '../public/listening.ts';
import { feedNamed } from '../reading/followed.ts';
import type { HistoryFile } from './history-file.ts';
import {
  emptyDocument,
  mergePortcast,
  type PortcastDocument,
  readPortcast,
  type Subscription,
  withoutEvents,
  writePortcast,
} from './portcast.ts';
import { privateUrlsIn } from './private-urls.ts';
import { publicUrlOf, refTo, type Show, showFinder, showsIn } from './shows.ts';
import { placeholderFor, upToDate } from './subscriptions.ts';

export async function exportPortcast(
  context: ReaderContext,
  history: HistoryFile,
  path: string,
  options: PortcastExportOptions,
): Promise<PortcastExport> {
  await checkDestination(path, options.overwrite ?? false);
  const [state, held] = await Promise.all([context.file.read(), history.read()]);
  for (const name of options.publicFeeds ?? []) feedNamed(state, name);
  const shows = showsIn(state, options.publicFeeds);
  const findShow = showFinder(state, shows);

  const described = new Set(held.subscriptions.map(findShow));
  const undescribed = shows.filter((show) => !described.has(show) && findShow(refTo(show)) === show);
  const document = { ...held, subscriptions: [...held.subscriptions, ...undescribed.map(placeholderFor)] };
  const joined = new Map<Subscription, Show>();
  for (const subscription of document.subscriptions) {
    const show = findShow(subscription);
    if (show) joined.set(subscription, show);
  }

  const privateUrls = await privateUrlsIn(context, state, document, joined);
  const subscriptions = document.subscriptions.map((subscription) => {
    const show = joined.get(subscription);
    const current = show ? upToDate(subscription, show) : subscription;
    // References and preferences move along to the URL that the reader follows.
    if (subscription.feedUrl && subscription.feedUrl !== current.feedUrl)
      privateUrls.set(subscription.feedUrl, current.feedUrl);
    return current;
  });
  const clean = readPortcast(
    writePortcast(asChosen({ ...document, subscriptions }, options), { privateUrls }),
  );
  // Two entries may have become one show.
  const united = mergePortcast([emptyDocument(0), clean]);
  const { generatedAt, generator } = emptyDocument(context.now());
  const text = writePortcast({ ...united, generatedAt, generator });
  await writePrivately(path, text).catch((error) => {
    throw new ReaderError('invalid_input', `${path} could not be written: ${causeOf(error)}.`);
  });

  const placed = new Set(united.subscriptions.filter(({ feedUrl }) => feedUrl).map(findShow));
  const unplaced = [...new Set(joined.values())].filter((show) => !publicUrlOf(show) && !placed.has(show));
  return {
    shows: united.subscriptions.length,
    episodes: united.episodes.length,
    withoutUrl: unplaced.flatMap(({ feed }) => feed?.name ?? []),
  };
}

/** PortCast §13.2. */
function asChosen(document: PortcastDocument, { owner, events }: PortcastExportOptions): PortcastDocument {
  const chosen = { ...document };
  if (!owner) delete chosen.owner;
  if (events) return chosen;
  chosen.episodes = chosen.episodes.map(withoutEvents);
  if (chosen.completeness)
    chosen.completeness = chosen.completeness.filter(({ section }) => section !== 'events');
  return chosen;
}
