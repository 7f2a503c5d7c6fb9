import { mapInSteps, type Steps } from '../steps/steps.ts';
import type { Entry } from './edition.ts';
import { attachmentsOf, isImage, isLocalUrl, type MediaFile } from './media.ts';
import { UrlIndex } from './mentions.ts';

/**
 * Takes from each entry the files that its text only links to or embeds, and that are attached to a
 * gated item. They stay under that item's terms, or an open post that plugs an episode would give it away.
 */
export function* withoutBorrowedMedia(all: Entry[]): Steps<{ entries: Entry[]; warnings: string[] }> {
  const holders = new UrlIndex<Entry>();
  for (const entry of all) {
    for (const { url } of attachmentsOf(entry.item)) holders.add(url, entry);
    yield;
  }

  function gatedHolderOf(file: MediaFile, entry: Entry): Entry | undefined {
    if (file.isPublic || isImage(file)) return undefined;
    const find = (accepts: (holder: Entry) => boolean): Entry | undefined =>
      holders.find(
        file.url,
        (holder) => accepts(holder) && (!isLocalUrl(file.url) || holder.sourceId === entry.sourceId),
      );
    return find((holder) => holder === entry || !holder.isEverGated) ? undefined : find(() => true);
  }

  const warnings: string[] = [];
  const entries = yield* mapInSteps(all, (entry) => {
    const media = entry.media.filter((file) => {
      const holder = gatedHolderOf(file, entry);
      if (holder && !entry.isEverGated) {
        warnings.push(
          `"${entry.item.title}" is open, but uses a file of the gated "${holder.item.title}". The file stays gated: use a copy to give it away.`,
        );
      }
      return holder === undefined;
    });
    return { ...entry, media };
  });
  return { entries, warnings };
}
