import { type Check, judge, pass, skip } from '../../check.ts';
import { descendantsOf } from '../../feed/element.ts';
import type { Item } from '../../feed/model.ts';
import { counted } from '../../words.ts';
import { filesOf, MOST_FILES, type NamedFile, sample } from './files.ts';
import { isPreview, publicCopies } from './gated.ts';

export const publicMedia: Check = {
  id: 'authentication.public-media',
  category: 'authentication',
  level: 1,
  section: 'om:access',
  title: "The public feed leads to none of a gated item's media, transcripts or chapters",
  async run(context) {
    const items = await publicCopies(context);
    const named = items.flatMap((item) => filesOf(item).map((file) => ({ item, ...file })));
    const doubtless = named.filter((file) => !mayBeTeaser(file.item, file));
    const asked = [...new Set([...doubtless, ...named])].slice(0, MOST_FILES);
    const faults = items
      .filter(listsChapters)
      .map(({ label }) => `${label} is gated, and lists its chapters.`);
    let teasers = 0;
    let silent = 0;
    for (const file of asked) {
      const found = await sample(context.http, file.url);
      if (!found || found.status >= 500) silent++;
      else if (found.isGiven && mayBeTeaser(file.item, file)) teasers++;
      else if (found.isGiven)
        faults.push(`${file.item.label} is gated, and ${file.url} answers without a credential.`);
    }
    if (faults.length > 0) return judge(faults, '');
    if (silent > 0) return skip(`No usable answer came for ${counted(silent, 'file')} of gated items.`);
    if (teasers > 0)
      return skip(
        `Previews have ${counted(teasers, 'open file')}. Only the member's copy tells a teaser from the paid file.`,
      );
    if (named.length === 0) return pass(`No file is named in ${counted(items.length, 'gated item')}.`);
    return pass(`Asked for ${asked.length} of ${counted(named.length, 'file')}, and got none.`);
  },
};

/** A teaser may bring its own transcript and chapters. Without one, they can only be the paid episode's. */
function mayBeTeaser(item: Item, { kind }: NamedFile): boolean {
  return isPreview(item) && (kind !== 'attachment' || item.enclosures.length > 0);
}

function listsChapters(item: Item): boolean {
  const hasTeaser = isPreview(item) && item.enclosures.length > 0;
  return !hasTeaser && descendantsOf(item.element).some(({ name }) => name === 'chapter');
}
