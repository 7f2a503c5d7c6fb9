import { type Check, judge } from '../../check.ts';
import type { Item } from '../../feed/model.ts';
import { passagesOf, wordsIn } from '../../feed/text.ts';
import { counted } from '../../words.ts';
import { isPreview, publicCopies } from './gated.ts';

/** In characters: what a notice may have, or an invitation to subscribe below a preview. */
const NOTICE = 400;

export const publicText: Check = {
  id: 'authentication.public-text',
  category: 'authentication',
  level: 1,
  section: 'om:access',
  title: 'The public feed has no more of a gated text than its preview',
  async run(context) {
    const items = await publicCopies(context);
    const faults = items.flatMap((item) => (isPreview(item) ? beyondPreview(item) : beyondNotice(item)));
    return judge(faults, `Nothing beyond a preview or a notice in ${counted(items.length, 'gated item')}.`);
  },
};

/** An episode's notes are often public in full, and without om:preview the description is the preview. */
function beyondPreview(item: Item): string[] {
  const preview = item.preview ?? item.summary;
  if (preview === undefined || item.enclosures.length > 0) return [];
  const allowed = wordsIn(preview).length;
  return passagesOf(item)
    .filter(({ words }) => words.length > allowed + NOTICE)
    .map(
      ({ name, words }) =>
        `${item.label} has a preview of ${allowed} characters, and ${words.length} in <${name}>.`,
    );
}

function beyondNotice(item: Item): string[] {
  const { label, preview, summary, content } = item;
  const long = [...passagesOf(item), { name: 'preview', words: wordsIn(preview) }].find(
    ({ words }) => words.length > NOTICE,
  );
  if (long)
    return [`${label} is closed to the public, and has ${long.words.length} characters in <${long.name}>.`];
  const notice = `${wordsIn(preview)} ${wordsIn(summary)}`;
  const hasOwnContent = notice !== ' ' && !notice.includes(wordsIn(content));
  return hasOwnContent ? [`${label} is closed to the public, and has content besides its notice.`] : [];
}
